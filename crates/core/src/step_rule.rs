use serde::{Deserialize, Serialize};

use crate::Named;

/// How long a stable step may be. The checker gives both frames a step that suits both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepRule {
    /// The Courant number: Δt · Σ (|velocity| + wave speed) / h over the axes stays below it.
    pub cfl: f64,
    /// The wave speed, as a product of powers of fields and parameters. Empty if there is none.
    pub wave_speed: Named<f64>,
    /// For a parameter k of dimension lengthᵖ / time, the number that k Δt Σ 1/hᵖ stays below.
    pub limits: Named<f64>,
}

impl StepRule {
    /// A Courant limit alone.
    pub fn cfl(cfl: f64) -> Self {
        Self { cfl, wave_speed: Named::default(), limits: Named::default() }
    }

    /// Adds waves: √(g h) is `[("g", 0.5), ("h", 0.5)]`.
    pub fn wave_speed<'a>(mut self, powers: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        self.wave_speed = powers.into_iter().collect();
        self
    }

    /// Adds the limit of a higher derivative: ν Δt / h² ≤ 0.1 is `limit("nu", 0.1)`.
    pub fn limit(mut self, parameter: &str, number: f64) -> Self {
        self.limits.set(parameter, number);
        self
    }
}

impl Default for StepRule {
    fn default() -> Self {
        Self::cfl(0.4)
    }
}
