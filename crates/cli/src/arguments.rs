use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use galilei_checker::{Claim, Symmetry};

use crate::config::flag_values::{claim, seed};
use crate::config::{CheckFlags, Config, Door, FILE_NAME, GridFlags, ProblemFlags, SolverFlags};

/// Checks whether a PDE solver keeps the symmetries of its equation.
///
/// Exits with 0 if every claim holds, 1 if one fails or is inconclusive, and 2 for bad usage, bad
/// input or a solver that cannot be run.
#[derive(Parser)]
#[command(name = "galilei", bin_name = "galilei", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Write a working adapter and a galilei.toml to start from
    Init {
        language: Language,
        /// Where to write them
        #[arg(default_value = ".")]
        folder: PathBuf,
    },
    /// Check a solver's symmetries. Flags override galilei.toml
    Check(Box<Check>),
    /// Run a saved counterexample again
    Replay(Replay),
    /// Join the reports of all the shards of a check
    Merge(Merge),
    /// Measure a solver's order of accuracy against an exact solution
    Converge(Converge),
    /// Check every built-in scheme, and reproduce the paper of Bihlo and Nave
    Report(Report),
    /// Put a built-in scheme behind the wire protocol
    Serve {
        /// A name from `galilei report`, such as ftcs
        scheme: String,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Language {
    Python,
    C,
    Fortran,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
    Junit,
    Markdown,
    /// Text, with an annotation for each failure
    Github,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Solver")]
pub(crate) struct SolverArguments {
    /// The settings file [default: galilei.toml, if there is one]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) flags: SolverFlags,

    /// The solver and its arguments. No shell is used
    #[arg(last = true)]
    pub(crate) command: Vec<OsString>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "OpenFOAM")]
pub(crate) struct CaseArguments {
    /// Check this meshed case, with no adapter. It is never changed
    #[arg(long, value_name = "CASE", conflicts_with_all = Config::names_not_for(Door::Case))]
    pub(crate) openfoam: Option<PathBuf>,
    /// What starts a parallel run [default: "mpirun -n {ranks}"]
    #[arg(long, value_name = "COMMAND", requires = "openfoam")]
    pub(crate) launcher: Option<String>,
    /// What your own boundary conditions and entries mean
    #[arg(long, value_name = "FILE", requires = "openfoam")]
    pub(crate) openfoam_tables: Option<PathBuf>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArguments {
    /// What to print
    #[arg(long, default_value = "text")]
    pub(crate) format: Format,
    /// Write index.html, report.json, junit.xml, summary.md, plots/ and frames/ here
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,
}

#[derive(Args, Default)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) flags: CheckFlags,

    #[command(flatten)]
    pub(crate) case: CaseArguments,
    #[command(flatten)]
    pub(crate) problem: ProblemFlags,

    #[command(flatten)]
    pub(crate) grid: GridFlags,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
    #[command(flatten)]
    pub(crate) solver: SolverArguments,
}

#[derive(Args)]
pub(crate) struct Replay {
    /// The counterexample
    pub(crate) file: PathBuf,
    /// A claim in place of the saved one
    #[arg(long, value_name = "CLAIM", value_parser = claim)]
    pub(crate) expect: Vec<(Symmetry, Claim)>,
    /// Name the source line at which the frames part
    #[arg(long)]
    pub(crate) locate: bool,
    /// Write the requests of both frames to this folder, for a debugger, and run nothing
    #[arg(long, value_name = "DIR", conflicts_with_all = ["locate", "expect"])]
    pub(crate) export: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
    #[command(flatten)]
    pub(crate) solver: SolverArguments,
}

#[derive(Args)]
pub(crate) struct Merge {
    /// Each shard's `--out` folder, or its JSON
    #[arg(required = true, value_name = "SHARD")]
    pub(crate) shards: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
}

#[derive(Args)]
pub(crate) struct Converge {
    /// Exit with 1 if the mean error falls more slowly than this between the two finest grids
    #[arg(long, value_name = "P")]
    pub(crate) order: Option<f64>,
    /// The tolerance to send a solver that iterates
    #[arg(long, value_name = "TOL")]
    pub(crate) solver_tolerance: Option<f64>,
    /// What to print
    #[arg(long, default_value = "text", value_parser = ["text", "json"])]
    pub(crate) format: String,
    #[command(flatten)]
    pub(crate) problem: ProblemFlags,

    #[command(flatten)]
    pub(crate) grid: GridFlags,
    #[command(flatten)]
    pub(crate) solver: SolverArguments,
}

#[derive(Args)]
pub(crate) struct Report {
    /// Only these schemes; `paper` stands for the paper's
    #[arg(long, alias = "scheme", value_name = "NAME,NAME", value_delimiter = ',')]
    pub(crate) schemes: Vec<String>,
    /// A claim in place of each scheme's own, such as boost=exact
    #[arg(long, value_name = "CLAIM", value_parser = claim)]
    pub(crate) expect: Vec<(Symmetry, Claim)>,
    /// A number, or random
    #[arg(long, value_name = "N", default_value = "0", value_parser = seed)]
    pub(crate) seed: u64,
    /// How many threads to use [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) jobs: Option<u16>,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
}

/// For a word that it does not know, clap suggests a flag that looks alike, or sending the word to
/// the solver. That misleads if the word is a key of galilei.toml, or starts the solver's command.
pub(crate) fn hinted(mut error: clap::Error, words: &[OsString]) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidArg)
        && let Some(hint) = hint(word, words)
    {
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![hint.into()]));
    } else if error.get(ContextKind::SuggestedArg).is_some() {
        error.remove(ContextKind::Suggested);
    }
    error
}

fn hint(unknown: &str, words: &[OsString]) -> Option<String> {
    let all = Arguments::command();
    let command = all.find_subcommand(words.get(1)?)?;
    let takes_a_solver = command.get_arguments().any(clap::Arg::is_last_set);
    let Some(flag) = unknown.strip_prefix("--") else {
        let name = command.get_name();
        let file = if command.get_positionals().count() > 1 { " FILE" } else { "" };
        return (takes_a_solver && !words.iter().any(|word| word == "--")).then(|| {
            format!(
                "a solver's command goes last, after `--`: galilei {name}{file} -- python3 adapter.py"
            )
        });
    };
    let is_meant =
        |key: &&str| key.trim_end_matches('s') == flag.replace('-', "_").trim_end_matches('s');
    let key = Config::names_for(Door::Program).into_iter().find(is_meant)?;
    let setting = all.find_subcommand("check")?.get_arguments().find(|arg| arg.get_id() == key);
    let key = key.replace('_', "-");
    let long = setting.and_then(clap::Arg::get_long).unwrap_or(&key);
    if command.get_arguments().any(|arg| arg.get_long() == Some(long)) {
        return Some(format!("the flag is `--{long}`"));
    }
    takes_a_solver.then(|| format!("`{key}` has no flag here; it is a key of {FILE_NAME}"))
}
