//! The matrix of options, from its flags and keys.

use anyhow::{Result, anyhow};
use galilei_checker::{Choice, Matrix, Named};
use galilei_solvers::Launch;

use super::Config;

impl Config {
    pub(crate) fn matrix(&self) -> Result<Matrix> {
        let options: Named<Vec<Choice>> = self.matrix.iter().cloned().collect();
        // A flag may narrow an option of the file, and so leave one of its exclusions nothing to do.
        let is_narrowed_away = |(option, value): (&str, &Choice)| {
            let has_it = |values: &Vec<Choice>| values.iter().any(|known| known.reads_as(value));
            self.matrix.iter().any(|(name, values)| name == option && has_it(values))
                && !options.get(option).is_some_and(has_it)
        };
        let excluded =
            self.matrix_exclude.iter().filter(|values| !values.iter().any(is_narrowed_away));
        let [command, build] = [self.command()?, self.build()?].map(Launch::new);
        let names = options.iter().map(|(option, _)| option);
        let one_at_a_time = names.filter(|option| {
            build.has_in_its_command(option) && !command.has_in_its_command(option)
        });
        let matrix = Matrix {
            cover: self.matrix_cover,
            excluded: excluded.cloned().collect(),
            one_at_a_time: one_at_a_time.map(String::from).collect(),
            options,
        };
        matrix.validate(&self.variants()?).map_err(|why| anyhow!(why))?;
        Ok(matrix)
    }

    /// With one configuration for its matrix: these values, and the first of any other option.
    pub(crate) fn narrowed_to(mut self, values: &Named<Choice>) -> Result<Self> {
        let configuration = self.matrix()?.filled_in(values);
        self.matrix = configuration.map(|value| vec![value.clone()]).into_iter().collect();
        self.matrix_exclude.clear();
        Ok(self)
    }
}
