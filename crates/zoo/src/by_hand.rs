//! The test that people write by hand: one sine wave, one boost, one shift and one mirror.

use std::f64::consts::TAU;

use galilei_checker::{Axis, Kind, Problem, Symmetry, Transform};
use galilei_core::State;

use crate::Specimen;

/// The largest difference between frames under each of its transformations that the equation has.
/// It is infinite if a run fails.
pub fn defects(specimen: &Specimen) -> Vec<(Symmetry, f64)> {
    let Specimen { equation, scheme, .. } = specimen;
    let cells = if equation.dimensions == 1 { 64 } else { 32 };
    let axis = Axis::uniform(cells, 0.0, TAU);
    // At a speed of 1 the run covers whole cells.
    let duration = (cells / 16) as f64 * axis.spacing();
    let mut problem =
        Problem::new(&equation.name, vec![axis.clone(); equation.dimensions], [0.0, duration], 128);
    for parameter in equation.parameters.iter().chain(&scheme.parameters()) {
        let middle = (parameter.range[0] + parameter.range[1]) / 2.0;
        problem.parameters.set(&parameter.name, if middle == 0.0 { 1.0 } else { middle });
    }
    for field in &equation.fields {
        let phase = |cell: usize| {
            axis.nodes[cell % cells]
                + if equation.dimensions == 2 { axis.nodes[cell / cells] } else { 0.0 }
        };
        let wave = |cell| {
            if field.kind == Kind::Positive {
                1.0 + 0.2 * phase(cell).sin()
            } else {
                phase(cell).sin()
            }
        };
        problem.fields.set(&field.name, (0..problem.cells()).map(wave).collect());
    }

    let run = |problem: &Problem| {
        scheme.solve(problem).and_then(|solution| State::reached(problem, solution))
    };
    let transforms = [
        Transform::Boost([1.0, 0.0]),
        Transform::CellShift([cells as i64 / 4, 0]),
        Transform::Reflection(0),
    ];
    let defect = |transform: &Transform| {
        let (Ok(rest), Ok(other)) =
            (run(&problem), run(&transform.problem(equation, &[], &problem)))
        else {
            return f64::INFINITY;
        };
        let mut back = transform.inverse().state(equation, other);
        let offset =
            ((back.axes[0].nodes[0] - rest.axes[0].nodes[0]) / axis.spacing()).round() as i64;
        back = Transform::CellShift([offset, 0]).state(equation, back);
        rest.fields
            .values()
            .flatten()
            .zip(back.fields.values().flatten())
            .map(|(a, b)| (a - b).abs())
            .fold(0.0, f64::max)
    };
    transforms
        .iter()
        .filter(|t| equation.require(t.symmetry()).is_ok())
        .map(|t| (t.symmetry(), defect(t)))
        .collect()
}
