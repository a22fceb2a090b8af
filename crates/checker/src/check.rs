use std::path::PathBuf;
use std::time::Duration;

use galilei_core::text::printable;
use galilei_core::{
    BoundaryKind, Choice, Claim, Equation, FieldsAt, Grids, Layout, Mesh, Problem, Scheme, Shape,
    Symmetry,
};

use crate::judge::{Outcome, Progress, Watch};
use crate::rerun::Rerun;
use crate::scheme::{Counterexample, SchemeCheck, frames_of, replay, run_and_advise};
use crate::settings::{CheckError, Cover, Data, Initial, Limits, Precision, Settings};
use crate::snapshot::check_as_asked;

/// Where [`Check::assert`] keeps counterexamples, unless it is told otherwise.
const DEFAULT_FOLDER: &str = "galilei-counterexamples";

/// A check of one scheme against the symmetries of its equation.
///
/// By default every symmetry must be exact, except boosts, which must converge.
#[must_use = "a check does nothing until `assert` or `run` is called"]
pub struct Check<S> {
    equation: Equation,
    scheme: S,
    settings: Settings,
}

impl<S: Scheme> Check<S> {
    /// A check with the default settings. A closure needs its argument's type: `|p: &Problem|`.
    pub fn new(equation: Equation, scheme: S) -> Self {
        Self { equation, scheme, settings: Settings::default() }
    }

    /// A check with settings that were gathered elsewhere.
    #[doc(hidden)]
    pub fn with_settings(equation: Equation, scheme: S, settings: Settings) -> Self {
        Self { equation, scheme, settings }
    }

    /// Names the scheme in messages and files. In a test, the default is the test's name.
    pub fn name(mut self, name: &str) -> Self {
        self.settings.name = Some(printable(name).replace(['\n', '\t'], " "));
        self
    }

    /// Gives it another name. The cases that were saved under the present one are still run.
    #[doc(hidden)]
    pub fn renamed(mut self, name: &str) -> Self {
        self.settings.former_name = self.settings.name.take();
        self.name(name)
    }

    /// Replaces the default claim for a symmetry.
    pub fn expect(mut self, symmetry: Symmetry, claim: Claim) -> Self {
        self.settings.claims.push((symmetry, claim));
        self
    }

    /// Makes each of these claims in turn, as [`Check::expect`] does.
    pub fn expect_all(mut self, claims: impl IntoIterator<Item = (Symmetry, Claim)>) -> Self {
        self.settings.claims.extend(claims);
        self
    }

    /// Checks only these symmetries.
    pub fn only(mut self, symmetries: impl IntoIterator<Item = Symmetry>) -> Self {
        self.settings.only = Some(symmetries.into_iter().collect());
        self
    }

    /// Draws other cases. The default seed is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Declares the solver's arithmetic.
    pub fn precision(mut self, precision: Precision) -> Self {
        self.settings.precision = precision;
        self
    }

    /// Chooses the sort of random data.
    pub fn data(mut self, data: Data) -> Self {
        self.settings.data = data;
        self
    }

    /// Starts from this data, and not from random data.
    pub fn initial(mut self, initial: Initial) -> Self {
        self.settings.initial = Some(initial);
        self
    }

    /// Declares what the solver can take.
    pub fn limits(mut self, limits: Limits) -> Self {
        let block = limits.block.or(self.settings.limits.block);
        self.settings.limits = limits;
        self.settings.limits.block = block;
        self
    }

    /// Declares that the solver works in blocks of this many cells. Sizes are then two or more whole
    /// blocks, and rolls move whole blocks.
    pub fn block(mut self, cells: usize) -> Self {
        self.settings.limits.block = Some(cells);
        self
    }

    /// Draws this many cases. The default is 8, or 12 with shocks.
    pub fn cases(mut self, count: usize) -> Self {
        self.settings.cases = Some(count);
        self
    }

    /// Gives each case at least this many steps, for faults that are rare or late.
    pub fn steps(mut self, count: usize) -> Self {
        self.settings.steps = Some(count);
        self
    }

    /// Declares that the result does not depend on the initial data or the time, as
    /// [`Equation::steady`] does.
    pub fn steady(mut self) -> Self {
        self.equation = self.equation.steady();
        self
    }

    /// Checks too that exchanging these fields only exchanges their results.
    pub fn interchangeable(mut self, fields: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.equation = self.equation.interchangeable(fields);
        self
    }

    /// Declares the kinds of boundary that the solver has, on every axis that has no list of its own.
    pub fn boundaries(mut self, kinds: impl IntoIterator<Item = BoundaryKind>) -> Self {
        self.settings.grids.boundaries.extend(kinds);
        self
    }

    /// Declares the kinds of boundary that the solver has on one axis (0 is x).
    pub fn boundaries_on(
        mut self,
        axis: usize,
        kinds: impl IntoIterator<Item = BoundaryKind>,
    ) -> Self {
        self.settings.grids.boundaries_on.push((axis, kinds.into_iter().collect()));
        self
    }

