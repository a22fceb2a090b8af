use serde::{Deserialize, Serialize};

use crate::named::Named;

/// In a wave speed, this name stands for the longest side of the domain over 2π.
pub(crate) const LONGEST_WAVE: &str = "length";

/// How long a stable step may be. The checker gives both frames a step that suits both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepRule {
    /// The Courant number: Δt · Σ (|velocity| + wave speed) / h over the axes stays below it.
    pub cfl: f64,
    /// The wave speed, as a product of powers of fields and parameters. Empty if there is none.
    pub wave_speed: Named<f64>,
    /// Further such speeds. The squares of all of them add up.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub more_waves: Vec<Named<f64>>,
    /// For a quantity k of dimension lengthᵖ / time, the number that k Δt Σ 1/hᵖ stays below.
    pub limits: Named<f64>,
}

impl StepRule {
    /// A Courant limit alone.
    pub fn cfl(cfl: f64) -> Self {
        Self { cfl, wave_speed: Named::default(), more_waves: Vec::new(), limits: Named::default() }
    }

    /// Adds waves: √(g h) is `[("g", 0.5), ("h", 0.5)]`.
    pub fn wave_speed<'a>(mut self, powers: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        self.wave_speed = powers.into_iter().collect();
        self
    }

    /// Adds another speed, whose square joins that of the first.
    pub fn and_wave_speed<'a>(mut self, powers: impl IntoIterator<Item = (&'a str, f64)>) -> Self {
        self.more_waves.push(powers.into_iter().collect());
        self
    }

    #[doc(hidden)]
    pub fn waves(&self) -> impl Iterator<Item = &Named<f64>> {
        [&self.wave_speed].into_iter().chain(&self.more_waves).filter(|powers| !powers.is_empty())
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
