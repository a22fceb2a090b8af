use std::fmt;

use super::synonyms::{bare, stands_for};

/// A name that is none of the valid ones. Its message suggests the nearest, in meaning or spelling.
#[derive(Clone, Debug, PartialEq)]
pub struct UnknownName {
    what: &'static str,
    given: String,
    valid: Vec<String>,
}

impl UnknownName {
    /// `what` is the sort of name, such as "equation".
    pub fn new(
        what: &'static str,
        given: &str,
        valid: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        let valid = valid.into_iter().map(|name| name.to_string()).collect();
        Self { what, given: given.chars().take(80).collect(), valid }
    }

    fn suggestions(&self) -> Vec<&str> {
        let valid = self.valid.iter().map(String::as_str);
        let respelt = valid.clone().filter(|name| bare(name) == bare(&self.given));
        let meant = valid.filter(|name| stands_for(&self.given, name));
        let found: [Vec<&str>; 2] = [respelt.collect(), meant.collect()];
        let found = found.into_iter().find(|names| !names.is_empty());
        found.unwrap_or_else(|| self.nearest().into_iter().collect())
    }

    fn nearest(&self) -> Option<&str> {
        let given = self.given.to_lowercase();
        self.valid
            .iter()
            .map(|name| (strsim::jaro_winkler(&given, &name.to_lowercase()), name))
            .filter(|(likeness, _)| *likeness > 0.75)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, name)| name.as_str())
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "unknown {} `{}`", self.what, self.given.escape_debug())?;
        match self.suggestions().as_slice() {
            [] => write!(f, ".")?,
            names => write!(f, "; did you mean `{}`?", names.join("` or `"))?,
        }
        match self.valid.as_slice() {
            [] => write!(f, " There are none to choose from"),
            valid => write!(f, " Choose from: {}", valid.join(", ")),
        }
    }
}

impl std::error::Error for UnknownName {}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(given: &str, valid: &str) -> String {
        UnknownName::new("name", given, valid.split(' ')).to_string()
    }

    #[test]
    fn the_names_of_other_codes_get_ours() {
        let boundaries = "periodic slip open no-slip fixed";
        let equations = "heat poisson wave schrodinger maxwell n-body";
        for (given, valid, ours) in [
            ("Dirichlet", boundaries, "`fixed`"),
            ("zeroGradient", boundaries, "`open`"),
            ("wall", boundaries, "`slip` or `no-slip`"),
            ("float32", "f64 f32", "`f32`"),
            ("real*8", "f64 f32", "`f64`"),
            ("Gross–Pitaevskii", equations, "`schrodinger`"),
            ("laplace", equations, "`poisson`"),
            ("nbody", equations, "`n-body`"),
            ("parity", "boost reflection", "`reflection`"),
        ] {
            let message = message(given, valid);
            assert!(message.contains(&format!("did you mean {ours}?")), "{message}");
        }
    }

    #[test]
    fn only_a_valid_name_is_suggested_and_the_same_word_comes_first() {
        assert_eq!(
            message("laplace", "heat kdv"),
            "unknown name `laplace`. Choose from: heat, kdv"
        );
        assert!(message("Inlet", "fixed inlet").contains("did you mean `inlet`?"));
    }
}
