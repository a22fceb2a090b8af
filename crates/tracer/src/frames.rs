//! Traces a solver in both frames, and names the lines at which they part.

use galilei_core::coverage::Covered;
use galilei_core::tracing::{Likeness, Located, Tracing};
use galilei_core::{Problem, Solution, SolveError};
use galilei_locate::{Ends, suspects};

use crate::{Gate, Tracer};

const NOTHING_SEEN: &str = "no floating-point operation of the solver was seen. End a Python \
    adapter with `galilei.serve(solve)`. Other interpreted code cannot be traced, nor can a solver \
    that runs on a graphics card, in a container or on another machine. To step through both \
    frames, write them out with `galilei replay --export`";

/// `run` starts the solver through the gate in frame 0 or 1, and sees that it has ended.
pub fn locate(
    likeness: &Likeness,
    tolerance: f64,
    run: impl Fn(usize, &Gate) -> Result<Ends, String>,
) -> Located {
    let mut tracer = Tracer::default();
    let mut record = |frame: usize| {
        let (ends, mut record) = tracer.record(|gate| run(frame, gate))?;
        record.ends = ends.map_err(while_traced)?;
        match record.is_empty() {
            true => Err(record.blind_spot.unwrap_or_else(|| NOTHING_SEEN.into())),
            false => Ok(record),
        }
    };
    suspects(&[record(0)?, record(1)?], likeness, tolerance)
}

/// The same, for a solver that takes problems.
pub fn locate_in_a_scheme(
    tracing: &Tracing,
    solve: impl Fn(&Problem, &Gate) -> Result<Solution, SolveError>,
) -> Located {
    locate(&tracing.likeness, tracing.tolerance, |frame, gate| {
        let problem = &tracing.frames[frame];
        Ends::of(problem, solve(problem, gate))
    })
}

/// The lines that the problems run. `solve_all` starts the solver through the gate.
pub fn cover(
    problems: &[Problem],
    solve_all: impl Fn(&[Problem], &Gate) -> Result<(), SolveError>,
) -> Covered {
    let mut tracer = Tracer::default();
    let mut covered = |problems: &[Problem]| {
        let (result, coverage) = tracer.cover(|gate| solve_all(problems, gate))?;
        result.map(|()| coverage).map_err(while_traced)
    };
    // If the first shows nothing, the others need not be solved again.
    match covered(&problems[..problems.len().min(1)])? {
        nothing if nothing.unreached().is_empty() => Ok(nothing),
        _ => covered(problems),
    }
}

fn while_traced(error: impl std::fmt::Display) -> String {
    format!("while it was traced, {error}")
}
