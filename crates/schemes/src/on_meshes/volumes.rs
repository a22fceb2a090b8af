//! First-order finite volumes on cells of any shape, with Rusanov's flux along each face's normal.

use galilei_core::BoundaryKind::{self, Fixed, Open, Slip};
use galilei_core::vectors::{Vector, dot, norm, padded};
use galilei_core::{Grids, Layout, Problem, Shape, Solution, SolveError, equations};

use crate::BuiltIn;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme =
        |name: &str, shape: Shape, boundaries: &[BoundaryKind], solve: fn(&Problem) -> Solution| {
            let equation = equations::named(name, shape.dimensions()).expect("it is built in");
            let grids = Grids {
                layout: Layout::Mesh(Some(shape)),
                boundaries: boundaries.into(),
                ..Grids::default()
            };
            let solve = move |problem: &Problem| Ok::<_, SolveError>(solve(problem));
            BuiltIn::new(
                &format!("mesh-{name}"),
                "first-order finite volumes on any mesh",
                equation,
                solve,
            )
            .on(grids)
        };
    vec![
        scheme("advection", Shape::Quads, &[Open, Fixed], advection),
        scheme("advection", Shape::Hexahedra, &[Open, Fixed], advection),
        scheme("shallow-water", Shape::Triangles, &[Slip, Open, Fixed], shallow_water),
    ]
}

/// A conservation law of `N` fields.
trait Law<const N: usize> {
    fn conserved(&self, primitive: [f64; N]) -> [f64; N];
    fn primitive(&self, conserved: [f64; N]) -> [f64; N];
    /// What passes through a face, and the fastest speed across it times its area.
    fn flux(&self, primitive: [f64; N], area: Vector) -> ([f64; N], f64);
    /// The state behind a wall.
    fn mirrored(&self, primitive: [f64; N], area: Vector) -> [f64; N];
}

struct Advection(Vector);

impl Law<1> for Advection {
    fn conserved(&self, q: [f64; 1]) -> [f64; 1] {
        q
    }

    fn primitive(&self, q: [f64; 1]) -> [f64; 1] {
        q
    }

    fn flux(&self, [q]: [f64; 1], area: Vector) -> ([f64; 1], f64) {
        ([q * dot(self.0, area)], dot(self.0, area).abs())
    }

    fn mirrored(&self, q: [f64; 1], _: Vector) -> [f64; 1] {
        q
    }
}

fn advection(problem: &Problem) -> Solution {
    let drift: Vec<f64> = ["a", "b", "c"][..problem.dimensions()]
        .iter()
        .map(|&name| problem.parameters[name])
        .collect();
    solve(problem, ["q"], Advection(padded(&drift)))
}

struct ShallowWater {
    g: f64,
}

impl Law<3> for ShallowWater {
    fn conserved(&self, [h, u, v]: [f64; 3]) -> [f64; 3] {
        [h, h * u, h * v]
    }

    fn primitive(&self, [h, x, y]: [f64; 3]) -> [f64; 3] {
        [h, x / h, y / h]
    }

    fn flux(&self, [h, u, v]: [f64; 3], area: Vector) -> ([f64; 3], f64) {
        let (across, pressure) = (dot([u, v, 0.0], area), 0.5 * self.g * h * h);
        let flux =
            [h * across, h * u * across + pressure * area[0], h * v * across + pressure * area[1]];
        (flux, across.abs() + (self.g * h).sqrt() * norm(area))
    }

    fn mirrored(&self, [h, u, v]: [f64; 3], area: Vector) -> [f64; 3] {
        let twice_across = 2.0 * dot([u, v, 0.0], area) / dot(area, area);
        [h, u - twice_across * area[0], v - twice_across * area[1]]
    }
}

fn shallow_water(problem: &Problem) -> Solution {
    solve(problem, ["h", "u", "v"], ShallowWater { g: problem.parameters["g"] })
}

fn solve<const N: usize>(problem: &Problem, names: [&str; N], law: impl Law<N>) -> Solution {
    let mesh = problem.mesh.as_deref().expect("its grids require one");
    let inner: Vec<_> = mesh
        .inner_faces()
        .iter()
        .filter_map(|face| Some((face.cell, face.beyond?, mesh.area(&face.points))))
        .collect();
    let mut outer = Vec::new();
    for (patch, cells) in mesh.boundaries.iter().zip(mesh.cells_at_the_boundary()) {
        let (kind, given) = (
            patch.boundary.kind,
            names.map(|name| patch.boundary.values.get(name).copied().unwrap_or(0.0)),
        );
        outer.extend(
            cells
                .into_iter()
                .zip(patch.faces.iter())
                .map(|(cell, face)| (cell, kind, given, mesh.area(face))),
        );
    }
    let through = |inside: [f64; N], outside: [f64; N], area: Vector| -> [f64; N] {
        let [(near, near_speed), (far, far_speed)] =
            [inside, outside].map(|side| law.flux(side, area));
        let (speed, [inside, outside]) =
            (near_speed.max(far_speed), [inside, outside].map(|side| law.conserved(side)));
        std::array::from_fn(|k| 0.5 * (near[k] + far[k] - speed * (outside[k] - inside[k])))
    };

    let ratios: Vec<f64> =
        (0..mesh.cells.len()).map(|cell| problem.dt() / mesh.volume(cell)).collect();
    let mut values: Vec<[f64; N]> =
        (0..ratios.len()).map(|cell| names.map(|name| problem.fields[name][cell])).collect();
    let mut amounts: Vec<[f64; N]> = values.iter().map(|&values| law.conserved(values)).collect();
    for _ in 0..problem.steps {
        let mut gain = |cell: usize, sign: f64, flux: [f64; N]| {
            (0..N).for_each(|k| amounts[cell][k] += sign * ratios[cell] * flux[k]);
        };
        for &(cell, beyond, area) in &inner {
            let flux = through(values[cell], values[beyond], area);
            gain(cell, -1.0, flux);
            gain(beyond, 1.0, flux);
        }
        for &(cell, kind, given, area) in &outer {
            let outside = match kind {
                Fixed => given,
                Open => values[cell],
                _ => law.mirrored(values[cell], area),
            };
            gain(cell, -1.0, through(values[cell], outside, area));
        }
        values
            .iter_mut()
            .zip(&amounts)
            .for_each(|(values, &amounts)| *values = law.primitive(amounts));
    }
    Solution::new(
        names
            .into_iter()
            .enumerate()
            .map(|(k, name)| (name, values.iter().map(|all| all[k]).collect())),
    )
}
