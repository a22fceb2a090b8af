//! Finite volumes for shallow water on a mesh.

use galilei_checker::BoundaryKind::{Open, Slip};
use galilei_checker::{Cause, Problem, Shape, Solution, Symmetry};
use galilei_core::{Grids, Layout};

use super::lattice::built_in;
use super::parts::Answer;
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    OwnersSpeed,
    UpdatedInPlace,
    SpeedByComponents,
    WallAlongAnAxis,
    MomentumClipped,
    SwirlIsDamped,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Bug::*, Cause::*, Symmetry::*};
    let make = |name: &str, shape, bug| {
        let grids = Grids {
            layout: Layout::Mesh(Some(shape)),
            boundaries: vec![Slip, Open],
            ..Grids::default()
        };
        Specimen::sound(name, built_in("shallow-water", 2), move |p: &Problem| solve(p, bug))
            .on(grids)
    };
    let faults = [
        (OwnersSpeed, "the wave speed of a face's first cell alone", Renumbering, Numbering),
        (UpdatedInPlace, "fluxes from cells that are already updated", Renumbering, Numbering),
        (SpeedByComponents, "a speed of |u| + |v|", Rotation, PreferredAxes),
        (WallAlongAnAxis, "walls are taken to lie along an axis", Rotation, PreferredAxes),
        (MomentumClipped, "the jump in momentum is limited by component", Rotation, PreferredAxes),
        (SwirlIsDamped, "shear of one sense is damped more", Reflection, OneSided),
    ];
    let faulty = faults.map(|(bug, name, symmetry, cause)| {
        make(name, Shape::Triangles, Some(bug)).breaking(symmetry, cause)
    });
    let sound = [
        make("water on triangles", Shape::Triangles, None),
        make("water on quads, with bores", Shape::Quads, None).with_shocks(),
    ];
    faulty.into_iter().chain(sound).collect()
}

/// The depth and the two momenta.
type Water = [f64; 3];

fn flux(left: Water, right: Water, [x, y]: [f64; 2], g: f64, bug: Option<Bug>) -> Water {
    let (length, has) = (x.hypot(y), |this| bug == Some(this));
    let of_side = |[h, p, q]: Water| {
        let (across, push) = ((p * x + q * y) / h, g * h * h / 2.0);
        let flow = if has(Bug::SpeedByComponents) {
            (p.abs() + q.abs()) / h * length
        } else {
            across.abs()
        };
        ([h * across, p * across + push * x, q * across + push * y], flow + (g * h).sqrt() * length)
    };
    let ((near, near_speed), (far, far_speed)) = (of_side(left), of_side(right));
    let mut speed = if has(Bug::OwnersSpeed) { near_speed } else { near_speed.max(far_speed) };
    let mut jump = [0, 1, 2].map(|k| right[k] - left[k]);
    if has(Bug::SwirlIsDamped) {
        speed += 0.05 * (jump[2] * x - jump[1] * y).max(0.0) / (left[0] + right[0]);
    }
    if has(Bug::MomentumClipped) {
        let most = 0.8 * jump[1].hypot(jump[2]);
        jump = [jump[0], jump[1].clamp(-most, most), jump[2].clamp(-most, most)];
    }
    [0, 1, 2].map(|k| (near[k] + far[k] - speed * jump[k]) / 2.0)
}

fn behind_a_wall([h, p, q]: Water, [x, y]: [f64; 2], bug: Option<Bug>) -> Water {
    match bug {
        Some(Bug::WallAlongAnAxis) if x.abs() > y.abs() => [h, -p, q],
        Some(Bug::WallAlongAnAxis) => [h, p, -q],
        _ => {
            let twice = 2.0 * (p * x + q * y) / (x * x + y * y);
            [h, p - twice * x, q - twice * y]
        }
    }
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let (mesh, g) = (problem.mesh.as_deref().expect("it is declared"), problem.parameters["g"]);
    let area = |face: &[usize]| [0, 1].map(|k| mesh.area(face)[k]);
    let mut faces: Vec<_> = mesh
        .inner_faces()
        .iter()
        .map(|face| (face.cell, face.beyond, false, area(&face.points)))
        .collect();
    for (patch, cells) in mesh.boundaries.iter().zip(mesh.cells_at_the_boundary()) {
        let is_a_wall = patch.boundary.kind == Slip;
        faces.extend(
            cells
                .into_iter()
                .zip(patch.faces.iter())
                .map(|(cell, face)| (cell, None, is_a_wall, area(face))),
        );
    }
    let [h, u, v] = ["h", "u", "v"].map(|name| &problem.fields[name]);
    let mut water: Vec<Water> = (0..h.len()).map(|i| [h[i], h[i] * u[i], h[i] * v[i]]).collect();
    let ratios: Vec<f64> = (0..h.len()).map(|cell| problem.dt() / mesh.volume(cell)).collect();
    for _ in 0..problem.steps {
        let old = water.clone();
        for &(cell, beyond, is_a_wall, area) in &faces {
            let read = if bug == Some(Bug::UpdatedInPlace) { &water } else { &old };
            let outside = if is_a_wall {
                behind_a_wall(read[cell], area, bug)
            } else {
                read[beyond.unwrap_or(cell)]
            };
            let flux = flux(read[cell], outside, area, g, bug);
            for (cell, sign) in [(cell, -1.0)].into_iter().chain(beyond.map(|beyond| (beyond, 1.0)))
            {
                (0..3).for_each(|k| water[cell][k] += sign * ratios[cell] * flux[k]);
            }
        }
    }
    let over_depth = |k: usize| water.iter().map(|cell| cell[k] / cell[0]).collect();
    Ok(Solution::new([
        ("h", water.iter().map(|cell| cell[0]).collect()),
        ("u", over_depth(1)),
        ("v", over_depth(2)),
    ]))
}