    /// Declares that each component of a velocity or a magnetic field lies on the faces across its
    /// own axis. For Maxwell's equations that is Yee's grid, with the electric field on the edges.
    pub fn staggered(mut self) -> Self {
        self.settings.grids.staggered = true;
        self
    }

    /// Declares that one field lies on the faces of these axes: with two, on edges or corners.
    pub fn staggered_field(mut self, field: &str, axes: impl IntoIterator<Item = usize>) -> Self {
        self.settings.grids.placed.set(field, axes.into_iter().collect());
        self
    }

    /// Declares that the solver takes cells of unequal width on these axes.
    pub fn stretched(mut self, axes: impl IntoIterator<Item = usize>) -> Self {
        self.settings.grids.stretched.extend(axes);
        self
    }

    /// Declares that the solver needs the same size and length on every axis.
    pub fn square(mut self) -> Self {
        self.settings.grids.square = true;
        self
    }

    /// Declares that the solver takes unstructured meshes of these cells.
    pub fn mesh(mut self, shape: Shape) -> Self {
        (self.settings.grids.layout, self.settings.grids.own_mesh) =
            (Layout::Mesh(Some(shape)), None);
        self
    }

    /// Checks it on this mesh alone. `galilei_formats::read_mesh` reads one from a file.
    pub fn own_mesh(mut self, mesh: Mesh) -> Self {
        (self.settings.grids.layout, self.settings.grids.own_mesh) =
            (Layout::Mesh(None), Some(mesh.into()));
        self
    }

    /// Gives a named group of that mesh's boundary its kind.
    pub fn boundary_group(mut self, name: &str, kind: BoundaryKind) -> Self {
        self.settings.grids.groups.set(name, kind);
        self
    }

    /// Declares where on a mesh the fields are. The default is the cells.
    pub fn fields_at(mut self, place: FieldsAt) -> Self {
        self.settings.grids.fields_at = Some(place);
        self
    }

    /// Declares that the solver takes particles: in a periodic box, or in free space if its
    /// [`boundaries`](Check::boundaries) are `Open`. Boosts must then be exact.
    pub fn particles(mut self) -> Self {
        self.settings.grids.layout = Layout::Particles;
        self
    }

    /// Gives each case about this many particles.
    pub fn particle_count(mut self, count: usize) -> Self {
        self.settings.grids.particle_count = Some(count);
        self
    }

    /// Declares all of those at once.
    #[doc(hidden)]
    pub fn grids(mut self, grids: Grids) -> Self {
        self.settings.grids = grids;
        self
    }

