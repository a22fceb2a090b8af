//! The round-off that plain arithmetic leaves in a run, relative to the scales of its fields.
//!
//! Each step rounds a value by ε times its size. Those errors are independent, so they add up as
//! √steps. Δt and h are differences of times and of coordinates, so they lose digits in proportion
//! to how far the frame is from zero; that error is the same in every step, and spoils what the run
//! changes.

use std::f64::consts::TAU;

use crate::judge::subject::Magnitudes;

/// Errors in the clock and the coordinates are bounded outright, not estimated, so they need only a
/// sixteenth of the margin that the rest of the floor gets.
const BOUND_SHARE: f64 = 1.0 / 16.0;
/// A run that changes the fields by this share feels errors in h and Δt in full.
const FULL_CHANGE: f64 = 0.01;

/// What the estimate needs to know of the original run.
pub(super) struct RoundOff<'a> {
    pub(super) epsilon: f64,
    pub(super) steps: f64,
    pub(super) scales: &'a [f64],
    /// The largest ratio of a field's size to its scale.
    pub(super) condition: f64,
    /// How far the run moved the fields.
    pub(super) change: f64,
    pub(super) mesh_moves: bool,
}

impl RoundOff<'_> {
    pub(super) fn in_frame(&self, frame: &Magnitudes) -> f64 {
        let added = frame.added.iter().zip(self.scales).map(|(added, scale)| added / scale);
        let of_values = self.steps.sqrt() * (self.condition + added.fold(0.0, f64::max));
        // On a fixed grid, an error in h or Δt spoils only what the run changes.
        let exposure =
            if self.mesh_moves { 1.0 } else { (self.change * FULL_CHANGE.recip()).min(1.0) };
        let of_the_frame = BOUND_SHARE * exposure * (frame.clock + self.of_coordinates(frame));
        self.epsilon * (of_values + of_the_frame)
    }

    /// What the rounding of positions does to a run, in units of the last place.
    fn of_coordinates(&self, frame: &Magnitudes) -> f64 {
        let of_spacings =
            if self.mesh_moves { frame.cells_out * self.steps.sqrt() } else { frame.cells_out };
        // A semi-Lagrangian step rounds x − uΔt in the same way every time, so that adds up.
        of_spacings + TAU * frame.lengths_out * self.steps
    }
}
