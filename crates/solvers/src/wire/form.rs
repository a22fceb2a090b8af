use galilei_core::Problem;
use serde::Deserialize;

use super::{Heard, json, text};

/// The form of the wire protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// One JSON object a line.
    #[default]
    Json,
    /// Plain text, for C and Fortran.
    Text,
}

impl Form {
    /// That of a file which holds a request.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Text => "txt",
        }
    }

    /// What is sent for a problem.
    pub fn request(self, id: u64, problem: &Problem) -> Vec<u8> {
        match self {
            Self::Json => json::request(id, problem),
            Self::Text => text::request(id, problem),
        }
    }
}

/// Makes sense of a solver's lines of output, while one request is open.
pub(crate) struct Listener<'a> {
    form: Form,
    id: u64,
    pub(crate) problem: &'a Problem,
    sections: text::Sections,
}

impl<'a> Listener<'a> {
    pub(crate) fn new(form: Form, id: u64, problem: &'a Problem) -> Self {
        Self { form, id, problem, sections: text::Sections::default() }
    }

    pub(crate) fn hear(&mut self, line: &[u8]) -> Heard {
        match self.form {
            Form::Json => json::hear(line, self.id, self.problem),
            Form::Text => self.sections.hear(line, self.id, self.problem),
        }
    }
}
