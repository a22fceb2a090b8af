//! The wire protocol, version 1, in its two forms.

pub(crate) mod json;
pub(crate) mod text;

use galilei_checker::{Quantity, Solution};

pub(crate) const VERSION: u64 = 1;

/// What a solver answered.
#[derive(Debug, PartialEq)]
pub(crate) struct Reply {
    pub(crate) result: Result<Solution, String>,
    /// The parameters that it declares as its own.
    pub(crate) own: Option<Vec<Quantity>>,
}

impl Reply {
    fn failure(message: String) -> Self {
        Self { result: Err(message), own: None }
    }
}

/// What one line of the solver's standard output amounts to.
#[derive(Debug, PartialEq)]
pub(crate) enum Heard {
    Log,
    /// Part of a reply that goes on.
    More,
    /// Either a faulty reply or a line of log that looks like one. It counts if nothing follows.
    Doubtful(Reply),
    Reply(Reply),
}

#[cfg(test)]
pub(crate) mod tests {
    use galilei_checker::{Axis, Problem};
    use proptest::prelude::*;

    pub(crate) fn seeded() -> ProptestConfig {
        ProptestConfig {
            rng_seed: prop::test_runner::RngSeed::Fixed(0),
            failure_persistence: None,
            ..ProptestConfig::default()
        }
    }

    pub(super) fn finite_values() -> impl Strategy<Value = Vec<f64>> {
        prop::collection::vec(
            any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |v| v.is_finite()),
            3..20,
        )
    }

    pub(super) fn problem_with(u: Vec<f64>) -> Problem {
        Problem::new("burgers", vec![Axis::uniform(u.len(), 0.0, 8.0)], [0.0, 0.5], 52)
            .with_parameter("nu", 0.1)
            .with_field("u", u)
    }
}
