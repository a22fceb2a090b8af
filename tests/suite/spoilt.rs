//! Built-in schemes with their results changed.

use galilei_checker::{
    Check, Outcome, Problem, Scheme, Solution, SolveError, Symmetry, Verdict, equations,
};
use galilei_schemes::named;

/// A check of `ftcs`, with its result changed afterwards.
pub fn spoilt(change: impl Fn(&Problem, &mut Vec<f64>) + Sync) -> Check<impl Scheme> {
    let ftcs = named("ftcs").unwrap();
    Check::new(equations::burgers(), move |problem: &Problem| -> Result<Solution, SolveError> {
        let mut solution = ftcs.solve(problem)?;
        change(problem, &mut solution.fields["u"]);
        Ok(solution)
    })
}

pub fn failures(outcome: &Outcome) -> Vec<(Symmetry, Verdict)> {
    outcome
        .findings
        .iter()
        .filter(|finding| !finding.holds)
        .map(|finding| (finding.symmetry, finding.verdict))
        .collect()
}

/// The specimen of the zoo that has this name.
pub fn specimen(name: &str) -> galilei_zoo::Specimen {
    galilei_zoo::all(0).into_iter().find(|specimen| specimen.name == name).unwrap()
}

/// A check of a built-in scheme, with its request changed beforehand and its result afterwards.
pub fn altered(
    name: &str,
    before: impl Fn(&mut Problem) + Sync,
    after: impl Fn(&Problem, &mut Solution) + Sync,
) -> Check<impl Scheme> {
    let scheme = named(name).unwrap();
    Check::new(
        scheme.equation().clone(),
        move |problem: &Problem| -> Result<Solution, SolveError> {
            let mut changed = problem.clone();
            before(&mut changed);
            let mut solution = scheme.solve(&changed)?;
            after(problem, &mut solution);
            Ok(solution)
        },
    )
}

/// The seeds of a test whose result could depend on one: a few, or as many as `GALILEI_SEEDS` says.
pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("GALILEI_SEEDS").map_or(3, |count| count.parse().unwrap())
}
