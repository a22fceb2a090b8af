//! What the specimens with boundaries share.

use galilei_checker::{BoundaryKind, Dimension, Equation, Kind, Problem, Quantity};
use galilei_core::Grids;

/// The numbering of the values of a field.
pub(super) struct Lattice {
    pub(super) shape: Vec<usize>,
    strides: Vec<usize>,
    periodic: Vec<bool>,
}

impl Lattice {
    pub(super) fn of(problem: &Problem, field: &str) -> Self {
        let shape = problem.shape_of(field);
        let strides = (0..shape.len()).map(|axis| shape[axis + 1..].iter().product()).collect();
        Self {
            shape,
            strides,
            periodic: problem.axes.iter().map(|axis| axis.is_periodic()).collect(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.shape[0] * self.strides[0]
    }

    pub(super) fn index(&self, point: usize, axis: usize) -> usize {
        point / self.strides[axis] % self.shape[axis]
    }

    /// For each point, the points below and above it along an axis. There are none past a boundary.
    pub(super) fn neighbours(&self, axis: usize) -> Vec<[Option<usize>; 2]> {
        let (stride, last, wraps) = (self.strides[axis], self.shape[axis] - 1, self.periodic[axis]);
        let around = |point: usize| {
            let index = self.index(point, axis);
            let below =
                if index > 0 { Some(point - stride) } else { wraps.then(|| point + last * stride) };
            let above = if index < last {
                Some(point + stride)
            } else {
                wraps.then(|| point - last * stride)
            };
            [below, above]
        };
        (0..self.len()).map(around).collect()
    }
}

pub(super) fn between(kinds: &[BoundaryKind]) -> Grids {
    Grids { boundaries: kinds.to_vec(), ..Grids::default() }
}

pub(super) fn built_in(name: &str, dimensions: usize) -> Equation {
    galilei_checker::equations::named(name, dimensions).expect("it is built in")
}

/// Adds a parameter with a component along each axis, named `gx`, `gy` and so on.
pub(super) fn with_components(
    mut equation: Equation,
    stem: &str,
    kind: fn(usize) -> Kind,
    dimension: Dimension,
) -> Equation {
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate().take(equation.dimensions) {
        equation =
            equation.parameter(Quantity::new(&format!("{stem}{name}"), kind(axis), dimension));
    }
    equation
}

/// Those components, or zeros.
pub(super) fn components(problem: &Problem, stem: &str) -> [f64; 3] {
    ["x", "y", "z"]
        .map(|name| problem.parameters.get(&format!("{stem}{name}")).copied().unwrap_or(0.0))
}
