//! What must hold of the check of every generated solver.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use galilei_checker::{Finding, Problem, Progress};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::fault::Fault;
use super::habit::Habit;
use super::solver::Sound;

/// How one generated solver fared.
#[derive(Debug, PartialEq)]
pub enum Tried {
    /// The property holds: a fault failed a claim, or a sound solver met them all.
    Right,
    /// The property holds, though a claim was only left open.
    Open,
    /// Its fault acted in none of the cases that were drawn.
    Idle,
    /// The property fails. This gives the solver, and what the check said.
    Wrong(String),
}

/// If a fault of 5% or more acts in a case that was drawn, the check does not pass.
pub fn faulty_solver_is_caught(seed: u64) -> Tried {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let sound = Sound::draw(random);
    let fault = Fault::draw(sound, random);

    // The cases are all run in the original frame before any trial is planned.
    let (is_drawn, has_acted) = (AtomicBool::new(true), AtomicBool::new(false));
    let solver = |problem: &Problem| {
        let (added, is_watched) = (fault.in_problem(sound, problem), is_drawn.load(Relaxed));
        Ok(sound.solve(problem, &|site| {
            let added = added(site);
            if is_watched && added != 0.0 {
                has_acted.store(true, Relaxed);
            }
            added
        }))
    };
    let check = sound.check(sound.equation(), solver, seed);
    let outcome = check.run_observed(&|progress| {
        if let Progress::Planned(_) = progress {
            is_drawn.store(false, Relaxed);
        }
    });
    let wrong = |said: &dyn std::fmt::Display| {
        Tried::Wrong(format!("seed {seed}: {sound:?} with {fault:?}\n{said}"))
    };
    match outcome {
        Err(error) => wrong(&error),
        Ok(_) if !has_acted.load(Relaxed) => Tried::Idle,
        Ok(outcome) if outcome.holds() => wrong(&outcome),
        Ok(outcome) if outcome.findings.iter().any(Finding::is_refuted) => Tried::Right,
        Ok(_) => Tried::Open,
    }
}

/// Every claim of a sound solver holds, whatever its habits. A time-out may leave claims open.
pub fn sound_solver_is_not_blamed(seed: u64) -> Tried {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let (sound, habits, calls) = (Sound::draw(random), Habit::draw(random), AtomicUsize::new(0));
    let solver = |problem: &Problem| {
        let (mut solution, call) = (sound.solve(problem, &|_| 0.0), calls.fetch_add(1, Relaxed));
        // The last habit adds a field, which the first then rounds.
        habits.iter().rev().try_for_each(|habit| habit.act(call, problem, &mut solution))?;
        Ok(solution)
    };
    let equation =
        habits.iter().fold(sound.equation(), |equation, habit| habit.declared_in(equation));
    let times_out = habits.iter().any(|habit| matches!(habit, Habit::TimesOut(_)));
    let wrong = |said: &dyn std::fmt::Display| {
        Tried::Wrong(format!("seed {seed}: {sound:?} with {habits:?}\n{said}"))
    };
    match sound.check(equation, solver, seed).run() {
        Err(error) => wrong(&error),
        Ok(outcome) if outcome.holds() => Tried::Right,
        Ok(outcome) if times_out && !outcome.findings.iter().any(Finding::is_refuted) => {
            Tried::Open
        }
        Ok(outcome) => wrong(&outcome),
    }
}
