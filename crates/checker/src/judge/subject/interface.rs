//! A subject is anything that can be run in a frame: a scheme with its equation, or an OpenFOAM case.

use std::borrow::Cow;

use galilei_core::{Symmetry, Transform};

use super::{AnyCase, Budget, Caution, Run, Stop};
use crate::settings::Settings;

pub type ProblemOf<S> = <<S as Subject>::Case as AnyCase>::Problem;
pub type StateOf<S> = <<S as Subject>::Case as AnyCase>::State;

/// Whether a transformation also acts on the scheme's own parameters. `units` always does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SchemeParameters {
    Kept,
    Transformed,
}

/// What a probe's distance from its run is put down to.
#[derive(Clone, Copy, PartialEq)]
pub enum NoiseSource {
    /// Round-off, which all fields amplify alike and within a limit.
    RoundOff,
    /// That, and an iteration whose tolerance the judge sets.
    Iteration {
        /// How far each step moves the result when the tolerance is looser.
        error_each_step: f64,
    },
    /// Each field has an iteration of its own, and so its own noise.
    EachField,
}

/// One field at the start of a run.
#[derive(Default)]
pub struct Start<'a> {
    pub values: Cow<'a, [f64]>,
    /// How many values in a row belong to one point.
    pub components: usize,
    /// If it is constant, it is measured against the speeds in the problem.
    pub is_a_velocity: bool,
    /// The solver is not meant to change it.
    pub is_static: bool,
    /// The problem is steady, so these values say nothing of the size of the result.
    pub is_a_guess: bool,
    /// The size that its values are declared to have, or zero.
    pub usual_size: f64,
}

/// How large a frame makes the numbers that a solver rounds. What is left zero, probes must find.
#[derive(Default)]
pub struct Magnitudes {
    /// For each field, what the frame adds to it.
    pub added: Vec<f64>,
    /// The largest time, in steps.
    pub clock: f64,
    /// The largest coordinate, in cells.
    pub cells_out: f64,
    /// The distance of the domain from the origin, in its own lengths.
    pub lengths_out: f64,
}

/// What measuring needs. Each later stage asks for a little more, in a trait of its own.
pub trait Subject: Clone + Send + Sync {
    type Case: AnyCase;

    fn settings(&self) -> &Settings;
    fn budget(&self) -> &Budget;
    fn with_budget(&self, budget: Budget) -> Self;

    /// The problem of a case, in the original frame.
    fn problem(&self, case: &Self::Case) -> ProblemOf<Self>;

    /// The same, if the solver may be given it both there and in another frame.
    fn admitted(
        &self,
        case: &Self::Case,
        _: &Transform,
        _: SchemeParameters,
    ) -> Option<ProblemOf<Self>> {
        Some(self.problem(case))
    }

    /// A problem of the original frame, as it is in another.
    fn posed(
        &self,
        problem: &ProblemOf<Self>,
        frame: &Transform,
        parameters: SchemeParameters,
    ) -> Result<ProblemOf<Self>, Stop>;

    /// Solves a problem that is posed in a frame, and transforms the result back.
    fn run(&self, posed: &ProblemOf<Self>, frame: &Transform) -> Result<Run<StateOf<Self>>, Stop>;

    /// Makes a run again, with the last bits of its input changed and any iteration looser. Each
    /// `stream` changes other bits.
    fn probe(
        &self,
        posed: &ProblemOf<Self>,
        frame: &Transform,
        run: &Run<StateOf<Self>>,
        stream: u64,
    ) -> Result<Run<StateOf<Self>>, Stop>;

    fn noise_source(&self) -> NoiseSource;

    /// How each field of a result started.
    fn starts<'a>(&self, problem: &'a ProblemOf<Self>, result: &StateOf<Self>) -> Vec<Start<'a>>;

    /// The speed of the waves in a problem, if that is known.
    fn wave_speed(&self, _: &ProblemOf<Self>) -> f64 {
        0.0
    }

    fn magnitudes(&self, _posed: &ProblemOf<Self>, _frame: &Transform) -> Magnitudes {
        Magnitudes::default()
    }

    /// Whether the data is the user's, which may be a steady state.
    fn starts_from_given_data(&self) -> bool;

    /// The problem with its data changed by about this share, if that must change the result.
    fn with_other_data(&self, _: &ProblemOf<Self>, _share: f64) -> Option<ProblemOf<Self>> {
        None
    }

    /// Which of its rescalings are approached in steps.
    fn caution(&self) -> Caution {
        Caution::None
    }

    /// The same subject, whose calls are shown as part of a stage.
    fn for_task(&self, stage: &'static str, symmetry: Symmetry) -> Self {
        self.with_budget(self.budget().for_task(stage, symmetry))
    }

    /// The same subject, for at most this many more cells times steps.
    fn allowed(&self, work: f64) -> Self {
        self.with_budget(self.budget().allowing(work))
    }

    /// Does something with at most this much of the work that is left.
    fn within<T>(&self, work: f64, task: impl FnOnce(&Self) -> T) -> T {
        self.budget().lend(work, |share| task(&self.with_budget(share)))
    }

    fn work_left(&self) -> f64 {
        self.budget().work_left()
    }
}
