//! The numbering of a grid's points: flat, with the last axis fastest.

/// The distance in the flat numbering between neighbours along an axis.
pub(super) fn stride(shape: &[usize], axis: usize) -> usize {
    shape[axis + 1..].iter().product()
}

/// A point's index along each axis.
pub(super) fn indices(shape: &[usize], point: usize) -> Vec<usize> {
    (0..shape.len()).map(|axis| point / stride(shape, axis) % shape[axis]).collect()
}

/// The points that take one index from each of these axes, with the last of them fastest.
pub(super) fn points(shape: &[usize], chosen: &[(usize, Vec<usize>)]) -> Vec<usize> {
    let mut points = vec![0];
    for (axis, indices) in chosen {
        let stride = stride(shape, *axis);
        let mut longer = Vec::with_capacity(points.len() * indices.len());
        for start in points {
            longer.extend(indices.iter().map(|index| start + index * stride));
        }
        points = longer;
    }
    points
}

/// Moves a field's values forward by this many cells along an axis, around the period.
pub(super) fn roll(shape: &[usize], axis: usize, cells: i64, values: &mut [f64]) {
    let stride = stride(shape, axis);
    if stride * shape[axis] == 0 {
        return;
    }
    let forward = cells.rem_euclid(shape[axis] as i64) as usize;
    for run in values.chunks_exact_mut(stride * shape[axis]) {
        run.rotate_right(forward * stride);
    }
}
