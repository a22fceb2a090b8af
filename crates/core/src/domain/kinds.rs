//! The kinds of domain, behind one type.

use std::ops::Deref;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cloud::Cloud;
use super::structured::Grid;
use super::unstructured::Meshed;
use super::{Geometry, Grids, Layout, Smaller, Span};
use crate::problem::{Mesh, Problem, State};

/// A domain of any kind, as a case holds it. Its methods are those of [`Geometry`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Domain {
    /// Cells in rows along each axis.
    #[serde(rename = "axes")]
    Grid(Grid),
    /// An unstructured mesh.
    #[serde(rename = "mesh")]
    Mesh(Meshed),
    /// Particles.
    #[serde(rename = "particles")]
    Particles(Cloud),
}

impl Domain {
    /// The grid that fills a box.
    pub fn grid(spans: Vec<Span>) -> Self {
        Self::Grid(Grid::new(spans))
    }

    /// A random one of the declared kind, in a box. Without a seed, particles are on a lattice.
    pub fn drawn(grids: &Grids, spans: Vec<Span>, seed: Option<u64>) -> Self {
        match grids.layout {
            Layout::Mesh(Some(shape)) => Self::Mesh(Meshed::drawn(
                spans,
                shape,
                grids.fields_at.unwrap_or_default(),
                seed.unwrap_or(0),
            )),
            Layout::Particles => Self::Particles(Cloud::drawn(spans, seed)),
            Layout::Grid | Layout::Mesh(None) => Self::grid(spans),
        }
    }

    /// The user's own mesh.
    pub fn given(mesh: &Arc<Mesh>) -> Self {
        Self::Mesh(Meshed::given(mesh))
    }

    /// The domain of a problem.
    pub fn of(problem: &Problem) -> Self {
        match (&problem.mesh, &problem.particles) {
            (Some(mesh), _) => Self::Mesh(Meshed::of(mesh)),
            (_, Some(particles)) => Self::Particles(Cloud::of(particles)),
            _ => Self::Grid(Grid::of(&problem.axes)),
        }
    }

    /// As much of the domain of a state as a change of frame needs.
    pub(crate) fn of_state(state: &State) -> Self {
        match (&state.mesh, &state.particles) {
            (Some(mesh), _) => Self::Mesh(Meshed::unmeasured(mesh)),
            (_, Some(particles)) => Self::Particles(Cloud::of(particles)),
            _ => Self::Grid(Grid::of(&state.axes)),
        }
    }

    /// Whether its points are in rows.
    pub fn is_a_grid(&self) -> bool {
        matches!(self, Self::Grid(_))
    }

    /// The number of its axes.
    pub fn dimensions(&self) -> usize {
        self.spans().len()
    }

    /// The cells across its first axis, by which reports tell its refinements apart.
    pub fn resolution(&self) -> usize {
        self.spans()[0].cells
    }

    /// The most cells along any axis.
    pub fn most_cells_across(&self) -> usize {
        self.spans().iter().map(|span| span.cells).max().unwrap_or(0)
    }

    /// A vector with a value for each of its axes, and zero for the rest.
    pub fn per_axis<T: Copy + Default>(&self, mut value: impl FnMut(usize, &Span) -> T) -> [T; 3] {
        let mut vector = [T::default(); 3];
        for (axis, (along, span)) in vector.iter_mut().zip(self.spans()).enumerate() {
            *along = value(axis, span);
        }
        vector
    }

    /// The same kind of domain, in a box that has been changed.
    pub fn resized(&self, change: impl FnOnce(&mut [Span])) -> Self {
        let (mut resized, mut spans) = (self.clone(), self.spans().to_vec());
        change(&mut spans);
        resized.geometry_mut().resize(spans);
        resized
    }

    /// The same domain with its cells halved this many times.
    pub fn refined(&self, halvings: usize) -> Self {
        let mut fine = self.clone();
        fine.geometry_mut().refine(halvings);
        fine
    }

    /// What its nth way of shrinking offers, with only the sizes that are allowed, and keeping the
    /// place of one point. Nothing, once there are no more ways.
    pub fn smaller(
        &self,
        way: usize,
        allowed: &dyn Fn(usize) -> bool,
        around: usize,
    ) -> Option<Smaller<Self>> {
        fn of_a_kind<D>(
            Smaller { candidates, likely }: Smaller<D>,
            kind: fn(D) -> Domain,
        ) -> Smaller<Domain> {
            Smaller { candidates: candidates.into_iter().map(kind).collect(), likely }
        }
        Some(match self {
            Self::Grid(grid) => of_a_kind(grid.smaller(way, allowed)?, Self::Grid),
            Self::Mesh(mesh) => of_a_kind(mesh.smaller(way, around)?, Self::Mesh),
            Self::Particles(cloud) => of_a_kind(cloud.smaller(way)?, Self::Particles),
        })
    }

    fn geometry_mut(&mut self) -> &mut dyn Geometry {
        match self {
            Self::Grid(grid) => grid,
            Self::Mesh(mesh) => mesh,
            Self::Particles(cloud) => cloud,
        }
    }
}

impl Deref for Domain {
    type Target = dyn Geometry;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Grid(grid) => grid,
            Self::Mesh(mesh) => mesh,
            Self::Particles(cloud) => cloud,
        }
    }
}
