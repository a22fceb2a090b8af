//! The report of one check as a single text, which another process can read back.

use std::io;
use std::path::Path;

use galilei_checker::files::write_atomically;
use galilei_checker::{Outcome, Precision};
use serde::{Deserialize, Serialize};

use crate::checked::stem;
use crate::frames::{frame_files, frame_texts};
use crate::json::FORMAT;
use crate::shard::{Evidence, parse, require_the_format};
use crate::{Checked, Document, Report};

/// A report that shows and writes the same after [`Portable::to_text`] and back. Its findings lose
/// their counterexamples, which have a format of their own.
pub struct Portable {
    pub report: Report,
    /// The files of `frames`, for findings that were read back and can no longer make them.
    frames: Vec<(String, [String; 2])>,
}

/// What a shard has in its folder.
#[derive(Serialize, Deserialize)]
struct Contents {
    format: u64,
    document: Document,
    evidence: Evidence,
    frames: Vec<(String, [String; 2])>,
    // The document has these only in its results, of which there may be none.
    scheme: String,
    equation: String,
    dimensions: usize,
    precision: Precision,
}

impl Portable {
    pub fn new(outcome: Outcome, command: String) -> Self {
        let report =
            Report::of(Checked { outcome, replay_arguments: None }, command, String::new());
        Self { report, frames: Vec::new() }
    }

    pub fn outcome(&self) -> &Outcome {
        &self.report.checks[0].outcome
    }

    pub fn to_text(&self) -> String {
        let outcome = self.outcome();
        let made = outcome
            .findings
            .iter()
            .filter_map(|f| Some((stem(&outcome.scheme, f), frame_texts(f)?)));
        let contents = Contents {
            format: FORMAT,
            document: self.report.document(),
            evidence: self.report.evidence(),
            frames: made.chain(self.frames.clone()).collect(),
            scheme: outcome.scheme.clone(),
            equation: outcome.equation.clone(),
            dimensions: outcome.dimensions,
            precision: outcome.precision,
        };
        serde_json::to_string(&contents).expect("every key is a string")
    }

    pub fn from_text(text: &str) -> Result<Self, String> {
        require_the_format(text)?;
        let Contents {
            mut document,
            evidence,
            frames,
            scheme,
            equation,
            dimensions,
            precision,
            ..
        } = parse(text)?;
        evidence.restore(&mut document);
        let mut outcome = Outcome::empty(&scheme, &equation, dimensions, document.seed);
        outcome.precision = precision;
        outcome.solver_calls = document.solver_calls;
        outcome.findings = document.results.into_iter().map(|entry| entry.finding).collect();
        outcome.left_out = document.left_out.into_iter().map(|entry| entry.left).collect();
        (outcome.notes, outcome.advice) = (document.notes, document.advice);
        Ok(Self { frames, ..Self::new(outcome, document.command) })
    }

    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        self.report.write_to(folder)?;
        for (stem, texts) in &self.frames {
            let paths = frame_files(folder, stem);
            for (path, text) in paths.iter().zip(texts) {
                write_atomically(path, text.as_bytes())?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_without_findings_comes_back_and_a_later_format_is_refused() {
        let sent = Portable::new(Outcome::empty("mine", "heat", 2, 7), "check".into());
        let text = sent.to_text();
        assert_eq!(Portable::from_text(&text).unwrap().outcome(), sent.outcome());
        let later = Portable::from_text(&text.replace("\"format\":1", "\"format\":99"));
        assert!(later.is_err_and(|why| why.contains("it has format 99")));
    }
}
