//! A grid with a layer of ghost cells on every side, so that a stencil has no special cases.

use galilei_core::{Axis, BoundaryKind};

/// Along each axis, index 1 is the first cell, and a value on a face has the index of the cell above.
pub(super) struct Padded<'a> {
    pub(super) axes: &'a [Axis],
    pub(super) strides: Vec<usize>,
    /// For each axis, the widths of its cells, ghosts included.
    pub(super) widths: Vec<Vec<f64>>,
    /// The cells, with the last axis fastest: where each is stored, and its index along each axis.
    pub(super) cells: Vec<(usize, [u32; 3])>,
    /// For each axis, where its low ghosts are stored.
    low_ghosts: Vec<Vec<usize>>,
}

impl<'a> Padded<'a> {
    pub(super) fn new(axes: &'a [Axis]) -> Self {
        let stride = |axis: usize| axes[axis + 1..].iter().map(|axis| axis.cells() + 2).product();
        let mut grid = Self {
            axes,
            strides: (0..axes.len()).map(stride).collect(),
            widths: axes.iter().map(widths).collect(),
            cells: Vec::new(),
            low_ghosts: Vec::new(),
        };
        grid.cells = grid.points(|axis| 1..axes[axis].cells() + 1);
        for own in 0..axes.len() {
            let ghosts =
                grid.points(|axis| 0..if axis == own { 1 } else { axes[axis].cells() + 2 });
            grid.low_ghosts.push(ghosts.into_iter().map(|(at, _)| at).collect());
        }
        grid
    }

    pub(super) fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.strides[0] * (self.axes[0].cells() + 2)]
    }

    /// Where the values of a field are stored, if it lies on the faces of this axis.
    pub(super) fn places(&self, faces: Option<usize>) -> Vec<usize> {
        let points = self.points(|axis| 1..1 + self.axes[axis].values(faces == Some(axis)));
        points.into_iter().map(|(at, _)| at).collect()
    }

    fn points(&self, indices: impl Fn(usize) -> std::ops::Range<usize>) -> Vec<(usize, [u32; 3])> {
        let mut points = vec![(0, [0; 3])];
        for (axis, stride) in self.strides.iter().enumerate() {
            let mut longer = Vec::new();
            for (at, mut along) in points {
                for index in indices(axis) {
                    along[axis] = index as u32;
                    longer.push((at + index * stride, along));
                }
            }
            points = longer;
        }
        points
    }

    /// Sets the ghosts of a scalar, or of the velocity component of this name and axis.
    pub(super) fn fill_ghosts(&self, values: &mut [f64], component: Option<(&str, usize)>) {
        for (index, axis) in self.axes.iter().enumerate() {
            let (step, span) = (self.strides[index], self.strides[index] * axis.cells());
            let held = [0, 1].map(|side| {
                let end = &axis.ends.as_ref()?[side];
                end.values.get(component?.0).copied().filter(|_| end.kind == BoundaryKind::NoSlip)
            });
            let beyond =
                |side: usize, inside: f64| held[side].map_or(inside, |wall| 2.0 * wall - inside);
            let is_across = component.is_some_and(|(_, its)| its == index);
            for &low in &self.low_ghosts[index] {
                let (first, last, high) = (low + step, low + span, low + span + step);
                if axis.is_periodic() {
                    (values[low], values[high]) = (values[last], values[first]);
                } else if is_across {
                    (values[first], values[high]) = (0.0, 0.0);
                } else {
                    (values[low], values[high]) =
                        (beyond(0, values[first]), beyond(1, values[last]));
                }
            }
        }
    }
}

/// A ghost is as wide as the cell that it mirrors.
fn widths(axis: &Axis) -> Vec<f64> {
    let last = axis.cells() - 1;
    let width = |cell: usize| {
        if axis.is_periodic() { axis.spacing() } else { axis.face(cell + 1) - axis.face(cell) }
    };
    [0].into_iter().chain(0..=last).chain([last]).map(width).collect()
}
