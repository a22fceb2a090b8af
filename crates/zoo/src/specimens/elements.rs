//! Linear finite elements on triangles, for a tracer that is carried and diffuses.

use galilei_checker::BoundaryKind::{Fixed, Slip};
use galilei_checker::{
    Cause, Dimension, FieldsAt, Problem, Quantity, Shape, Solution, StepRule, Symmetry,
};
use galilei_core::{Grids, Layout};

use super::lattice::built_in;
use super::parts::Answer;
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    NoTranspose,
    MassToTheFirstCorner,
    FirstPointIsHeld,
    FirstEndOfEachFace,
    SlopeAlongYIsHalved,
    LeastArea,
    CoordinatesInSingle,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Bug::*, Cause::*, Symmetry::*};
    let make = |name: &str, bug| {
        let kappa = Quantity::positive("kappa", Dimension::new(2, -1, 0)).within(0.1, 0.3);
        let equation = built_in("advection", 2)
            .parameter(kappa)
            .step_rule(StepRule::default().limit("kappa", 0.2));
        let (layout, fields_at) = (Layout::Mesh(Some(Shape::Triangles)), Some(FieldsAt::Points));
        let grids = Grids { layout, fields_at, boundaries: vec![Slip, Fixed], ..Grids::default() };
        Specimen::sound(name, equation, move |p: &Problem| solve(p, bug)).on(grids)
    };
    let faults = [
        (NoTranspose, "an inverse Jacobian without its transpose", Renumbering, Numbering),
        (MassToTheFirstCorner, "the first corner gets more of the mass", Renumbering, Numbering),
        (FirstPointIsHeld, "point 0 is never updated", Renumbering, Numbering),
        (FirstEndOfEachFace, "only the first point of a fixed face is held", Reflection, Boundary),
        (SlopeAlongYIsHalved, "half the advection along y", AxisSwap, UnequalAxes),
        (LeastArea, "elements have a least area of 1e-14", Units, HardCodedConstant),
        (
            CoordinatesInSingle,
            "the mesh is kept in single precision",
            SpaceShift,
            SinglePrecisionCoordinate,
        ),
    ];
    let faulty =
        faults.map(|(bug, name, symmetry, cause)| make(name, Some(bug)).breaking(symmetry, cause));
    faulty.into_iter().chain([make("elements that carry and diffuse", None)]).collect()
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let (mesh, has) = (problem.mesh.as_deref().expect("it is declared"), |this| bug == Some(this));
    let [a, b, kappa] = ["a", "b", "kappa"].map(|name| problem.parameters[name]);
    let b = if has(Bug::SlopeAlongYIsHalved) { b / 2.0 } else { b };
    let stored = |x: f64| if has(Bug::CoordinatesInSingle) { f64::from(x as f32) } else { x };
    let (mut masses, mut entries) = (vec![0.0; mesh.points.len()], Vec::new());
    for cell in mesh.cells.iter() {
        let edge = |to: usize| {
            [0, 1].map(|k| stored(mesh.points[cell[to]][k]) - stored(mesh.points[cell[0]][k]))
        };
        let ([xa, ya], [xb, yb]) = (edge(1), edge(2));
        let twice = (xa * yb - xb * ya).max(if has(Bug::LeastArea) { 2e-14 } else { 0.0 });
        let [p, q] =
            if has(Bug::NoTranspose) { [[yb, -ya], [-xb, xa]] } else { [[yb, -xb], [-ya, xa]] };
        let slopes =
            [[-p[0] - q[0], -p[1] - q[1]], p, q].map(|slope| slope.map(|along| along / twice));
        for (corner, (&row, own)) in cell.iter().zip(slopes).enumerate() {
            let share =
                if has(Bug::MassToTheFirstCorner) { [0.34, 0.33, 0.33][corner] } else { 1.0 / 3.0 };
            masses[row] += share * twice / 2.0;
            for (&column, its) in cell.iter().zip(slopes) {
                let (diffused, carried) =
                    (own[0] * its[0] + own[1] * its[1], a * its[0] + b * its[1]);
                entries.push((row, column, twice / 2.0 * (kappa * diffused + carried / 3.0)));
            }
        }
    }
    let mut is_held = vec![false; masses.len()];
    is_held[0] = has(Bug::FirstPointIsHeld);
    let mut held = vec![None; masses.len()];
    for patch in mesh.boundaries.iter().filter(|patch| patch.boundary.kind == Fixed) {
        let ends = if has(Bug::FirstEndOfEachFace) { 1 } else { 2 };
        for &point in patch.faces.iter().flat_map(|face| &face[..ends]) {
            let value = patch.boundary.values["q"];
            held[point] = Some(held[point].map_or(value, |other: f64| (other + value) / 2.0));
        }
    }
    let mut q = problem.fields["q"].clone();
    for _ in 0..problem.steps {
        let old = q.clone();
        for &(row, column, entry) in entries.iter().filter(|(row, ..)| !is_held[*row]) {
            q[row] -= problem.dt() * entry * old[column] / masses[row];
        }
        q.iter_mut().zip(&held).for_each(|(q, held)| *q = held.unwrap_or(*q));
    }
    Ok(Solution::new([("q", q)]))
}
