//! Which lines of a solver's numerical functions were run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// For each file, function and line with code, whether it was run. A function with no line
/// information has only the line 0.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage(BTreeMap<String, BTreeMap<String, BTreeMap<usize, bool>>>);

/// What was run, or else why that is not known.
pub type Covered = Result<Coverage, String>;

/// A numerical function that ran, with the lines of it that no case did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unreached {
    /// Its file.
    pub file: String,
    /// Its name.
    pub function: String,
    /// The lines, in stretches that have no line between them which was run.
    pub lines: Vec<Vec<usize>>,
}

impl Coverage {
    /// A line was run if any of its code was.
    pub fn note(&mut self, file: &str, function: &str, line: usize, was_run: bool) {
        let lines = self.0.entry(file.into()).or_default().entry(function.into()).or_default();
        *lines.entry(line).or_default() |= was_run;
    }

    /// Adds what another call or tracer saw.
    pub fn add(&mut self, other: Self) {
        for (file, functions) in other.0 {
            for (function, lines) in functions {
                for (line, was_run) in lines {
                    self.note(&file, &function, line, was_run);
                }
            }
        }
    }

    /// The functions that ran, and have no line information.
    pub fn without_lines(&self) -> Vec<String> {
        let functions = self.0.values().flatten();
        functions
            .filter(|(_, lines)| lines.contains_key(&0))
            .map(|(name, _)| name.clone())
            .collect()
    }

    /// One for each other function that ran, even if all its lines did.
    pub fn unreached(&self) -> Vec<Unreached> {
        let mut found = Vec::new();
        for (file, functions) in &self.0 {
            // A line may belong to several functions, as one with a closure does.
            let was_run = |line: &usize| functions.values().any(|its| its.get(line) == Some(&true));
            for (function, lines) in
                functions.iter().filter(|(_, its)| its.iter().any(|(&line, &ran)| line > 0 && ran))
            {
                let with_code: Vec<usize> = lines.keys().copied().collect();
                let stretches = with_code.split(was_run).filter(|stretch| !stretch.is_empty());
                let lines = stretches.map(<[usize]>::to_vec).collect();
                found.push(Unreached { file: file.clone(), function: function.clone(), lines });
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_unreached_if_no_call_ran_it_and_its_function_ran() {
        let call = |run: &[usize]| {
            let mut coverage = Coverage::default();
            for line in [1, 2, 4, 5, 6, 9] {
                coverage.note("a.c", "flux", line, run.contains(&line));
            }
            coverage.note("a.c", "never_called", 20, false);
            coverage
        };
        let mut both = call(&[1]);
        both.add(call(&[1, 5]));
        let found = both.unreached();
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].lines, [[2, 4], [6, 9]]);
    }
}
