use std::io::{self, BufRead, Write};

use anyhow::Result;
use galilei_checker::{Problem, Quantity, Scheme, Solution, SolveError};
use galilei_formats::lines::{Ending, read_line};
use galilei_schemes::BuiltIn;
use galilei_solvers::answer;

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
    let schemes = Schemes(schemes);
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
            output.write_all(&answer(&schemes, &line))?;
            output.flush()?;
        }
        if ending == Ending::EndOfInput {
            return Ok(());
        }
    }
}

/// One scheme, in each number of dimensions that it has.
struct Schemes(Vec<BuiltIn>);

impl Scheme for Schemes {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let suits = |scheme: &&BuiltIn| scheme.equation().dimensions == problem.dimensions();
        let scheme = self.0.iter().find(suits).unwrap_or(&self.0[0]);
        let (name, equation) = (scheme.name(), &scheme.equation().name);
        if problem.equation != *equation {
            return Err(SolveError::Failed(format!(
                "`{name}` solves `{equation}`, not `{}`",
                problem.equation
            )));
        }
        scheme.solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.0[0].parameters()
    }
}
