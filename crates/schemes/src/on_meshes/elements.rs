//! The heat equation by linear finite elements, with lumped masses and forward Euler.

use galilei_core::BoundaryKind::{Fixed, Open, Slip};
use galilei_core::vectors::dot;
use galilei_core::{
    FieldsAt, Grids, Layout, Mesh, Problem, ProblemError, Shape, Solution, SolveError, equations,
};

use crate::BuiltIn;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let scheme = |shape: Shape| {
        let equation = equations::named("heat", shape.dimensions()).expect("it is built in");
        let (layout, fields_at) = (Layout::Mesh(Some(shape)), Some(FieldsAt::Points));
        let grids =
            Grids { layout, fields_at, boundaries: vec![Slip, Open, Fixed], ..Grids::default() };
        BuiltIn::new("fem-heat", "linear finite elements", equation, solve).on(grids)
    };
    [Shape::Triangles, Shape::Tetrahedra].map(scheme).into()
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let mesh = problem.mesh.as_deref().expect("its grids require one");
    if mesh.cells.iter().any(|cell| cell.len() != mesh.dimensions + 1) {
        return Err(ProblemError::Domain("linear elements need triangles or tetrahedra").into());
    }
    let (mut masses, mut links) = (vec![0.0; mesh.points.len()], Vec::new());
    for (index, cell) in mesh.cells.iter().enumerate() {
        let (volume, mut slopes) = (mesh.volume(index), Vec::new());
        // A point's shape function falls towards the face that lacks it.
        mesh.for_each_face_of(index, |face| {
            let slope = mesh.area(face).map(|area| -area / (mesh.dimensions as f64 * volume));
            slopes.extend(
                cell.iter().find(|point| !face.contains(point)).map(|&point| (point, slope)),
            );
        });
        for (first, &(point, slope)) in slopes.iter().enumerate() {
            masses[point] += volume / cell.len() as f64;
            links.extend(
                slopes[..first]
                    .iter()
                    .map(|&(other, its)| (point, other, -volume * dot(slope, its))),
            );
        }
    }

    let (number, held) = (problem.parameters["kappa"] * problem.dt(), held_values(mesh));
    let (mut q, mut gains) = (problem.fields["q"].clone(), vec![0.0; masses.len()]);
    for _ in 0..problem.steps {
        gains.fill(0.0);
        for &(point, other, conductance) in &links {
            let flow = conductance * (q[other] - q[point]);
            gains[point] += flow;
            gains[other] -= flow;
        }
        for (point, q) in q.iter_mut().enumerate() {
            *q = held[point].unwrap_or(*q + number * gains[point] / masses[point]);
        }
    }
    Ok(Solution::new([("q", q)]))
}

/// Where two fixed boundaries meet, each face has its say, so that their order has none.
fn held_values(mesh: &Mesh) -> Vec<Option<f64>> {
    let mut sums = vec![[0.0; 2]; mesh.points.len()];
    for patch in mesh.boundaries.iter().filter(|patch| patch.boundary.kind == Fixed) {
        for &point in patch.faces.iter().flatten() {
            sums[point] = [sums[point][0] + patch.boundary.values["q"], sums[point][1] + 1.0];
        }
    }
    sums.into_iter().map(|[sum, count]| (count > 0.0).then(|| sum / count)).collect()
}
