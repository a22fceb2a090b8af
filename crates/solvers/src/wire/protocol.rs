use galilei_core::Problem;
use serde::Deserialize;

use super::{Heard, json, text};

/// The form of the wire protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protocol {
    /// One JSON object a line.
    #[default]
    Json,
    /// Plain text, for C and Fortran.
    Text,
}

impl Protocol {
    /// Every form.
    pub const ALL: [Self; 2] = [Self::Json, Self::Text];

    /// The name in flags and files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Text => "text",
        }
    }

    pub(crate) fn request(self, id: u64, problem: &Problem) -> Vec<u8> {
        match self {
            Self::Json => json::request(id, problem),
            Self::Text => text::request(id, problem),
        }
    }
}

/// Makes sense of a solver's lines of output, while one request is open.
pub(crate) struct Listener<'a> {
    protocol: Protocol,
    id: u64,
    pub(crate) problem: &'a Problem,
    sections: text::Sections,
}

impl<'a> Listener<'a> {
    pub(crate) fn new(protocol: Protocol, id: u64, problem: &'a Problem) -> Self {
        Self { protocol, id, problem, sections: text::Sections::default() }
    }

    pub(crate) fn hear(&mut self, line: &[u8]) -> Heard {
        match self.protocol {
            Protocol::Json => json::hear(line, self.id, self.problem),
            Protocol::Text => self.sections.hear(line, self.id, self.problem),
        }
    }
}
