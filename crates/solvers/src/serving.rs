//! The solver's side of the protocol.

use galilei_core::Scheme;

use crate::wire::Traced;
use crate::wire::json::{Asked, read_request, reply};

/// A scheme's reply to one line of JSON.
pub fn answer(scheme: &dyn Scheme, line: &[u8]) -> Vec<u8> {
    let (id, asked) = read_request(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line));
    let (problem, traced) = match &asked {
        Ok(Asked::Solve(problem)) => (&**problem, Traced::default()),
        Ok(Asked::Trace(tracing)) => {
            (&tracing.frames[0], Traced { located: scheme.locate(tracing), covered: None })
        }
        Ok(Asked::Cover(problem)) => {
            let covered = scheme.cover(std::slice::from_ref(problem));
            (&**problem, Traced { located: None, covered })
        }
        Err(why) => {
            return reply(id, 0, &Err(why.clone()), &scheme.parameters(), Traced::default());
        }
    };
    let result = scheme.solve(problem).map_err(|error| error.to_string());
    reply(id, problem.dimensions(), &result, &scheme.parameters(), traced)
}
