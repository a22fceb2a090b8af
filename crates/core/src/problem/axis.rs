use serde::{Deserialize, Serialize};

use super::{Boundary, BoundaryKind, ProblemError};

/// A three-point stencil needs this many distinct nodes.
const LEAST_NODES: usize = 3;

/// Faces within this share of a cell of where equal cells have them are those of equal cells.
const EQUAL_CELLS: f64 = 1e-6;

/// One direction of a grid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Axis {
    /// The left edge of the domain.
    pub origin: f64,
    /// Its length, which on a periodic axis is the period.
    pub length: f64,
    /// The centres of the cells, increasing, with no repeated end point.
    pub nodes: Vec<f64>,
    /// The faces of the cells, one more than there are cells, if the solver takes stretched grids.
    pub faces: Option<Vec<f64>>,
    /// The low and the high end, if the solver has boundaries.
    pub ends: Option<[Boundary; 2]>,
}

impl Axis {
    /// Equal cells with a node at each centre: xᵢ = origin + (i + ½) length / cells.
    pub fn uniform(cells: usize, origin: f64, length: f64) -> Self {
        let nodes = (0..cells).map(|i| origin + (i as f64 + 0.5) * length / cells as f64);
        Self::with_nodes(nodes.collect(), origin, length)
    }

    /// An axis with nodes of the caller's choosing.
    pub fn with_nodes(nodes: Vec<f64>, origin: f64, length: f64) -> Self {
        Self { origin, length, nodes, faces: None, ends: None }
    }

    /// Cells between these faces, with a node at the midpoint of each.
    pub fn with_faces(faces: Vec<f64>) -> Self {
        let [origin, end] = [faces.first(), faces.last()].map(|face| face.copied().unwrap_or(0.0));
        let nodes = faces.array_windows().map(|[low, high]| 0.5 * (low + high)).collect();
        Self { faces: Some(faces), ..Self::with_nodes(nodes, origin, end - origin) }
    }

    /// Gives it a low and a high end.
    pub fn between(mut self, ends: [Boundary; 2]) -> Self {
        self.ends = Some(ends);
        self
    }

    /// The kinds of its low and high end.
    pub fn kinds(&self) -> [BoundaryKind; 2] {
        self.ends.as_ref().map_or([BoundaryKind::Periodic; 2], |[low, high]| [low.kind, high.kind])
    }

    /// Whether its ends are joined.
    pub fn is_periodic(&self) -> bool {
        self.kinds()[0] == BoundaryKind::Periodic
    }

    /// Whether it has faces that make cells of unequal width.
    pub fn is_stretched(&self) -> bool {
        let slack = EQUAL_CELLS * self.spacing() + 16.0 * f64::EPSILON * self.origin.abs();
        let mut faces = self.faces.iter().flatten().enumerate();
        faces.any(|(index, face)| (face - self.uniform_face(index)).abs() > slack)
    }

    /// The position of the low face of a cell, or of the high face of the last.
    ///
    /// # Panics
    /// If the axis is stretched, and has no such face.
    pub fn face(&self, index: usize) -> f64 {
        self.faces.as_ref().map_or_else(|| self.uniform_face(index), |faces| faces[index])
    }

    /// How many values a field has along it, at the centres or on the faces.
    #[doc(hidden)]
    pub fn values(&self, on_faces: bool) -> usize {
        self.cells() + usize::from(on_faces && !self.is_periodic())
    }

    /// Where the values of a field are along it.
    #[doc(hidden)]
    pub fn positions(&self, on_faces: bool) -> Vec<f64> {
        if !on_faces {
            return self.nodes.clone();
        }
        // A grid that was carried along has moved its faces as far as its nodes.
        let moved = self.nodes[0] - 0.5 * (self.face(0) + self.face(1));
        let moved = if moved.abs() > 1e-9 * self.spacing() { moved } else { 0.0 };
        (0..self.values(true)).map(|index| self.face(index) + moved).collect()
    }

    /// The same cells between other ends, where the protocol's formulas put them to the last bit.
    pub(crate) fn refit(&mut self, origin: f64, length: f64) {
        let (ends, has_faces) = (self.ends.take(), self.faces.is_some());
        if self.is_stretched() {
            let moved = |face: &f64| origin + (face - self.origin) * (length / self.length);
            let mut faces = self.faces.clone().unwrap_or_default();
            if (origin, length) != (self.origin, self.length) {
                faces = faces.iter().map(moved).collect();
            }
            (faces[0], faces[self.cells()]) = (origin, origin + length);
            *self = Self { length, ..Self::with_faces(faces) };
        } else {
            *self = Self::uniform(self.cells(), origin, length);
            self.faces =
                has_faces.then(|| (0..=self.cells()).map(|i| self.uniform_face(i)).collect());
        }
        self.ends = ends;
    }

    fn uniform_face(&self, index: usize) -> f64 {
        match index == self.cells() {
            true => self.origin + self.length,
            false => self.origin + index as f64 * self.length / self.cells() as f64,
        }
    }

    /// The number of cells, and of nodes.
    pub fn cells(&self) -> usize {
        self.nodes.len()
    }

    /// The mean distance between nodes.
    pub fn spacing(&self) -> f64 {
        self.length / self.cells() as f64
    }

    /// The position of any node of the periodic extension: node −1 is the last, a period earlier.
    ///
    /// # Panics
    /// If the axis has no nodes.
    pub fn node(&self, index: isize) -> f64 {
        let cells = self.cells() as isize;
        if (0..cells).contains(&index) {
            return self.nodes[index as usize];
        }
        self.nodes[index.rem_euclid(cells) as usize] + index.div_euclid(cells) as f64 * self.length
    }

    pub(crate) fn validate(&self, axis: usize) -> Result<(), ProblemError> {
        if self.cells() < LEAST_NODES {
            return Err(ProblemError::TooFewNodes {
                axis,
                found: self.cells(),
                least: LEAST_NODES,
            });
        }
        require("origin", self.origin, true, "finite")?;
        require("length", self.length, self.length > 0.0, "finite and above zero")?;
        for (node, &position) in self.nodes.iter().enumerate() {
            let next = self.node(node as isize + 1);
            if !(position.is_finite() && position < next) {
                return Err(ProblemError::UnorderedNodes { axis, node, position, next });
            }
        }
        let invalid = |problem| Err(ProblemError::Grid { axis, problem });
        if let Some(faces) = &self.faces
            && (faces.len() != self.cells() + 1 || !faces.is_sorted_by(|low, high| low < high))
        {
            return invalid("it must have one more face than cells, and they must increase");
        }
        if self.kinds().map(|kind| kind == BoundaryKind::Periodic) != [self.is_periodic(); 2] {
            return invalid("only one of its ends is periodic");
        }
        for (name, &value) in self.ends.iter().flatten().flat_map(|end| end.values.iter()) {
            require(name, value, true, "finite at a boundary")?;
        }
        Ok(())
    }
}

/// Demands a finite value for which `holds` is true.
pub(crate) fn require(
    name: &str,
    value: f64,
    holds: bool,
    valid: &'static str,
) -> Result<(), ProblemError> {
    if value.is_finite() && holds {
        return Ok(());
    }
    Err(ProblemError::Value { name: name.into(), value, valid })
}
