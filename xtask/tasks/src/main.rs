//! Development commands: `cargo xtask …`.

mod bench;
mod generated;
mod mutants;
mod peers;
mod readme;
mod survey;
mod tools;
mod zoo;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check every built-in scheme, and write the report (the same as `galilei report`)
    #[command(disable_help_flag = true)]
    InvarianceReport {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Score the checker on faulty and sound schemes
    Zoo(zoo::Options),
    /// Look for wrong passes and false alarms among solvers that are made from random parts
    Generated(generated::Options),
    /// Check released solvers, the templates and the Python examples
    Peers {
        /// Only the solvers with this in the name of their adapter
        #[arg(default_value = "")]
        filter: String,
    },
    /// Score the checker on seeded one-token mutants of released solvers
    Mutants(mutants::Options),
    /// Check OpenFOAM's packaged tutorials
    Survey(survey::Options),
    /// Measure speed and memory against their goals
    Bench {
        /// Only one part: kernels, overhead, matrix, commands, growth or mesh
        part: Option<String>,
    },
    /// Regenerate the plot and the failure message that the README and the docs show
    Readme,
    /// One measurement of `bench`, in a process of its own
    #[command(hide = true)]
    Probe {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
}

fn main() -> ExitCode {
    // `xtask galilei …` is the binary itself, so that the other tasks need no second build.
    if std::env::args_os().nth(1).is_some_and(|word| word == "galilei") {
        return galilei::run(std::env::args_os().skip(1));
    }
    let result = match Task::parse() {
        Task::InvarianceReport { arguments } => {
            return galilei::run(["galilei".into(), "report".into()].into_iter().chain(arguments));
        }
        Task::Zoo(options) => Ok(zoo::run(&options)),
        Task::Generated(options) => Ok(generated::run(&options)),
        Task::Peers { filter } => peers::run(&filter),
        Task::Mutants(options) => mutants::run(&options).map(|()| true),
        Task::Survey(options) => survey::run(&options),
        Task::Bench { part } => bench::run(part.as_deref()).map(|()| true),
        Task::Readme => readme::run().map(|()| true),
        Task::Probe { arguments } => bench::probe::run(&arguments).map(|()| true),
    };
    match result {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
