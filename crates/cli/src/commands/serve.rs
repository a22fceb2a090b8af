use std::io::{self, BufRead, Write};

use anyhow::Result;
use galilei_checker::{Problem, Scheme, Solution};
use galilei_schemes::BuiltIn;
use galilei_solvers::lines::{Ending, read_line};
use galilei_solvers::{read_request, reply};

/// Room for 10⁷ nodes of three fields.
const MOST_REQUEST_BYTES: usize = 1 << 30;

pub(crate) fn run(name: &str) -> Result<()> {
    // A name without its dimensions stands for the scheme in each that it has.
    let names = [name.into(), format!("{name}-2d"), format!("{name}-3d")];
    let mut schemes: Vec<BuiltIn> =
        names.iter().flat_map(|name| galilei_schemes::named(name)).collect();
    if schemes.is_empty() {
        schemes.push(galilei_schemes::named(name)?);
    }
    let (mut input, mut output, mut line) =
        (io::BufReader::with_capacity(1 << 16, io::stdin()), io::stdout().lock(), Vec::new());
    loop {
        line.clear();
        // Input that is not JSON is refused before much of it is held.
        let most = if input.fill_buf()?.trim_ascii_start().starts_with(b"{") {
            MOST_REQUEST_BYTES
        } else {
            1 << 20
        };
        let ending = read_line(&mut input, &mut line, most, [b'\n'; 2])?;
        anyhow::ensure!(
            ending != Ending::TooLong,
            "a request must be one line of JSON, of at most 1 GiB"
        );
        if !line.trim_ascii().is_empty() {
            let (id, problem) =
                read_request(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line));
            let axes = problem.as_ref().map_or(0, |problem| problem.axes.len());
            let suited = schemes.iter().find(|scheme| scheme.equation().dimensions == axes);
            let scheme = suited.unwrap_or(&schemes[0]);
            let result = problem.and_then(|problem| solve(scheme, &problem));
            output.write_all(&reply(id, &result, &scheme.parameters()))?;
            output.flush()?;
        }
        if ending == Ending::EndOfInput {
            return Ok(());
        }
    }
}

fn solve(scheme: &BuiltIn, problem: &Problem) -> Result<Solution, String> {
    if problem.equation != scheme.equation().name {
        return Err(format!(
            "`{}` solves `{}`, not `{}`",
            scheme.name(),
            scheme.equation().name,
            problem.equation
        ));
    }
    scheme.solve(problem).map_err(|error| error.to_string())
}
