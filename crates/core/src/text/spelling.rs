use std::fmt;

/// A name that is none of the valid ones. Its message suggests the nearest.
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
        match self.nearest() {
            Some(name) => write!(f, "; did you mean `{name}`?")?,
            None => write!(f, ".")?,
        }
        match self.valid.as_slice() {
            [] => write!(f, " There are none to choose from"),
            valid => write!(f, " Choose from: {}", valid.join(", ")),
        }
    }
}

impl std::error::Error for UnknownName {}
