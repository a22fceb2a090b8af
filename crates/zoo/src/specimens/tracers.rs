//! Three tracers in one stream, by Lax and Wendroff's scheme. The solver may work in blocks.

use galilei_checker::{Cause, Dimension, Equation, Problem, Quantity, Solution, Symmetry};
use galilei_core::Grids;

use super::parts::{Answer, Fault, at, grid, spoiled};
use crate::Specimen;

const TRACERS: [&str; 3] = ["a", "b", "c"];
const BLOCK: usize = 8;
/// Beyond the steps of the longest case that is drawn unasked.
const LATE: usize = 700;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    LastIsFirstOrder,
    TakesFromTheNext,
    FirstBlockUnfiltered,
    LeansLate,
    LeansOnOneSize,
}

const EXCHANGE_FAULTS: &[Fault<Bug>] = {
    use {Cause::UnequalFields, Symmetry::Exchange};
    &[
        (Bug::LastIsFirstOrder, "the last tracer misses its correction", Exchange, UnequalFields),
        (Bug::TakesFromTheNext, "each tracer leaks into the next", Exchange, UnequalFields),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, bug, has_blocks| {
        let mut equation =
            Equation::new("tracers", 1).parameter(Quantity::velocity("speed", 0).within(-1.5, 1.5));
        equation.fields.extend(TRACERS.map(|name| Quantity::scalar(name, Dimension::new(0, 0, 1))));
        Specimen::sound(name, equation.interchangeable(TRACERS), move |p: &Problem| {
            solve(p, bug, has_blocks)
        })
        .on(Grids::default())
    };
    let in_blocks = |name, bug| make(name, bug, true).declaring(|check| check.block(BLOCK));
    let for_long = |name, bug| {
        make(name, bug, false)
            .declaring(|check| check.steps(2 * LATE).only([Symmetry::Reflection, Symmetry::Units]))
    };
    let on_many = |name, bug| {
        make(name, bug, false).declaring(|check| check.cases(300).only([Symmetry::Reflection]))
    };
    let mut specimens = spoiled(EXCHANGE_FAULTS, |name, bug| make(name, bug, false));
    specimens.extend([
        make("three tracers", None, false),
        in_blocks("tracers that are filtered at the edges of blocks", None),
        in_blocks("the first block is not filtered", Some(Bug::FirstBlockUnfiltered))
            .breaking(Symmetry::CellShift, Cause::Seam),
        for_long("tracers, for many steps", None),
        for_long("a stencil that leans after 700 steps", Some(Bug::LeansLate))
            .breaking(Symmetry::Reflection, Cause::OneSided),
        on_many("tracers, on many cases", None),
        on_many("a stencil that leans on 19 cells", Some(Bug::LeansOnOneSize))
            .breaking(Symmetry::Reflection, Cause::OneSided),
    ]);
    specimens
}

fn solve(problem: &Problem, bug: Option<Bug>, has_blocks: bool) -> Answer {
    let (n, h, dt) = grid(problem);
    assert!(!has_blocks || n % BLOCK == 0, "{n} cells are not whole blocks");
    let courant = problem.parameters["speed"] * dt / h;
    let mut tracers = TRACERS.map(|name| problem.fields[name].clone());
    for step in 0..problem.steps {
        let leans = (bug == Some(Bug::LeansLate) && step >= LATE)
            || (bug == Some(Bug::LeansOnOneSize) && n == 19);
        let advanced = |index: usize, i: usize| {
            let q = &tracers[index];
            let (left, right) = (at(q, i, -1), at(q, i, 1));
            let is_at_an_edge = has_blocks
                && [0, BLOCK - 1].contains(&(i % BLOCK))
                && !(bug == Some(Bug::FirstBlockUnfiltered) && i == 0);
            let diffusion = match bug {
                Some(Bug::LastIsFirstOrder) if index == 2 => courant.abs(),
                _ if is_at_an_edge => 1.5 * courant * courant,
                _ => courant * courant,
            };
            let slip = match bug {
                Some(Bug::TakesFromTheNext) => 1e-6 * (tracers[(index + 1) % 3][i] - q[i]),
                _ if leans => 1e-3 * (left - q[i]),
                _ => 0.0,
            };
            q[i] - 0.5 * courant * (right - left)
                + 0.5 * diffusion * (left + right - 2.0 * q[i])
                + slip
        };
        tracers = [0, 1, 2].map(|index| (0..n).map(|i| advanced(index, i)).collect());
    }
    Ok(Solution::new(TRACERS.into_iter().zip(tracers)))
}
