mod centred;
mod gas;
mod implicit;
mod limited;
pub(crate) mod moving;
mod planar;
mod single;
mod weno;

use galilei_checker::{Cause, Problem, Solution, SolveError, Symmetry};

use crate::Specimen;
use crate::faint::{DRAG_HOSTS, drag};

/// Every specimen, new: some keep state between calls. The seed sizes the faint drag.
pub fn all(seed: u64) -> Vec<Specimen> {
    let drags = DRAG_HOSTS.iter().map(|host| drag(host, seed, 0.02));
    unseeded().chain(drags).collect()
}

pub(crate) fn unseeded() -> impl Iterator<Item = Specimen> {
    let families = [
        centred::specimens,
        moving::specimens,
        limited::specimens,
        weno::specimens,
        gas::specimens,
        implicit::specimens,
        planar::specimens,
        single::specimens,
        built_in,
    ];
    families.into_iter().flat_map(|family| family())
}

/// The built-in schemes that are hardest on a checker.
fn built_in() -> Vec<Specimen> {
    let names = [
        "spectral",
        "spectral-kdv",
        "adaptive",
        "projection-spline",
        "weno5",
        "moving-euler",
        "fv-euler",
        "fv-burgers-2d",
    ];
    let schemes =
        galilei_schemes::all().into_iter().filter(|scheme| names.contains(&scheme.name()));
    let specimen = |scheme: galilei_schemes::BuiltIn| {
        let (name, claims) = (scheme.name().to_owned(), scheme.claims().to_vec());
        Specimen { claims, ..Specimen::sound(&name, scheme.equation().clone(), scheme) }
    };
    schemes.map(specimen).collect()
}

/// A row of a family's table: the change, its name, what it breaks and why.
type Fault<Bug> = (Bug, &'static str, Symmetry, Cause);

fn spoiled<Bug: Copy>(
    faults: &[Fault<Bug>],
    make: impl Fn(&str, Option<Bug>) -> Specimen,
) -> Vec<Specimen> {
    faults
        .iter()
        .map(|&(bug, name, symmetry, cause)| make(name, Some(bug)).breaking(symmetry, cause))
        .collect()
}

type Answer = Result<Solution, SolveError>;

/// The value `offset` cells from `i`, on a periodic grid.
fn at<T: Copy>(values: &[T], i: usize, offset: isize) -> T {
    let (place, cells) = (i as isize + offset, values.len() as isize);
    values[(if place < 0 {
        place + cells
    } else if place >= cells {
        place - cells
    } else {
        place
    }) as usize]
}

/// The cells, the spacing and the step of a 1-D problem.
fn grid(problem: &Problem) -> (usize, f64, f64) {
    (problem.cells(), problem.axes[0].spacing(), problem.dt())
}

/// Heun's method, from a forward Euler step.
fn heun(mut values: Vec<f64>, steps: usize, step: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    for _ in 0..steps {
        let twice = step(&step(&values));
        values.iter_mut().zip(twice).for_each(|(value, twice)| *value = 0.5 * (*value + twice));
    }
    values
}
