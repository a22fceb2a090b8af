//! Poisson's equation for second differences, solved directly: by Hartley transforms along periodic
//! axes, and by elimination across walls at the ends of y.

use std::f64::consts::PI;
use std::sync::Arc;

use galilei_core::{Axis, fourier};
use realfft::RealToComplex;
use realfft::num_complex::Complex64;

/// A periodic axis. Its transform is its own inverse, but for a factor of the number of cells.
struct Periodic {
    stride: usize,
    plan: Arc<dyn RealToComplex<f64>>,
    line: Vec<f64>,
    modes: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

pub(crate) struct Poisson {
    periodic: Vec<Periodic>,
    /// For each cell, minus the eigenvalue of the differences along the periodic axes.
    eigenvalues: Vec<f64>,
    /// Between walls: each cell's weights for the cells below and above it, and their distance.
    across: Option<(Vec<[f64; 2]>, usize)>,
}

impl Poisson {
    pub(crate) fn new(axes: &[Axis]) -> Self {
        let cells: usize = axes.iter().map(Axis::cells).product();
        let mut solver = Self { periodic: Vec::new(), eigenvalues: vec![0.0; cells], across: None };
        let mut stride = cells;
        for axis in axes {
            let count = axis.cells();
            stride /= count;
            if !axis.is_periodic() {
                solver.across = Some(((0..count).map(|j| weights(axis, j)).collect(), stride));
                continue;
            }
            let of_mode = |mode: usize| {
                (2.0 * (PI * mode.min(count - mode) as f64 / count as f64).sin() / axis.spacing())
                    .powi(2)
            };
            let own: Vec<f64> = (0..count).map(of_mode).collect();
            for (cell, eigenvalue) in solver.eigenvalues.iter_mut().enumerate() {
                *eigenvalue += own[cell / stride % count];
            }
            let plan = fourier::forward(count);
            let (line, modes, scratch) =
                (plan.make_input_vec(), plan.make_output_vec(), plan.make_scratch_vec());
            solver.periodic.push(Periodic { stride, plan, line, modes, scratch });
        }
        solver
    }

    /// Replaces a source by a function whose Laplacian it is, with no slope at any wall.
    pub(crate) fn solve(&mut self, values: &mut [f64]) {
        self.periodic.iter_mut().for_each(|axis| axis.transform(values));
        let scale = -1.0 / self.periodic.iter().map(|axis| axis.line.len() as f64).product::<f64>();
        values.iter_mut().for_each(|value| *value *= scale);
        match &self.across {
            Some((weights, stride)) => eliminate(values, &self.eigenvalues, weights, *stride),
            None => {
                values
                    .iter_mut()
                    .zip(&self.eigenvalues)
                    .for_each(|(value, eigenvalue)| *value /= eigenvalue);
                values[0] = 0.0;
            }
        }
        self.periodic.iter_mut().for_each(|axis| axis.transform(values));
    }
}

fn weights(axis: &Axis, j: usize) -> [f64; 2] {
    let width = |j: usize| axis.face(j + 1) - axis.face(j);
    let to = |other: usize| 2.0 / (width(j) * (width(j) + width(other)));
    [if j > 0 { to(j - 1) } else { 0.0 }, if j + 1 < axis.cells() { to(j + 1) } else { 0.0 }]
}

/// Thomas's algorithm along each line across the walls.
fn eliminate(values: &mut [f64], eigenvalues: &[f64], weights: &[[f64; 2]], stride: usize) {
    let (count, mut factors) = (weights.len(), vec![0.0; weights.len()]);
    for start in (0..values.len()).step_by(count * stride).flat_map(|run| run..run + stride) {
        let (mut factor, mut value) = (0.0, 0.0);
        for (j, [below, above]) in weights.iter().enumerate() {
            // The mean mode is known only up to a constant, so its last value is taken as zero.
            let is_free = start == 0 && j + 1 == count;
            let per_pivot = if is_free {
                0.0
            } else {
                (eigenvalues[start] + above + below * (1.0 - factor)).recip()
            };
            (factor, value) =
                (above * per_pivot, (values[start + j * stride] + below * value) * per_pivot);
            (factors[j], values[start + j * stride]) = (factor, value);
        }
        for j in (0..count - 1).rev() {
            values[start + j * stride] += factors[j] * values[start + (j + 1) * stride];
        }
    }
}

impl Periodic {
    fn transform(&mut self, values: &mut [f64]) {
        let (count, stride) = (self.line.len(), self.stride);
        for run in values.chunks_exact_mut(count * stride) {
            for offset in 0..stride {
                self.line
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, slot)| *slot = run[offset + i * stride]);
                let done = self.plan.process_with_scratch(
                    &mut self.line,
                    &mut self.modes,
                    &mut self.scratch,
                );
                done.expect("the plan made the buffers");
                run[offset] = self.modes[0].re;
                for (k, mode) in self.modes.iter().enumerate().skip(1) {
                    run[offset + (count - k) * stride] = mode.re + mode.im;
                    run[offset + k * stride] = mode.re - mode.im;
                }
            }
        }
    }
}
