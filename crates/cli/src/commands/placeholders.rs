//! Refuses a misspelt `{option}`. It would reach the solver as it is, and so make every variant
//! or configuration the same run.

use std::ffi::OsString;

use anyhow::{Result, bail};

use super::launching::as_declared;
use crate::arguments::SolverArguments;
use crate::config::Config;

/// These are filled in too, so they are never slips.
const PATHS: [&str; 3] = ["request", "reply", "folder"];
/// From each of these lengths, a name may have one more wrong letter. Shorter names, such as `nx`
/// and `ny`, differ by one letter on purpose.
const LENGTHS_FOR_A_SLIP: [usize; 2] = [4, 7];

/// `undeclared` are options besides those of the settings, and `more` is further text, after the
/// name of its place.
pub(super) fn require_no_slip(
    given: &SolverArguments,
    config: &Config,
    undeclared: &[&str],
    more: &[(&str, &str)],
) -> Result<()> {
    let ((launch, build), variants) = (as_declared(given, config)?, config.variants()?);
    let matrix = config.matrix()?;
    let mut options: Vec<&str> = variants.0.iter().map(|(option, _)| option).collect();
    options
        .extend(matrix.options.iter().map(|(option, _)| option).chain(undeclared.iter().copied()));
    let environment: Vec<OsString> = launch.environment.values().cloned().collect();
    let places = [
        ("the command", &launch.command),
        ("the build", &build),
        ("the environment", &environment),
    ];
    let words = places.into_iter().flat_map(|(place, words)| {
        words.iter().filter_map(move |word| Some((place, word.to_str()?)))
    });
    for (place, word) in words.chain(more.iter().copied()) {
        if let Some((name, option)) = slip(word, &options) {
            bail!(
                "{place} has `{{{name}}}`, which names no option and would not be replaced; did you mean `{{{option}}}`?"
            );
        }
    }
    Ok(())
}

/// The first name in braces that is nearly an option's, with the nearest option.
fn slip<'a>(word: &'a str, options: &[&'a str]) -> Option<(&'a str, &'a str)> {
    // `${name}` is a shell's own.
    let opened = word.match_indices('{').filter(|(at, _)| !word[..*at].ends_with('$'));
    let names = opened.filter_map(|(at, _)| Some(word[at + 1..].split_once('}')?.0));
    let is_a_name =
        |name: &str| name.trim().chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    names
        .filter(|name| is_a_name(name) && !options.contains(name) && !PATHS.contains(name))
        .find_map(|name| {
            let near = options.iter().filter_map(|&option| Some((distance(name, option)?, option)));
            Some((name, near.min()?.1))
        })
}

/// In wrong letters, if that is few, or if the option is one word of the name: `num_threads`.
fn distance(name: &str, option: &str) -> Option<usize> {
    let [name, option] = [name, option].map(|text| text.trim().to_lowercase().replace('-', "_"));
    let letters = name.len().max(option.len());
    let allowed = LENGTHS_FOR_A_SLIP.iter().filter(|&&length| letters >= length).count();
    let distance = strsim::osa_distance(&name, &option);
    let is_a_part =
        option.len() >= LENGTHS_FOR_A_SLIP[0] && name.split('_').any(|part| part == option);
    (distance <= allowed || is_a_part).then_some(distance)
}

#[cfg(test)]
mod tests {
    use super::*;

    const OPTIONS: [&str; 5] = ["ranks", "threads", "block-size", "nx", "replay"];

    #[test]
    fn a_name_that_is_nearly_an_options_is_a_slip() {
        for (word, option) in [
            ("{rank}", "ranks"),
            ("-n{rnaks}", "ranks"),
            ("{RANKS}", "ranks"),
            ("{ ranks }", "ranks"),
            ("{ranks}:{{nranks}}", "ranks"),
            ("{thred}", "threads"),
            ("{num_threads}", "threads"),
            ("{block_size}", "block-size"),
            ("{NX}", "nx"),
        ] {
            assert_eq!(slip(word, &OPTIONS).map(|(_, option)| option), Some(option), "{word}");
        }
    }

    #[test]
    fn other_braces_are_left_alone() {
        for word in [
            "{ranks}",
            "{}",
            "{",
            "{rank",
            "${rank}",
            "{print}",
            "{print ranks}",
            "{ny}",
            "{reply}",
            "{\"rank\": 1}",
            "{tasks}",
            "{é}",
            "{a,b}",
            "{nx_max}",
        ] {
            assert_eq!(slip(word, &OPTIONS), None, "{word}");
        }
    }
}
