//! What the judge asks of a case, whatever its subject and its kind of domain.

use std::fmt::Display;

use galilei_core::domain::Matched;

use super::{AnyState, Frames, Pictured};

/// A case is what a subject makes a problem from. `Display` describes it to the user.
pub trait AnyCase: Clone + PartialEq + Display + Send + Sync {
    /// What the solver is given in one frame.
    type Problem: Send + Sync;
    type State: AnyState;

    fn steps(&self) -> usize;

    /// How many cells or particles it has.
    fn points(&self) -> usize;

    /// Cells times steps.
    fn work(&self) -> f64 {
        self.points() as f64 * self.steps() as f64
    }

    /// The number by which reports tell its refinements apart.
    fn resolution(&self) -> usize {
        self.points()
    }

    /// Whether the data has jumps, so that only the L1 norm of a defect can vanish.
    fn is_rough(&self) -> bool {
        false
    }

    /// The value of a field at this index, as its user would look for it: "cell 3 (x = 0.875)".
    fn name_point(&self, state: &Self::State, field: &str, index: usize) -> String;

    /// The case in words, with what only its problem shows.
    fn in_words(&self, _: &Self::Problem) -> String {
        self.to_string()
    }

    /// One field in both frames, if the subject can draw it.
    fn picture(&self, _: &Self::State, _: Pictured) -> Option<Frames> {
        None
    }

    // The rest is for solvers that may move their points.

    /// The length by which distances between points are divided.
    fn shortest_side(&self) -> f64 {
        1.0
    }

    /// The most cells along any axis.
    fn most_cells_across(&self) -> usize {
        self.resolution()
    }

    /// Whether the solver moved the points by more than this share of their coordinates.
    fn has_moved(&self, _: &Self::Problem, _: &Self::State, _rounding: f64) -> bool {
        false
    }

    /// The other frame's fields on the points of the original run. Points that agree to `rounding`
    /// times the length are the same points.
    fn matched(&self, _original: &Self::State, back: &Self::State, _rounding: f64) -> Matched {
        let fields = back.fields().values().cloned().collect();
        Matched { fields, node_defect: 0.0, interpolation: None }
    }

    /// What the solver may move.
    fn positions_in_words(&self) -> &'static str {
        "the positions of the points"
    }
}
