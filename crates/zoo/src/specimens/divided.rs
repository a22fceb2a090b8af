//! Solvers with an option that must not change their result: blocks, a restart, and threads.

use std::sync::atomic::{AtomicU64, Ordering};

use galilei_checker::{Cause, Choice, Claim, Problem, Solution, Symmetry, equations};

use super::parts::{Answer, at, grid};
use crate::Specimen;

pub(super) fn specimens() -> Vec<Specimen> {
    let blocks = |name: &str, halo: isize| {
        Specimen::sound(name, equations::advection(), move |problem: &Problem| {
            in_blocks(problem, halo)
        })
        .declaring(|check| check.variant("ranks", [1, 2, 3]))
        .claiming(Symmetry::Variant, Claim::Bitwise)
    };
    let restarting = |name: &str, keeps_history: bool| {
        Specimen::sound(name, equations::heat(), move |problem: &Problem| {
            adams_bashforth(problem, keeps_history)
        })
        .declaring(|check| check.variant("restart", [false, true]))
    };
    let threaded = |name: &str, shares_a_variable: bool| {
        let switches = AtomicU64::new(0);
        Specimen::sound(name, equations::heat(), move |problem: &Problem| {
            on_threads(problem, shares_a_variable.then_some(&switches))
        })
        .declaring(|check| check.variant("threads", [1, 4]))
    };
    vec![
        blocks("variant: blocks that exchange two ghost cells", 2),
        blocks("variant: one ghost cell, where the limiter needs two", 1)
            .breaking(Symmetry::Variant, Cause::BlockEdge),
        restarting("variant: Adams–Bashforth restarts with its history", true),
        restarting("variant: Adams–Bashforth restarts without its history", false)
            .breaking(Symmetry::Variant, Cause::LostHistory),
        threaded("variant: each thread has its own variable", false),
        threaded("variant: a variable is shared between threads", true)
            .breaking(Symmetry::Variant, Cause::NotRepeatable),
    ]
}

fn count(problem: &Problem, option: &str) -> usize {
    problem.variant.get(option).and_then(Choice::count).unwrap_or(1)
}

/// Lax–Wendroff with van Leer's limiter. Beyond its halo, a block sees its last ghost cell again.
fn in_blocks(problem: &Problem, halo: isize) -> Answer {
    let ((n, h, dt), mut q) = (grid(problem), problem.fields["q"].clone());
    let (courant, ranks) = (problem.parameters["a"] * dt / h, count(problem, "ranks"));
    let (halo, downwind) = (if ranks == 1 { 2 } else { halo }, if courant > 0.0 { 1 } else { -1 });
    for _ in 0..problem.steps {
        let mut new = Vec::new();
        for rank in 0..ranks {
            let [low, high] = [rank, rank + 1].map(|edge| (edge * n / ranks) as isize);
            let seen = |i: isize| at(&q, 0, i.clamp(low - halo, high - 1 + halo));
            let leaving = |i: isize| {
                let (behind, ahead) = (seen(i) - seen(i - downwind), seen(i + downwind) - seen(i));
                let slope =
                    if behind * ahead > 0.0 { behind * ahead / (behind + ahead) } else { 0.0 };
                seen(i) + (1.0 - courant.abs()) * slope
            };
            new.extend(
                (low..high).map(|i| seen(i) - courant.abs() * (leaving(i) - leaving(i - downwind))),
            );
        }
        q = new;
    }
    Ok(Solution::new([("q", q)]))
}

fn diffusion(problem: &Problem, q: &[f64]) -> Vec<f64> {
    let (n, h, dt) = grid(problem);
    let number = problem.parameters["kappa"] * dt / (h * h);
    (0..n).map(|i| number * (at(q, i, -1) + at(q, i, 1) - 2.0 * q[i])).collect()
}

/// Each step is taken in two halves, since this method is stable only to half of Euler's step.
fn adams_bashforth(problem: &Problem, keeps_history: bool) -> Answer {
    let (mut q, mut before) = (problem.fields["q"].clone(), None);
    let restarts = problem.variant.get("restart") == Some(&true.into());
    for step in 0..problem.steps {
        if restarts && !keeps_history && step == problem.steps / 2 {
            before = None;
        }
        for _ in 0..2 {
            let now = diffusion(problem, &q);
            for ((q, now), before) in q.iter_mut().zip(&now).zip(before.as_ref().unwrap_or(&now)) {
                *q += 0.75 * now - 0.25 * before;
            }
            before = Some(now);
        }
    }
    Ok(Solution::new([("q", q)]))
}

/// The threads are simulated, so that a seed always scores the same. Every so often one is paused
/// between writing its variable and reading it, and the next one writes it.
fn on_threads(problem: &Problem, switches: Option<&AtomicU64>) -> Answer {
    const WRITES_BETWEEN_SWITCHES: u64 = 37;
    let (mut q, threads) = (problem.fields["q"].clone(), count(problem, "threads"));
    for _ in 0..problem.steps {
        let changes = diffusion(problem, &q);
        for (i, q) in q.iter_mut().enumerate() {
            let is_overwritten = threads > 1
                && switches.is_some_and(|count| {
                    count.fetch_add(1, Ordering::Relaxed).is_multiple_of(WRITES_BETWEEN_SWITCHES)
                });
            *q += at(
                &changes,
                i,
                if is_overwritten { (changes.len() / threads) as isize } else { 0 },
            );
        }
    }
    Ok(Solution::new([("q", q)]))
}
