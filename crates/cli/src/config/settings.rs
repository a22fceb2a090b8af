//! Every setting, declared once. The flags, the keys of galilei.toml, Python's keywords and what an
//! OpenFOAM case refuses all come from this list.
//!
//! An entry has its help, clap's attributes in `flag`, serde's in `key`, its name and type, the doors
//! at which it applies, and the field of the checker's `Settings` to which it is copied, if it is.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, anyhow};
use galilei_checker::{
    Choice, Claim, Cover, Data, Dialect, FieldsAt, Named, Precision, Settings, Symmetry,
};
use galilei_core::Variants;
use galilei_solvers::{Form, ReplyFormat};
use toml::Value;

use super::declaring::{ALL, Door, Flags, PROCESSES, PROGRAMS, SCHEMES, Setting, settings};
use super::flag_values::{
    Protocol, assignment, claim, exclusion, named, option, seconds, seed, shard,
};
use super::groups::{self, Group, group};
use super::key_values::{self, Rule};
use super::quantities::Declared;
use super::reply_names;

settings! {
    flags CheckFlags {
        /// Check only these symmetries
        #[flag(long, value_name = "SYM,SYM", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::symmetries")]
        only: Option<Vec<Symmetry>>, for ALL => only;

        /// SYMMETRY=VERDICT, such as boost=exact or boost=convergent:2 [default: boost=convergent, all others exact]
        #[flag(long = "expect", value_name = "CLAIM", value_parser = claim)]
        #[key(deserialize_with = "key_values::claims")]
        claims: Vec<(Symmetry, Claim)>, for ALL => claims;

        /// The solver's arithmetic: f64 or f32 [default: f64]
        #[flag(long)]
        precision: Option<Precision>, for SCHEMES => precision;

        /// A table of the coordinates and the fields, or an .npz file, in place of random data
        #[flag(long, value_name = "FILE")]
        initial: Option<PathBuf>, for SCHEMES;

        /// The columns of that table in order, in place of its header; `_` skips one
        #[flag(long, value_name = "NAME,NAME", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::names")]
        columns: Option<Vec<String>>, for SCHEMES;

        /// At most 32 solver calls; claims that need refinement are left out
        #[flag(long)]
        quick: bool, for ALL => quick;

        /// The solver iterates to this relative tolerance, and reads `tolerance` from each request
        #[flag(long, value_name = "TOL")]
        solver_tolerance: Option<f64>, for SCHEMES => solver_tolerance;

        /// Rescale no unit by more than this factor, up or down
        #[flag(long, value_name = "FACTOR")]
        unit_range: Option<f64>, for ALL => unit_range;

        /// Check too that adding a constant to this field changes nothing else
        #[flag(long, value_name = "FIELD", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::names")]
        offset: Vec<String>, for SCHEMES;

        /// Name the source line of each failure, and after a pass the lines that no case ran
        #[flag(long)]
        locate: bool, for ALL => locate;

        /// The solver chooses its own steps
        #[flag(long)]
        own_steps: bool, for SCHEMES;

        /// Fields that the equation treats alike, as it does passive tracers. Adds `exchange`
        #[flag(long, value_name = "FIELD,FIELD", value_parser = group)]
        #[key(deserialize_with = "groups::groups")]
        interchangeable: Vec<Group>, for SCHEMES;
        /// How many cases to draw [default: 8, or 12 with shocks]
        #[flag(long, value_name = "N")]
        cases: Option<usize>, for SCHEMES => cases;
        /// Each case takes at least this many steps, for faults that are rare or late. For
        /// OpenFOAM, exactly this even number [default there: 10, or 4 with --quick]
        #[flag(long, value_name = "N")]
        steps: Option<usize>, for ALL => steps;
        /// A fixed tolerance, in place of the measured noise
        #[flag(long, value_name = "SHARE")]
        tolerance: Option<f64>, for SCHEMES => tolerance;

        /// An option that may change the result, such as flux=hlle,roe. Each configuration gets a
        /// check of its own. `{flux}` in the command, the build and the environment is replaced
        #[flag(long, value_name = "NAME=VALUE,VALUE", value_parser = option)]
        #[key(deserialize_with = "key_values::options")]
        matrix: Vec<(String, Vec<Choice>)>, for ALL;
        /// all, or pairs for enough configurations to have every pair of values [default: all up to
        /// 32, then pairs]
        #[flag(long, value_name = "COVER")]
        #[key(deserialize_with = "key_values::parsed")]
        matrix_cover: Option<Cover>, for ALL;
        /// Leave out the configurations with all these values, such as flux=roe,order=4
        #[flag(long, value_name = "NAME=VALUE,NAME=VALUE", value_parser = exclusion)]
        #[key(deserialize_with = "key_values::exclusions")]
        matrix_exclude: Vec<Named<Choice>>, for ALL;
        /// Claim what this file records: each verdict, with its order, defect and exact range
        #[flag(long, value_name = "FILE")]
        snapshot: Option<PathBuf>, for ALL => snapshot;
        /// Write the results to the snapshot, show what changed, and exit with 0
        #[flag(long)]
        accept: bool, for ALL => accepts;
        /// A number, or random [default: 0]
        #[flag(long, value_name = "N", value_parser = seed)]
        seed: Option<u64>, for ALL => seed;

        /// How many solver processes to run at once [default: 1]
        #[flag(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        #[key(deserialize_with = "key_values::jobs")]
        jobs: Option<u16>, for PROCESSES => jobs;

        /// Check only part K of N: of the symmetries, or of a matrix's configurations
        #[flag(long, value_name = "K/N", value_parser = shard)]
        #[key(skip)]
        shard: Option<[usize; 2]>, for PROCESSES => shard;

        /// Stop after this long; what is skipped is inconclusive
        #[flag(long, value_name = "SECONDS", value_parser = seconds)]
        #[key(deserialize_with = "key_values::seconds")]
        time_budget: Option<Duration>, for ALL => time_budget;

        /// Where counterexamples are saved, and run first from [default: galilei-counterexamples]
        #[flag(long, value_name = "DIR")]
        counterexamples: Option<PathBuf>, for ALL => counterexamples;

        /// The solver's name in reports and files [default: from its command]
        #[flag(long)]
        name: Option<String>, for ALL => name;
    }

    #[command(next_help_heading = "Problem")]
    flags ProblemFlags {
        /// burgers, inviscid-burgers, advection, heat, kdv, shallow-water, euler, navier-stokes, vorticity,
        /// mhd, poisson, wave, schrodinger, maxwell or n-body
        #[flag(long, value_name = "NAME")]
        equation: Option<String>, for SCHEMES;

        /// 1, 2 or 3 [default: the fewest that the equation has; 3 for n-body]
        #[flag(long, value_name = "N")]
        dimensions: Option<usize>, for SCHEMES;

        /// smooth, or shocks for discontinuous data [default: smooth]
        #[flag(long)]
        #[key(deserialize_with = "key_values::parsed")]
        data: Option<Data>, for SCHEMES => data;

        /// The only numbers of cells that the solver takes: a list, or powers-of-two
        #[flag(long, value_name = "N,N", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::sizes")]
        sizes: Option<Vec<String>>, for SCHEMES;
        /// The solver works in blocks of N cells: sizes are whole blocks, and so are rolls
        #[flag(long, value_name = "N")]
        block: Option<usize>, for SCHEMES;
        /// The result depends on static fields, parameters and boundary values, and not on the initial
        /// data or the time
        #[flag(long)]
        steady: bool, for SCHEMES;
    }

    #[command(next_help_heading = "Grid, mesh or particles")]
    flags GridFlags {
        /// The kinds that the solver has, on all axes (slip,open) or on one (y=no-slip): periodic, slip,
        /// no-slip, fixed, open [default: periodic]
        #[flag(long, value_name = "[AXIS=]KIND,KIND")]
        #[key(deserialize_with = "key_values::boundaries")]
        boundaries: Option<Vec<String>>, for SCHEMES;

        /// Velocities and magnetic fields lie on the faces across their own axes; for maxwell, Yee's grid
        #[flag(long = "staggered")]
        #[key(skip)]
        all_staggered: bool, for PROGRAMS;

        /// The solver takes cells of unequal width on these axes
        #[flag(long, value_name = "AXIS,AXIS", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::axes")]
        stretched: Option<Vec<String>>, for SCHEMES;

        /// The solver needs the same size and length on every axis
        #[flag(long)]
        square: bool, for SCHEMES;

        /// triangles, quads, tetrahedra or hexahedra for random meshes, or a Gmsh or VTK file. Its groups
        /// get their kinds as in `--boundaries inlet=fixed`
        #[flag(long, value_name = "SHAPE|FILE")]
        mesh: Option<PathBuf>, for SCHEMES;

        /// Where a mesh has its fields: cells or points [default: cells]
        #[flag(long, value_name = "PLACE")]
        fields_at: Option<FieldsAt>, for SCHEMES;

        /// The solver takes particles: in a periodic box, or in free space with `--boundaries open`
        #[flag(long, conflicts_with = "mesh")]
        particles: bool, for SCHEMES;
        /// About this many particles in a case
        #[flag(long, value_name = "N")]
        particle_count: Option<usize>, for SCHEMES;
    }

    flags SolverFlags {
        /// How the solver gets its requests [default: json]
        #[flag(long)]
        protocol: Option<Protocol>, for PROGRAMS;

        /// With files: json or text [default: json]
        #[flag(long, value_name = "FORMAT", value_parser = named::<Form>)]
        request_format: Option<Form>, for PROGRAMS;

        /// With files: json, text, table, npz, vtk or vtu [default: json]
        #[flag(long, value_name = "FORMAT", value_parser = named::<ReplyFormat>)]
        reply_format: Option<ReplyFormat>, for PROGRAMS;

        /// With files: what the reply calls a field, a coordinate or `id`, such as u=vx,x=x1v
        #[flag(long, value_name = "NAME=THEIRS", value_delimiter = ',', value_parser = reply_names::pair)]
        #[key(deserialize_with = "reply_names::pairs")]
        reply_names: Option<Vec<(String, String)>>, for PROGRAMS;

        /// The columns of a table reply in order, in place of its header; `_` skips one
        #[flag(long, value_name = "NAME,NAME", value_delimiter = ',')]
        #[key(deserialize_with = "key_values::names")]
        reply_columns: Option<Vec<String>>, for PROGRAMS;

        /// Where the folders of the calls are made. Every node must see it [default: here; for
        /// OpenFOAM, the temporary folder]
        #[flag(long, value_name = "DIR")]
        scratch: Option<PathBuf>, for PROCESSES;

        /// An option that must not change the result, such as ranks=1,2,3, with its usual value first.
        /// `{ranks}` in the command is replaced
        #[flag(long = "variant", value_name = "NAME=VALUE,VALUE", value_parser = option)]
        #[key(deserialize_with = "key_values::entries")]
        variants: Vec<(String, Vec<Choice>)>, for ALL;

        /// An environment variable for the solver, such as OMP_NUM_THREADS={threads}
        #[flag(long, value_name = "NAME=VALUE", value_parser = assignment)]
        #[key(deserialize_with = "key_values::variables")]
        env: Vec<(String, String)>, for PROCESSES;

        /// The most that one solver call may take [default: 120]
        #[flag(long, value_name = "SECONDS", value_parser = seconds)]
        #[key(deserialize_with = "key_values::seconds")]
        timeout: Option<Duration>, for PROCESSES;

        /// Run the solver in the frame of the data's mean velocity
        #[flag(long)]
        comoving: bool, for SCHEMES;
    }

    // These have no flag.
    keys {
        format: Option<i64>, for PROCESSES;
        command: Option<Value>, for PROCESSES;
        build: Option<Value>, for PROCESSES;
        /// What `--staggered` says, or the place of each field.
        staggered: Option<Value>, for SCHEMES;
        fields: Named<Declared>, for SCHEMES;
        parameters: Named<Declared>, for SCHEMES;
        scheme_parameters: Named<Declared>, for SCHEMES;
        step_rule: Rule, for SCHEMES;
        lacks: Named<String>, for SCHEMES;
        limits: Named<Value>, for SCHEMES;
    }
}

