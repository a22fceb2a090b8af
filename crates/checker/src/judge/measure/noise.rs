//! What can differ between two frames through no fault of the solver.

/// A defect counts once it is this many times the noise that was estimated or sampled.
pub const MARGIN: f64 = 32.0;
/// Noise, or a last printed place, above this share of a field's scale hides any ordinary fault.
pub(super) const BLIND: f64 = 0.01;

pub(crate) const DECLARE_THE_TOLERANCE: &str = "If the solver has a tolerance, declare it with \
    `--solver-tolerance`, and read `tolerance` from each request";

#[derive(Clone)]
pub(super) struct Noise {
    pub(super) round_off: f64,
    /// A bound on what an iteration leaves.
    pub(super) iteration: f64,
    /// What each field has besides. It is infinite for one that is left out.
    pub(super) of_fields: Vec<f64>,
    /// The user's fixed bound on an exact defect, in place of the first two.
    pub(super) tolerance: Option<f64>,
}

impl Noise {
    /// The largest defect that is still noise, in a field that has none of its own.
    pub(super) fn threshold(&self) -> f64 {
        self.tolerance.unwrap_or(MARGIN * self.round_off + self.iteration)
    }
}

/// Whether a field with this much noise of its own is of no use.
pub(super) fn hides_a_fault(field_noise: f64) -> bool {
    MARGIN * field_noise > BLIND
}