    /// Calls a defect exact up to this fixed share of the field's variation, whatever the round-off.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.settings.tolerance = Some(tolerance);
        self
    }

    /// Declares that the solver iterates to this relative tolerance, and reads it from
    /// [`Problem::tolerance`](crate::Problem::tolerance). It may be sent a smaller one.
    pub fn solver_tolerance(mut self, tolerance: f64) -> Self {
        self.settings.solver_tolerance = Some(tolerance);
        self
    }

    /// Rescales no unit by more than this factor, up or down.
    pub fn unit_range(mut self, factor: f64) -> Self {
        self.settings.unit_range = Some(factor);
        self
    }

    /// Checks too that adding a constant to this field changes nothing else.
    pub fn offset(mut self, field: &str) -> Self {
        self.equation = self.equation.offset(field);
        self
    }

    /// Checks too that an option, such as the number of threads, does not change the result. The
    /// first value is the usual one. The solver reads it from
    /// [`Problem::variant`](crate::Problem::variant).
    pub fn variant(
        mut self,
        option: &str,
        values: impl IntoIterator<Item = impl Into<Choice>>,
    ) -> Self {
        self.settings.variants.0.set(option, values.into_iter().map(Into::into).collect());
        self
    }

    /// Adds an option that may change the result, such as a flux. Each configuration of the options
    /// gets a check of its own. The solver reads its values from
    /// [`Problem::configuration`](crate::Problem::configuration).
    pub fn matrix(
        mut self,
        option: &str,
        values: impl IntoIterator<Item = impl Into<Choice>>,
    ) -> Self {
        self.settings.matrix.options.set(option, values.into_iter().map(Into::into).collect());
        self
    }

    /// Chooses the configurations. The default is all of them up to 32, and pairs above that.
    pub fn matrix_cover(mut self, cover: Cover) -> Self {
        self.settings.matrix.cover = Some(cover);
        self
    }

    /// Leaves out the configurations that have all of these values.
    pub fn matrix_exclude<'a>(
        mut self,
        values: impl IntoIterator<Item = (&'a str, impl Into<Choice>)>,
    ) -> Self {
        let values = values.into_iter().map(|(option, value)| (option, value.into()));
        self.settings.matrix.excluded.push(values.collect());
        self
    }

    /// Claims what this file records: each verdict, with its order, its defect and its exact range.
    /// Anything weaker fails. [`Check::expect`] still wins.
    pub fn snapshot(mut self, file: impl Into<PathBuf>) -> Self {
        self.settings.snapshot = Some(file.into());
        self
    }

    /// Writes the results to the snapshot, and notes what changed. So does `GALILEI_ACCEPT=1` in the
    /// environment.
    pub fn accept(mut self) -> Self {
        self.settings.accepts = true;
        self
    }

    /// Calls a sound solver at most 32 times. Claims that need refinement are left out, and named in
    /// a note.
    pub fn quick(mut self) -> Self {
        self.settings.quick = true;
        self
    }

    /// Names the source line of each failure or, if the check holds, the lines that no case ran.
    ///
    /// For a Rust scheme this needs the crate's feature `locate`, line information, which `cargo
    /// test` builds in by default, and x86-64 Linux. The test is started again in a child process
    /// that is traced, so what it does before the check is done again.
    pub fn locate(mut self) -> Self {
        self.settings.locate = true;
        self
    }

    /// Calls the solver from this many threads. The results are the same for any number.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.settings.jobs = jobs;
        self
    }

    /// Checks only part `index` (from 1) of `count`. The parts share out the symmetries, or the
    /// configurations of a matrix.
    pub fn shard(mut self, index: usize, count: usize) -> Self {
        self.settings.shard = Some([index, count]);
        self
    }

    /// Starts no solver call after this time. What is left undone is `inconclusive`.
    pub fn time_budget(mut self, budget: Duration) -> Self {
        self.settings.time_budget = Some(budget);
        self
    }

    /// Saves counterexamples in this folder, and runs those already in it first.
    pub fn counterexamples(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.counterexamples = Some(folder.into());
        self
    }

    /// Makes the check. It touches no file unless [`Check::counterexamples`] names a folder.
    pub fn run(&self) -> Result<Outcome, CheckError> {
        self.run_observed(&|_| {})
    }

    /// The same, while telling an observer what is being done.
    #[doc(hidden)]
    pub fn run_observed(
        &self,
        observer: &(dyn Fn(Progress) + Sync),
    ) -> Result<Outcome, CheckError> {
        let settings = self.settings.completed_for(&self.equation);
        // Trying advice takes more checks, and the silences of short ones would add up.
        let rerun = self.with_a_rerun();
        let (equation, scheme, settings) = (&self.equation, self.scheme_or(&rerun), &settings);
        let run = || match settings.is_one_plain_check() {
            true => run_and_advise(equation, scheme, settings, observer),
            false => {
                check_as_asked(&SchemeCheck { equation, scheme, settings }, settings, observer)
            }
        };
        self.in_the_users_words(Watch::current().over(run))
    }

    /// Runs one saved case, with the precision, limits, grids and tolerances that it was found under, and
    /// against its claim unless [`Check::expect`] has made another.
    pub fn replay(&self, saved: &Counterexample) -> Result<Outcome, CheckError> {
        let rerun = self.with_a_rerun();
        self.in_the_users_words(replay(
            &self.equation,
            self.scheme_or(&rerun),
            &self.settings,
            saved,
        ))
    }

    /// What the solver is sent in the two frames of a saved case.
    #[doc(hidden)]
    pub fn frames_of(&self, saved: &Counterexample) -> Result<[Problem; 2], CheckError> {
        frames_of(&self.equation, &self.scheme, &self.settings, saved)
    }

    fn with_a_rerun(&self) -> Option<Rerun<'_>> {
        self.settings.locate.then(|| Rerun::of(&self.scheme))
    }

    fn scheme_or<'a>(&'a self, rerun: &'a Option<Rerun>) -> &'a dyn Scheme {
        rerun.as_ref().map_or(&self.scheme, |rerun| rerun)
    }

    fn in_the_users_words(
        &self,
        result: Result<Outcome, CheckError>,
    ) -> Result<Outcome, CheckError> {
        let dialect = &self.settings.dialect;
        result.map(|outcome| outcome.spelt(dialect)).map_err(|error| error.spelt(dialect))
    }

    /// Makes the check, for a `#[test]`. Counterexamples are kept in `galilei-counterexamples/`,
    /// beside the package's Cargo.toml, and are run first from then on.
    ///
    /// # Panics
    /// If a claim does not hold, or the check cannot be made.
    #[track_caller]
    pub fn assert(mut self) {
        let thread = std::thread::current();
        self.settings.name = self.settings.name.or_else(|| thread.name().map(printable));
        self.settings.counterexamples.get_or_insert_with(|| DEFAULT_FOLDER.into());
        match self.run() {
            // A pass has to say what it left out. `--nocapture` shows it.
            Ok(outcome) if outcome.holds() => println!("{outcome}"),
            Ok(mut outcome) => {
                let is_saved = outcome.findings.iter().any(|finding| finding.saved.is_some());
                let replay = if is_saved {
                    "\n\nTo replay, run this test again: saved cases go first."
                } else {
                    ""
                };
                let advice =
                    outcome.advice.take().map(|advice| format!("\n\n{advice}")).unwrap_or_default();
                panic!("{outcome}{replay}{advice}\n")
            }
            Err(error) => panic!("{error}\n"),
        }
    }
}
