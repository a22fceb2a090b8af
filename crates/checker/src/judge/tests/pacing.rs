//! Steps towards extreme units, on a clock that only the made-up solver moves.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use galilei_core::Symmetry::Units;
use galilei_core::{Factors, SolveError, Transform, Verdict};

use super::made_up::{Call, MadeUp, Toy};
use crate::judge::{Caution, Screen, Stop, Trial, Watch};

const CAUTION: Caution = Caution::LengthsAndLongerTimes;

fn length(call: &Call) -> f64 {
    call.frame.changes().iter().map(|change| change.factors.length).product()
}

/// A sound solver whose calls take these seconds, and the seconds of each call that it has had. Its
/// trials are at length × 1e-8 and 1e8.
fn taking(
    caution: Caution,
    seconds: impl Fn(&Call) -> f64 + Send + Sync + 'static,
) -> (MadeUp, Arc<Mutex<Vec<f64>>>) {
    let times = Arc::new(Mutex::new(Vec::new()));
    let (read, written) = (times.clone(), times.clone());
    let clock = move || Duration::from_secs_f64(read.lock().unwrap().iter().sum());
    let mut subject = Watch::with_clock(clock, None, |_| {}).over(|| {
        MadeUp::new(Units, move |call, _| {
            written.lock().unwrap().push(seconds(call));
            Ok(())
        })
    });
    subject.caution = caution;
    (subject, times)
}

fn longest(times: &Mutex<Vec<f64>>) -> f64 {
    times.lock().unwrap().iter().copied().fold(0.0, f64::max)
}

fn range(subject: &MadeUp) -> [f64; 2] {
    let finding = subject.finding();
    assert_eq!(finding.verdict, Verdict::Exact, "{finding}");
    finding.exact_within.unwrap()["length"]
}

#[test]
fn a_fast_solver_pays_three_steps_each_way_for_any_number_of_jobs() {
    for jobs in [1, 4] {
        let (mut subject, _) = taking(CAUTION, |_| 0.09);
        subject.settings.jobs = jobs;
        assert_eq!(range(&subject), [1e-8, 1e8]);
        assert_eq!(subject.calls().len(), 2 + 2 + 2 * 3);
    }
}

#[test]
fn work_that_grows_as_a_volume_is_noticed_within_a_minute_however_small_it_starts() {
    for power in [-3, 3] {
        for tenths in 11..=90 {
            let start = 10.0_f64.powf(-f64::from(tenths) / 10.0);
            let (subject, times) =
                taking(CAUTION, move |call| 1e-4 + start * length(call).powi(power));
            let [low, high] = range(&subject);
            assert!(longest(&times) < 60.0, "{start}: {times:?}");
            let (cut, whole) = if power < 0 { (1.0 / low, high) } else { (high, 1.0 / low) };
            assert!(whole == 1e8 && (4.0..2e3).contains(&cut), "{start}: {low} to {high}");
        }
    }
}

#[test]
fn a_solver_that_is_slow_already_takes_shorter_steps() {
    let (subject, times) = taking(CAUTION, |call| 1.0 / length(call).powi(3));
    assert_eq!((range(&subject), longest(&times)), ([0.25, 1e8], 64.0));
}

#[test]
fn a_quick_check_takes_shorter_steps_only_once_the_time_is_not_level() {
    let steps = |seconds: fn(&Call) -> f64| {
        let (mut subject, times) = taking(Caution::ShorterLengths, seconds);
        subject.settings.quick = true;
        assert!(subject.finding().holds && longest(&times) < 60.0, "{times:?}");
        subject.calls().iter().map(length).filter(|length| (1e-7..1.0).contains(length)).count()
    };
    assert_eq!(steps(|call| if call.is_original() { 0.4 } else { 0.7 }), 3);
    // Three times the usual at the first step, so a whole second one would take ten minutes.
    assert!(steps(|call| 0.6 + 1.2 * (0.125 / length(call)).powi(3)) > 1);
}

#[test]
fn the_reason_says_how_far_it_went_and_why() {
    let (subject, _) = taking(CAUTION, |call| 0.01 / length(call).powi(3).min(1.0));
    let reason = "nothing beyond length × 0.25 was tested: at length × 0.125 a call takes 5.1 s, \
        against 0.01 s in the original frame";
    assert_eq!(subject.finding().reason.as_deref(), Some(reason));
}

#[test]
fn a_call_is_too_slow_only_past_a_second_and_ten_times_the_original() {
    let is_cut = |usual: f64, small: f64| {
        let seconds = move |call: &Call| if length(call) < 1.0 { small } else { usual };
        range(&taking(CAUTION, seconds).0)[0] > 1e-8
    };
    let times = [(1e-6, 0.9), (1e-6, 1.1), (1.0, 9.0), (1.0, 11.0)];
    assert_eq!(times.map(|(usual, small)| is_cut(usual, small)), [false, true, false, true]);
}

#[test]
fn a_solver_that_compiles_for_each_length_keeps_its_range_and_gets_no_more_steps() {
    let last = Mutex::new(0.0);
    let (subject, times) = taking(CAUTION, move |call| {
        let is_cached = std::mem::replace(&mut *last.lock().unwrap(), length(call)) == length(call);
        if is_cached { 1e-3 } else { 30.0 }
    });
    assert_eq!(range(&subject), [1e-8, 1e8]);
    assert_eq!(times.lock().unwrap().iter().filter(|&&time| time == 30.0).count(), 1 + 2 + 2 * 3);
}

#[test]
fn a_machine_that_becomes_busy_costs_no_range() {
    let is_busy = AtomicBool::new(false);
    let (subject, _) = taking(CAUTION, move |call| {
        is_busy.fetch_or(!call.is_original(), Ordering::Relaxed);
        if is_busy.load(Ordering::Relaxed) { 5.0 } else { 1e-3 }
    });
    assert_eq!(range(&subject), [1e-8, 1e8]);
}

fn rescaled(subject: &MadeUp, lengths: &[f64]) -> Trial<Toy> {
    let part = |&length: &f64| Transform::Units(Factors::from([length, 1.0, 1.0]));
    Trial::new(subject.trial().original, Transform::Composite(lengths.iter().map(part).collect()))
}

#[test]
fn no_product_and_no_saved_case_goes_past_where_the_solver_is_too_slow() {
    let (subject, times) = taking(CAUTION, |call| 1e-3 / length(call).powi(3));
    let too_far = rescaled(&subject, &[0.125, 0.125, 0.125]);
    assert!(matches!(too_far.compare(&subject), Err(Stop::Skipped(why)) if why.contains("beyond")));
    assert!(!Screen::of_one(&subject, too_far).is_exact());
    assert!(rescaled(&subject, &[1e-6, 2e5]).compare(&subject).is_ok() && longest(&times) < 60.0);
}

#[test]
fn with_no_steps_a_slow_trial_makes_later_ones_take_them() {
    let (subject, _) = taking(Caution::None, |call| 1e-3 + 1e-8 / length(call).powi(3));
    let is_run = |length| rescaled(&subject, &[length]).compare(&subject).is_ok();
    assert_eq!([1e-3, 1e-6, 1e6].map(is_run), [true, false, true]);
}

#[test]
fn a_step_that_times_out_leaves_the_claim_open() {
    let mut subject = MadeUp::new(Units, |call, _| match length(call) == 0.125 {
        true => Err(SolveError::TimedOut("too late".into())),
        false => Ok(()),
    });
    subject.caution = CAUTION;
    assert_eq!(subject.finding().mark(), "OPEN");
}
