//! The kinds of domain. This is the only file that tells them apart.

use std::ops::Deref;

use serde::{Deserialize, Serialize};

use super::grid::Grid;
use super::{Geometry, Smaller, Span};
use crate::{Problem, State};

/// A domain of any kind, as a case holds it. Its methods are those of [`Geometry`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Domain {
    /// Cells in rows along each axis.
    #[serde(rename = "axes")]
    Grid(Grid),
}

impl Domain {
    /// The grid that fills a box.
    pub fn grid(spans: Vec<Span>) -> Self {
        Self::Grid(Grid::new(spans))
    }

    /// The domain of a problem.
    pub fn of(problem: &Problem) -> Self {
        Self::Grid(Grid::of(&problem.axes))
    }

    /// The domain of a state.
    pub fn of_state(state: &State) -> Self {
        Self::Grid(Grid::of(&state.axes))
    }

    /// The number of its axes.
    pub fn dimensions(&self) -> usize {
        self.spans().len()
    }

    /// The cells across its first axis, by which reports tell its refinements apart.
    pub fn resolution(&self) -> usize {
        self.spans()[0].cells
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

    /// What its nth way of shrinking offers, with only the sizes that are allowed. Nothing, once
    /// there are no more ways.
    pub fn smaller(&self, way: usize, allowed: &dyn Fn(usize) -> bool) -> Option<Smaller<Self>> {
        let Self::Grid(grid) = self;
        let Smaller { candidates, likely } = grid.smaller(way, allowed)?;
        Some(Smaller { candidates: candidates.into_iter().map(Self::Grid).collect(), likely })
    }

    fn geometry_mut(&mut self) -> &mut dyn Geometry {
        match self {
            Self::Grid(grid) => grid,
        }
    }
}

impl Deref for Domain {
    type Target = dyn Geometry;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Grid(grid) => grid,
        }
    }
}
