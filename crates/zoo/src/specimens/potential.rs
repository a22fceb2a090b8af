//! Poisson's equation in a plane, by finite volumes and conjugate gradients.

use galilei_checker::BoundaryKind::{self, Fixed, Periodic, Slip};
use galilei_checker::{Cause, Limits, Problem, Solution, Symmetry};
use galilei_core::Grids;

use super::lattice::built_in;
use super::parts::{Answer, Fault, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    HighEndAWholeCellAway,
    SpacingOfX,
    AbsoluteResidual,
    SourceFromTheLeft,
}

const FAULTS: &[Fault<Bug>] = {
    use {Cause::*, Symmetry::*};
    &[
        (
            Bug::HighEndAWholeCellAway,
            "steady, with the high x end a whole cell away",
            Reflection,
            Boundary,
        ),
        (Bug::SpacingOfX, "steady, with dx for dy", AxisSwap, WrongSpacing),
        (
            Bug::AbsoluteResidual,
            "steady, stopped at an absolute residual",
            Units,
            HardCodedConstant,
        ),
        (
            Bug::SourceFromTheLeft,
            "steady, with the source leaning to the left",
            Reflection,
            OneSided,
        ),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    let make = |name: &str, kinds: &[BoundaryKind], bug, reads_values: bool| {
        let grids = Grids { boundaries: kinds.to_vec(), ..Grids::default() };
        Specimen::sound(name, built_in("poisson", 2), move |p: &Problem| {
            solve(p, bug, reads_values)
        })
        .on(grids)
    };
    let holding_zero = |specimen: Specimen| {
        specimen.declaring(|check| check.limits(Limits::default().range("fixed-value", 0.0, 0.0)))
    };
    let mut specimens = spoiled(FAULTS, |name, bug| make(name, &[Fixed], bug, true));
    specimens.extend([
        make("steady, with ends of any kind", &[Periodic, Slip, Fixed], None, true),
        make("steady, with no end fixed", &[Periodic, Slip], None, true),
        holding_zero(make("steady, with ends that hold zero", &[Fixed], None, false)),
        holding_zero(make(
            "steady, with zero a whole cell from one end",
            &[Fixed],
            Some(Bug::HighEndAWholeCellAway),
            false,
        ))
        .breaking(Symmetry::Reflection, Cause::Boundary),
    ]);
    specimens
}

/// −Δq as a diagonal, and the weight of each neighbour.
#[derive(Default)]
struct Row {
    diagonal: f64,
    neighbours: Vec<(usize, f64)>,
}

fn solve(problem: &Problem, bug: Option<Bug>, reads_values: bool) -> Answer {
    let (shape, f) = (problem.shape(), &problem.fields["f"]);
    let (mut rows, mut sides) = (Vec::new(), Vec::new());
    for cell in 0..f.len() {
        let (mut row, mut side) = (Row::default(), f[cell] / problem.parameters["kappa"]);
        for (axis, stride) in [(0, shape[1]), (1, 1)] {
            let spacing =
                problem.axes[if bug == Some(Bug::SpacingOfX) { 0 } else { axis }].spacing();
            let (weight, count, place) =
                (spacing.powi(-2), shape[axis], cell / stride % shape[axis]);
            let ends = problem.axes[axis].ends.as_ref().expect("they are declared");
            for (high, end) in ends.iter().enumerate() {
                let next = (place + if high == 1 { 1 } else { count - 1 }) % count;
                let neighbour = cell - place * stride + next * stride;
                if next.abs_diff(place) == 1 || end.kind == Periodic {
                    row.diagonal += weight;
                    row.neighbours.push((neighbour, weight));
                    if bug == Some(Bug::SourceFromTheLeft) && (axis, high) == (0, 0) {
                        side += 0.1 * (f[neighbour] - f[cell]) / problem.parameters["kappa"];
                    }
                } else if end.kind == Fixed {
                    let is_far = bug == Some(Bug::HighEndAWholeCellAway) && (axis, high) == (0, 1);
                    let weight = if is_far { weight } else { 2.0 * weight };
                    row.diagonal += weight;
                    side += if reads_values { weight * end.values["q"] } else { 0.0 };
                }
            }
        }
        rows.push(row);
        sides.push(side);
    }
    let apply = |q: &[f64]| {
        // With no fixed end, this holds the mean at zero. Conjugate gradients would otherwise diverge
        // once round-off is all that is left.
        let held = if problem.has_a_fixed_end() {
            0.0
        } else {
            rows[0].diagonal * q.iter().sum::<f64>() / q.len() as f64
        };
        let of_row = |(row, own): (&Row, &f64)| {
            held + row.diagonal * own
                - row.neighbours.iter().map(|&(at, weight)| weight * q[at]).sum::<f64>()
        };
        rows.iter().zip(q).map(of_row).collect()
    };
    let enough = if bug == Some(Bug::AbsoluteResidual) { 1e-14 } else { 0.0 };
    Ok(Solution::new([("q", super::parts::conjugate_gradients(apply, &sides, enough))]))
}
