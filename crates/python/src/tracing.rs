//! Has a Python function traced: its Python by the package, and what it calls by the native tracer.

use galilei_checker::{Problem, Scheme, SolveError};
use galilei_core::coverage::{Coverage, Covered};
use galilei_core::tracing::{Located, Tracing};
use galilei_locate::{Ends, Kind, Place, Record, Site, suspects};
use pyo3::prelude::*;
use serde::Deserialize;

use crate::caller::{Bytes, Caller, packed, values};

const NO_SOURCE: &str = "the solver has no arithmetic in Python source to trace. Put it in a file";

/// What a method of the caller gives, or else what went wrong.
#[derive(FromPyObject)]
enum Answer<T> {
    Failure(String),
    Success(T),
}

impl<T> Answer<T> {
    fn into_result(self) -> Result<T, String> {
        match self {
            Self::Failure(why) => Err(why),
            Self::Success(value) => Ok(value),
        }
    }
}

/// All of a record but its values.
#[derive(Deserialize)]
struct Outline {
    sites: Vec<Site>,
    /// The site and the kind of each expression that was evaluated, how many lanes it had, and the
    /// numbers of operands and of results in each lane.
    expressions: Vec<(u32, Kind, usize, usize, usize)>,
    /// The lines that call compiled code, and what they call.
    compiled: Vec<(Place, String)>,
    is_cut: bool,
}

/// A Python function, and the same as a scheme.
pub(crate) struct Traced<'a> {
    pub(crate) caller: &'a Caller,
    pub(crate) scheme: &'a dyn Scheme,
}

impl Traced<'_> {
    pub(crate) fn locate(&self, tracing: &Tracing) -> Located {
        let [(original, compiled), (other, _)] =
            [self.record(&tracing.frames[0])?, self.record(&tracing.frames[1])?];
        let located = match original.is_empty() {
            true => Err(NO_SOURCE.into()),
            false => suspects(&[original, other], &tracing.likeness, tracing.tolerance),
        };
        let is_first = |place: &Place| match &located {
            Ok(lines) => lines
                .first()
                .is_some_and(|first| (&first.file, first.line) == (&place.file, place.line)),
            Err(_) => true,
        };
        let Some((Place { file, line, .. }, callee)) =
            compiled.iter().find(|(place, _)| is_first(place))
        else {
            return located;
        };
        self.inside_compiled_code(tracing).map_err(|why| {
            format!("{file}:{line} calls `{callee}`, which is compiled, and in that {why}")
        })
    }

    pub(crate) fn cover(&self, problems: &[Problem]) -> Covered {
        let mut coverage = Coverage::default();
        for problem in problems {
            let (lines,): (String,) = self.caller.call(|caller| {
                let answer = caller.call_method1("cover", (packed(caller.py(), 0, problem),))?;
                Ok(answer.extract::<Answer<_>>()?.into_result())
            })?;
            coverage.add(serde_json::from_str(&lines).map_err(|error| error.to_string())?);
        }
        Ok(coverage)
    }

    fn record(&self, problem: &Problem) -> Result<(Record, Vec<(Place, String)>), String> {
        let (outline, values) = self.caller.call(|caller| {
            let answer = caller.call_method1("record", (packed(caller.py(), 0, problem),))?;
            let answer = answer.extract::<Answer<(String, Bytes)>>()?.into_result();
            Ok(answer.map(|(outline, bytes)| (outline, values(&bytes))))
        })?;
        let outline: Outline = serde_json::from_str(&outline).map_err(|error| error.to_string())?;
        let (mut record, mut rest) = (Record::default(), values.as_slice());
        for site in outline.sites {
            record.add_site(site);
        }
        for (site, kind, lanes, operands, results) in outline.expressions {
            for _ in 0..lanes {
                let lane =
                    rest.split_off(..operands + results).ok_or("the record is incomplete")?;
                record.add(site, kind, lanes, &lane[..operands], &lane[operands..]);
            }
        }
        record.is_cut = outline.is_cut;
        record.blind_spot =
            outline.compiled.first().map(|(_, callee)| format!("`{callee}` is compiled"));
        record.ends = Ends::of(problem, self.scheme.solve(problem))?;
        Ok((record, outline.compiled))
    }

    fn inside_compiled_code(&self, tracing: &Tracing) -> Located {
        galilei_tracer::locate_in_a_scheme(tracing, |problem, gate| {
            let in_a_child = self.caller.call(|caller| {
                caller.call_method1(
                    "solve_in_a_child",
                    (packed(caller.py(), 0, problem), gate.folder()),
                )?;
                Ok(Ok(()))
            });
            in_a_child.map_err(SolveError::Failed).and_then(|()| self.scheme.solve(problem))
        })
    }
}

/// For the child of `solve_in_a_child`.
#[pyfunction]
pub(crate) fn pass_gate(folder: std::path::PathBuf) -> std::io::Result<()> {
    galilei_tracer::Gate::pass(&folder)
}
