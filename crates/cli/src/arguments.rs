use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use galilei_checker::{Choice, Claim, Data, FieldsAt, Precision, Symmetry};
use galilei_solvers::{Form, ReplyFormat};
use serde::Deserialize;
use serde::de::value::StrDeserializer;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Protocol {
    /// One JSON object a line, on the standard streams
    #[default]
    Json,
    /// Plain text, on the standard streams
    Text,
    /// One process for each call, with {request} and {reply} in its command
    Files,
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
    /// How the solver gets its requests [default: json]
    #[arg(long)]
    pub(crate) protocol: Option<Protocol>,
    /// With files: json or text [default: json]
    #[arg(long, value_name = "FORMAT", value_parser = named::<Form>)]
    pub(crate) request_format: Option<Form>,
    /// With files: json, text, table, npz, vtk or vtu [default: json]
    #[arg(long, value_name = "FORMAT", value_parser = named::<ReplyFormat>)]
    pub(crate) reply_format: Option<ReplyFormat>,
    /// Where the folders of the calls are made. Every node must see it [default: here]
    #[arg(long, value_name = "DIR")]
    pub(crate) scratch: Option<PathBuf>,
    /// An option that must not change the result, such as ranks=1,2,3, with its usual value first.
    /// `{ranks}` in the command is replaced
    #[arg(long, value_name = "NAME=VALUE,VALUE", value_parser = variant)]
    pub(crate) variant: Vec<(String, Vec<Choice>)>,
    /// An environment variable for the solver, such as OMP_NUM_THREADS={threads}
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub(crate) env: Vec<(String, String)>,
    /// The most that one solver call may take [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Run the solver in the frame of the data's mean velocity
    #[arg(long)]
    pub(crate) comoving: bool,
    /// The solver and its arguments. No shell is used
    #[arg(last = true)]
    pub(crate) command: Vec<OsString>,
}

/// The flags that describe a solver or its data, all of which a case does itself.
const NOT_FOR_A_CASE: [&str; 24] = [
    "precision",
    "initial",
    "columns",
    "solver_tolerance",
    "offset",
    "locate",
    "own_steps",
    "tolerance",
    "shard",
    "protocol",
    "request_format",
    "reply_format",
    "comoving",
    "equation",
    "dimensions",
    "data",
    "sizes",
    "boundaries",
    "staggered",
    "stretched",
    "square",
    "mesh",
    "fields_at",
    "particles",
];

