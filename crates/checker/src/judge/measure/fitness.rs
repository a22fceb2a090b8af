//! Whether original runs are fit to judge a symmetry by.

use std::sync::Arc;

use galilei_core::digits::small;
use galilei_core::text::printable;

use super::noise::{BLIND, DECLARE_THE_TOLERANCE, hides_a_fault};
use super::scales::variation_and_size;
use super::{MARGIN, OriginalRun};
use crate::judge::subject::{AnyCase, AnyState, NoiseSource, ORIGINAL_FRAME, ProblemOf, Subject};

/// An undeclared single-precision solver changes the input that it hands back by less than this.
const SINGLE_ROUNDING: f64 = 1e-6;
/// A change of the data that any solver's result must show.
const NUDGE: f64 = 1e-3;

pub(crate) const IGNORES_THE_DATA: &str = "returns the same values whatever the initial data";

/// Says so if a run's noise is high enough to hide a fault.
pub(crate) fn why_too_noisy<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> Option<String> {
    let iteration = run.iteration_bound(None);
    if iteration > BLIND {
        return Some(format!(
            "at the smallest tolerance that the solver follows, its iteration may leave an error of \
             {}, which could hide a fault\non {}",
            small(iteration),
            run.case
        ));
    }
    let noisy = noisy_fields(run);
    if !noisy.is_empty() && changes_only_noise(subject, run) {
        return Some(format!(
            "the only fields that change have so much noise that it could hide a fault: {}\non {}",
            noisy.join(", "),
            run.case
        ));
    }
    let noise = run.amplification * run.own_estimate(subject);
    if run.amplification <= subject.settings().arithmetic().most_amplification
        || subject.settings().tolerance.is_some_and(|tolerance| noise <= tolerance)
    {
        return None;
    }
    let cause = if !gives_the_same_bits(subject, run, &run.problem) {
        "The solver gives different answers to the same request: look for random numbers, races, \
         or state kept between calls"
            .into()
    } else if subject.noise_source() == NoiseSource::RoundOff {
        format!(
            "The run is unstable or ill-conditioned, or it adapts its steps. {DECLARE_THE_TOLERANCE}"
        )
    } else {
        "The run is unstable or ill-conditioned".into()
    };
    Some(format!(
        "changing the input in its last bit moves the result by {}, which could hide a fault. \
         {cause}\non {}",
        small(noise),
        run.case
    ))
}

/// The fields that are not compared, since their own noise would hide a fault.
fn noisy_fields<C: AnyCase>(run: &OriginalRun<C>) -> Vec<String> {
    let fields = run.run.state.fields().iter().zip(&run.field_noise);
    let noisy = fields.filter(|(_, noise)| hides_a_fault(**noise));
    noisy.map(|((name, _), _)| format!("`{}`", printable(name))).collect()
}

/// Says so if the solver does nothing that a symmetry could test.
pub(crate) fn why_trivial<S: Subject>(
    subject: &S,
    runs: &[Arc<OriginalRun<S::Case>>],
) -> Option<String> {
    let first = runs.first()?;
    let what = if runs.iter().all(|run| returns_its_input(subject, run)) {
        if subject.starts_from_given_data() {
            "returns this data unchanged, as it would a steady state"
        } else {
            "returns its input unchanged"
        }
    } else if runs.iter().all(|run| returns_a_constant(subject, run)) {
        "returns a constant"
    } else if ignores_the_data(subject, first) {
        if is_steady(subject, first) {
            "returns the same values whatever the static fields, the parameters and the ends"
        } else {
            IGNORES_THE_DATA
        }
    } else {
        return None;
    };
    Some(format!("the solver {what}, so no symmetry is tested"))
}

/// Whether one run gives back its input, or a constant.
pub(crate) fn does_nothing<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    returns_its_input(subject, run) || returns_a_constant(subject, run)
}

/// For each field, what arithmetic and printing alone can do to its values.
pub(super) fn roundings<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> Vec<f64> {
    let places = run.run.last_places.fields.iter().zip(&run.scales);
    let printing = places.map(|(place, scale)| place / scale).fold(0.0, f64::max);
    let shared = MARGIN * run.rounding(subject) + printing.min(NUDGE);
    run.allowed_noise().into_iter().map(|own| shared + MARGIN * own).collect()
}

fn changes_only_noise<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    run.changes.iter().zip(roundings(subject, run)).all(|(change, rounding)| *change <= rounding)
}

fn returns_its_input<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    let ignores_last_bits =
        subject.noise_source() == NoiseSource::RoundOff && run.amplification == 0.0;
    let only_rounds = ignores_last_bits && run.change() < SINGLE_ROUNDING;
    !run.mesh_moves && (changes_only_noise(subject, run) || only_rounds)
}

fn returns_a_constant<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    constant_fields(subject, run).into_iter().all(|is_constant| is_constant)
}

/// For each field, whether it is static or ends the same everywhere.
pub(super) fn constant_fields<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> Vec<bool> {
    let (starts, roundings) =
        (subject.starts(&run.problem, &run.run.state), roundings(subject, run));
    run.run
        .state
        .fields()
        .values()
        .enumerate()
        .map(|(field, values)| {
            let [variation, _] = variation_and_size(&[values], starts[field].components);
            starts[field].is_static || variation / run.scales[field] <= roundings[field]
        })
        .collect()
}

fn is_steady<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    subject.starts(&run.problem, &run.run.state).iter().any(|start| start.is_a_guess)
}

fn ignores_the_data<S: Subject>(subject: &S, run: &OriginalRun<S::Case>) -> bool {
    let Some(other) = subject.with_other_data(&run.problem, NUDGE) else { return false };
    if !is_steady(subject, run) {
        return gives_the_same_bits(subject, run, &other);
    }
    // The data of a steady problem comes back as a part of the state.
    let Ok(other) = subject.run(&other, ORIGINAL_FRAME) else { return false };
    let pairs = run.run.state.fields().values().zip(other.state.fields().values());
    pairs
        .zip(subject.starts(&run.problem, &run.run.state))
        .all(|((own, other), start)| start.is_static || own == other)
}

fn gives_the_same_bits<S: Subject>(
    subject: &S,
    run: &OriginalRun<S::Case>,
    problem: &ProblemOf<S>,
) -> bool {
    subject.run(problem, ORIGINAL_FRAME).is_ok_and(|other| other.state == run.run.state)
}
