//! `ftcs` inside [`Comoving`], which makes any fixed-grid scheme exact under boosts.

use galilei_core::{Claim, Comoving, Problem, Scheme, SolveError, Symmetry, equations};

use crate::BuiltIn;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let solve = |problem: &Problem| {
        let wrapped = Comoving::new(equations::burgers(), super::ftcs::solve);
        wrapped.map_err(|error| SolveError::Failed(error.to_string()))?.solve(problem)
    };
    let summary = "ftcs in the frame of the mean velocity";
    let scheme = BuiltIn::new("comoving-ftcs", summary, equations::burgers(), solve);
    vec![scheme.claim(&[Symmetry::Boost], Claim::Exact)]
}
