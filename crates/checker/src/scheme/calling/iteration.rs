//! The tolerances that an iterating solver is sent, and the error that they leave.
//!
//! That error is smooth in the input, so no last-bit probe sees it. It does fall with the
//! tolerance, while a fault stays.

/// Each tolerance that is tried is this many times smaller than the one before.
const TIGHTENING: f64 = 100.0;

#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    /// From the declared one down to the smallest that the solver takes, at which it is run.
    pub(super) tolerances: Vec<f64>,
    /// The smallest tolerance at which the result is not yet that of the last. Probes are run at
    /// it, so their distance bounds the error that is left.
    pub(super) looser: f64,
    /// Whether any tightening changed the result.
    pub(crate) is_followed: bool,
    /// The distance that the first probe showed, for each step.
    pub(crate) error_each_step: f64,
}

impl Iteration {
    pub(super) fn new(declared: f64, least: f64) -> Self {
        let mut tolerances = vec![declared];
        let mut next = declared / TIGHTENING;
        while next > least * (1.0 + 1e-6) {
            tolerances.push(galilei_core::digits::rounded(next, 6));
            next /= TIGHTENING;
        }
        if least < declared {
            tolerances.push(least);
        }
        Self { tolerances, looser: declared, is_followed: false, error_each_step: 0.0 }
    }

    pub(crate) fn tightest(&self) -> f64 {
        self.tolerances[self.tolerances.len() - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tolerances_run_from_the_declared_one_to_the_least_and_never_above() {
        assert_eq!(Iteration::new(1e-6, 1e-12).tolerances, [1e-6, 1e-8, 1e-10, 1e-12]);
        assert_eq!(Iteration::new(5e-9, 1e-12).tolerances, [5e-9, 5e-11, 1e-12]);
        assert_eq!(Iteration::new(1e-14, 1e-12).tolerances, [1e-14]);
    }
}
