use crate::ProblemError;

/// A three-point stencil needs this many distinct nodes.
const LEAST_NODES: usize = 3;

/// One periodic direction of a grid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The left edge of the domain.
    pub origin: f64,
    /// The period.
    pub length: f64,
    /// The positions of the values, increasing, with no repeated end point.
    pub nodes: Vec<f64>,
}

impl Axis {
    /// Equal cells with a node at each centre: xᵢ = origin + (i + ½) length / cells.
    pub fn uniform(cells: usize, origin: f64, length: f64) -> Self {
        let nodes = (0..cells).map(|i| origin + (i as f64 + 0.5) * length / cells as f64);
        Self { origin, length, nodes: nodes.collect() }
    }

    /// An axis with nodes of the caller's choosing.
    pub fn with_nodes(nodes: Vec<f64>, origin: f64, length: f64) -> Self {
        Self { origin, length, nodes }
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
