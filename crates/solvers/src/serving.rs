//! The solver's side of the protocol.

use galilei_core::Scheme;

use crate::wire::json::{Asked, read_request, reply};

/// A scheme's reply to one line of JSON.
pub fn answer(scheme: &dyn Scheme, line: &[u8]) -> Vec<u8> {
    let (id, asked) = read_request(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line));
    let (problem, located) = match &asked {
        Ok(Asked::Solve(problem)) => (&**problem, None),
        Ok(Asked::Trace(tracing)) => (&tracing.frames[0], Some(scheme.locate(tracing))),
        Err(why) => return reply(id, 0, &Err(why.clone()), &scheme.parameters(), None),
    };
    let result = scheme.solve(problem).map_err(|error| error.to_string());
    reply(id, problem.dimensions(), &result, &scheme.parameters(), located)
}
