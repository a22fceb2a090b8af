//! Fourier pseudo-spectral schemes for u_t + u u_x = L u, with L linear.
//!
//! Products are taken on a grid 3/2 as fine, which removes aliasing. Time steps are classical
//! Runge–Kutta with an integrating factor for L, and their error is all that breaks boosts.

use std::f64::consts::TAU;
use std::sync::Arc;

use galilei_core::{Problem, Solution, SolveError, equations, fourier};
use realfft::num_complex::Complex64;
use realfft::{ComplexToReal, FftError, RealToComplex};

use crate::BuiltIn;
use crate::uniform::Uniform;

const ZERO: Complex64 = Complex64::new(0.0, 0.0);

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let summary = "Fourier pseudo-spectral, fourth-order Runge–Kutta";
    let burgers = |p: &Problem| solve(p, |k| Complex64::new(-p.parameters["nu"] * k * k, 0.0));
    let kdv = |p: &Problem| solve(p, |k| Complex64::new(0.0, p.parameters["delta"] * k * k * k));
    vec![
        BuiltIn::new("spectral", summary, equations::burgers(), burgers),
        BuiltIn::new("spectral-kdv", summary, equations::kdv(), kdv),
    ]
}

/// Goes between values on one grid and the amplitudes of their lowest modes.
struct Grid {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    values: Vec<f64>,
    spectrum: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl Grid {
    fn new(cells: usize) -> Self {
        let (forward, inverse) = (fourier::forward(cells), fourier::inverse(cells));
        let scratch = vec![ZERO; forward.get_scratch_len().max(inverse.get_scratch_len())];
        Self {
            values: vec![0.0; cells],
            spectrum: forward.make_output_vec(),
            scratch,
            forward,
            inverse,
        }
    }

    fn analyse(&mut self, modes: &mut [Complex64]) -> Result<(), FftError> {
        self.forward.process_with_scratch(
            &mut self.values,
            &mut self.spectrum,
            &mut self.scratch,
        )?;
        let cells = self.values.len() as f64;
        modes.iter_mut().zip(&self.spectrum).for_each(|(mode, sum)| *mode = sum / cells);
        Ok(())
    }

    fn synthesise(&mut self, modes: &[Complex64]) -> Result<(), FftError> {
        self.spectrum.fill(ZERO);
        self.spectrum[..modes.len()].copy_from_slice(modes);
        self.spectrum[0].im = 0.0;
        self.inverse.process_with_scratch(&mut self.spectrum, &mut self.values, &mut self.scratch)
    }
}

fn solve(problem: &Problem, linear: impl Fn(f64) -> Complex64) -> Result<Solution, SolveError> {
    Uniform::of(problem)?;
    let u = advance(problem, linear).map_err(|error| SolveError::Failed(error.to_string()))?;
    Ok(Solution::new([("u", u)]))
}

fn advance(problem: &Problem, linear: impl Fn(f64) -> Complex64) -> Result<Vec<f64>, FftError> {
    let (cells, dt) = (problem.cells(), problem.dt());
    // The Nyquist mode of an even grid has no derivative, so it is left out.
    let count = cells.div_ceil(2);
    let wavenumbers: Vec<f64> =
        (0..count).map(|m| TAU * m as f64 / problem.axes[0].length).collect();
    let half_step: Vec<Complex64> =
        wavenumbers.iter().map(|&k| (linear(k) * dt / 2.0).exp()).collect();
    let (mut grid, mut fine) = (Grid::new(cells), Grid::new((3 * count).next_multiple_of(2)));
    let mut advection = |modes: &[Complex64], change: &mut [Complex64]| -> Result<(), FftError> {
        fine.synthesise(modes)?;
        fine.values.iter_mut().for_each(|u| *u *= *u);
        fine.analyse(change)?;
        change
            .iter_mut()
            .zip(&wavenumbers)
            .for_each(|(c, k)| *c *= Complex64::new(0.0, -0.5 * k * dt));
        Ok(())
    };

    let [mut u, mut stage, mut a, mut b, mut c, mut d] = [(); 6].map(|()| vec![ZERO; count]);
    grid.values.copy_from_slice(&problem.fields["u"]);
    grid.analyse(&mut u)?;
    let e = &half_step;
    for _ in 0..problem.steps {
        advection(&u, &mut a)?;
        (0..count).for_each(|m| stage[m] = e[m] * (u[m] + a[m] / 2.0));
        advection(&stage, &mut b)?;
        (0..count).for_each(|m| stage[m] = e[m] * u[m] + b[m] / 2.0);
        advection(&stage, &mut c)?;
        (0..count).for_each(|m| stage[m] = e[m] * (e[m] * u[m] + c[m]));
        advection(&stage, &mut d)?;
        for m in 0..count {
            u[m] = e[m] * (e[m] * (u[m] + a[m] / 6.0) + (b[m] + c[m]) / 3.0) + d[m] / 6.0;
        }
    }
    grid.synthesise(&u)?;
    Ok(grid.values)
}