#[derive(Args, Default)]
#[command(next_help_heading = "OpenFOAM")]
pub(crate) struct CaseArguments {
    /// Check this meshed case, with no adapter. It is never changed
    #[arg(long, value_name = "CASE", conflicts_with_all = NOT_FOR_A_CASE)]
    pub(crate) openfoam: Option<PathBuf>,
    /// The time steps in each run, an even number [default: 10, or 4 with --quick]
    #[arg(long, value_name = "N", requires = "openfoam")]
    pub(crate) steps: Option<usize>,
    /// What starts a parallel run [default: "mpirun -n {ranks}"]
    #[arg(long, value_name = "COMMAND", requires = "openfoam")]
    pub(crate) launcher: Option<String>,
    /// What your own boundary conditions and entries mean
    #[arg(long, value_name = "FILE", requires = "openfoam")]
    pub(crate) openfoam_tables: Option<PathBuf>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Problem")]
pub(crate) struct EquationArguments {
    /// burgers, inviscid-burgers, advection, heat, kdv, shallow-water, euler, navier-stokes, vorticity
    /// or mhd
    #[arg(long, value_name = "NAME")]
    pub(crate) equation: Option<String>,
    /// 1, 2 or 3 [default: the fewest that the equation has]
    #[arg(long, value_name = "N")]
    pub(crate) dimensions: Option<usize>,
    /// smooth, or shocks for discontinuous data [default: smooth]
    #[arg(long)]
    pub(crate) data: Option<Data>,
    /// The only numbers of cells that the solver takes: a list, or powers-of-two
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    pub(crate) sizes: Option<Vec<String>>,
    #[command(flatten)]
    pub(crate) grid: GridArguments,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Grid, mesh or particles")]
pub(crate) struct GridArguments {
    /// The kinds that the solver has, on all axes (slip,open) or on one (y=no-slip): periodic, slip,
    /// no-slip, fixed, open [default: periodic]
    #[arg(long, value_name = "[AXIS=]KIND,KIND")]
    pub(crate) boundaries: Vec<String>,
    /// Velocities and magnetic fields lie on the faces across their own axes
    #[arg(long)]
    pub(crate) staggered: bool,
    /// The solver takes cells of unequal width on these axes
    #[arg(long, value_name = "AXIS,AXIS", value_delimiter = ',')]
    pub(crate) stretched: Vec<String>,
    /// The solver needs the same size and length on every axis
    #[arg(long)]
    pub(crate) square: bool,
    /// triangles, quads, tetrahedra or hexahedra for random meshes, or a Gmsh or VTK file. Its groups
    /// get their kinds as in `--boundaries inlet=fixed`
    #[arg(long, value_name = "SHAPE|FILE")]
    pub(crate) mesh: Option<PathBuf>,
    /// Where a mesh has its fields: cells or points [default: cells]
    #[arg(long, value_name = "PLACE")]
    pub(crate) fields_at: Option<FieldsAt>,
    /// The solver takes particles: in a periodic box, or in free space with `--boundaries open`
    #[arg(long, conflicts_with = "mesh")]
    pub(crate) particles: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArguments {
    /// What to print
    #[arg(long, default_value = "text")]
    pub(crate) format: Format,
    /// Write index.html, report.json, junit.xml, summary.md and plots/ here
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,
}

#[derive(Args, Default)]
pub(crate) struct Check {
    /// Check only these symmetries
    #[arg(long, value_name = "SYM,SYM", value_delimiter = ',')]
    pub(crate) only: Option<Vec<Symmetry>>,
    /// SYMMETRY=VERDICT, such as boost=exact or boost=convergent:2 [default: boost=convergent, all others exact]
    #[arg(long, value_name = "CLAIM", value_parser = claim)]
    pub(crate) expect: Vec<(Symmetry, Claim)>,
    /// The solver's arithmetic: f64 or f32 [default: f64]
    #[arg(long)]
    pub(crate) precision: Option<Precision>,
    /// A table of the coordinates and the fields, or an .npz file, in place of random data
    #[arg(long, value_name = "FILE")]
    pub(crate) initial: Option<PathBuf>,
    /// The columns of that table in order, in place of its header; `_` skips one
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    pub(crate) columns: Option<Vec<String>>,
    /// At most 32 solver calls; claims that need refinement are left out
    #[arg(long)]
    pub(crate) quick: bool,
    /// The solver iterates to this relative tolerance, and reads `tolerance` from each request
    #[arg(long, value_name = "TOL")]
    pub(crate) solver_tolerance: Option<f64>,
    /// Rescale no unit by more than this factor, up or down
    #[arg(long, value_name = "FACTOR")]
    pub(crate) unit_range: Option<f64>,
    /// Check too that adding a constant to this field changes nothing else
    #[arg(long, value_name = "FIELD", value_delimiter = ',')]
    pub(crate) offset: Vec<String>,
    /// Name the source line of each failure, for an adapter that ends with `galilei.serve(solve)`
    #[arg(long)]
    pub(crate) locate: bool,
    /// The solver chooses its own steps
    #[arg(long)]
    pub(crate) own_steps: bool,
    /// A fixed tolerance, in place of the measured noise
    #[arg(long, value_name = "SHARE")]
    pub(crate) tolerance: Option<f64>,
    /// A number, or random [default: 0]
    #[arg(long, value_name = "N", value_parser = seed)]
    pub(crate) seed: Option<u64>,
    /// How many solver processes to run at once [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub(crate) jobs: Option<u16>,
    /// Check only part K of N
    #[arg(long, value_name = "K/N", value_parser = shard)]
    pub(crate) shard: Option<[usize; 2]>,
    /// Stop after this long; what is skipped is inconclusive
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) time_budget: Option<Duration>,
    /// Where counterexamples are saved, and run first from [default: galilei-counterexamples]
    #[arg(long, value_name = "DIR")]
    pub(crate) counterexamples: Option<PathBuf>,
    /// The solver's name in reports and files [default: from its command]
    #[arg(long)]
    pub(crate) name: Option<String>,
    #[command(flatten)]
    pub(crate) case: CaseArguments,
    #[command(flatten)]
    pub(crate) problem: EquationArguments,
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
    /// Name the source line, for an adapter that ends with `galilei.serve(solve)`
    #[arg(long)]
    pub(crate) locate: bool,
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
    pub(crate) problem: EquationArguments,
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

/// A value as galilei.toml spells it.
fn named<T: for<'de> Deserialize<'de>>(text: &str) -> Result<T, serde::de::value::Error> {
    T::deserialize(StrDeserializer::new(text))
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.trim().into(), value.into()))
}

fn variant(text: &str) -> Result<(String, Vec<Choice>), &'static str> {
    let (option, values) =
        assignment(text).map_err(|_| "write NAME=VALUE,VALUE, such as ranks=1,2,3")?;
    Ok((option, values.split(',').map(|value| Choice::typed(value.trim())).collect()))
}

fn claim(text: &str) -> anyhow::Result<(Symmetry, Claim)> {
    let (symmetry, claim) = text
        .split_once('=')
        .ok_or_else(|| anyhow::anyhow!("write SYMMETRY=VERDICT, such as boost=exact"))?;
    Ok((symmetry.trim().parse()?, claim.trim().parse()?))
}

fn seed(text: &str) -> Result<u64, &'static str> {
    if text != "random" {
        return text.parse().map_err(|_| "give a whole number from 0, or `random`");
    }
    // Small enough for every JSON reader to keep exactly.
    let seed = RandomState::new().hash_one(0) >> 32;
    crate::terminal::tell(&format!("seed {seed}"));
    Ok(seed)
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0, and at most 1e9")
}

pub(crate) fn shard(text: &str) -> Result<[usize; 2], &'static str> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some([index.parse().ok()?, count.parse().ok()?]));
    parts
        .filter(|&[index, count]| (1..=count).contains(&index))
        .ok_or("write K/N with K from 1 to N, such as 2/4")
}