/// The file that the settings came from.
#[derive(Default)]
pub(crate) struct Source {
    /// Its lines, without comments.
    pub(crate) text: String,
    /// Its keys, before they are given their meanings.
    pub(super) table: toml::Table,
    /// The folder that its paths start from.
    pub(crate) folder: PathBuf,
}

impl Config {
    /// The flags that make no sense at a door.
    pub(crate) fn names_not_for(door: Door) -> Vec<&'static str> {
        Self::FLAGS
            .iter()
            .filter(|(_, doors)| !doors.contains(&door))
            .map(|(name, _)| *name)
            .collect()
    }

    /// The settings that do, with `_` for `-`.
    pub(crate) fn names_for(door: Door) -> Vec<&'static str> {
        let all = Self::FLAGS.iter().chain(Self::ONLY_KEYS);
        all.filter(|(_, doors)| doors.contains(&door)).map(|(name, _)| *name).collect()
    }

    /// A command that is typed stands in for the file's, and for its build.
    pub(crate) fn with_solver(mut self, flags: &SolverFlags, command: &[OsString]) -> Self {
        if !command.is_empty() {
            self.build = None;
        }
        self.with_flags(flags)
    }

    pub(crate) fn with_flags(mut self, flags: &impl Flags<Self>) -> Self {
        flags.apply_to(&mut self);
        self
    }

    /// What the checker reads, but for a scheme's grids, limits and initial data.
    pub(crate) fn settings(&self, door: Door) -> Result<Settings> {
        Ok(Settings {
            variants: self.variants()?,
            matrix: self.matrix()?,
            dialect: self.dialect(door),
            ..self.copied_settings(door)
        })
    }

    fn dialect(&self, door: Door) -> Dialect {
        let tables = self.source.table.iter().filter(|(_, value)| value.is_table());
        match door {
            Door::Function => Dialect::Python,
            _ if self.source.table.is_empty() => Dialect::Flags,
            _ => Dialect::Keys(tables.map(|(name, _)| name.clone()).collect()),
        }
    }

    pub(crate) fn variants(&self) -> Result<Variants> {
        let variants = Variants(self.variants.iter().cloned().collect());
        variants.validate().map_err(|why| anyhow!(why))?;
        Ok(variants)
    }
}
