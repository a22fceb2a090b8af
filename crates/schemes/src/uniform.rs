use galilei_core::{Problem, ProblemError};

/// A uniform periodic grid. A 1-D grid has one column.
#[derive(Clone, Copy)]
pub(crate) struct Uniform {
    pub(crate) shape: [usize; 2],
    pub(crate) spacing: [f64; 2],
    pub(crate) dimensions: usize,
}

impl Uniform {
    /// The problem's grid, or the first node that is out of place.
    pub(crate) fn of(problem: &Problem) -> Result<Self, ProblemError> {
        let mut grid = Self { shape: [1; 2], spacing: [1.0; 2], dimensions: problem.axes.len() };
        for (index, axis) in problem.axes.iter().enumerate() {
            let (first, h) = (axis.nodes[0], axis.spacing());
            let slack = 1e-6 * h + 16.0 * f64::EPSILON * (first.abs() + axis.length);
            for (node, &position) in axis.nodes.iter().enumerate() {
                let expected = first + node as f64 * h;
                if (position - expected).abs() > slack {
                    return Err(ProblemError::NotUniform { axis: index, node, position, expected });
                }
            }
            (grid.shape[index], grid.spacing[index]) = (axis.cells(), h);
        }
        Ok(grid)
    }

    /// For each cell, the indices of its two neighbours along an axis.
    pub(crate) fn neighbours(&self, axis: usize) -> Vec<[usize; 2]> {
        let [rows, columns] = self.shape;
        let (count, stride) = if axis == 0 { (rows, columns) } else { (columns, 1) };
        let around = |cell: usize| {
            let place = cell / stride % count;
            [count - 1, 1].map(|step| cell - place * stride + (place + step) % count * stride)
        };
        (0..rows * columns).map(around).collect()
    }
}
