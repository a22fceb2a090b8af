//! A sound scheme: differences in the primitive variables, with Heun's method.

use galilei_checker::{
    BoundaryKind, Check, Equation, Limits, Problem, Scheme, Solution, equations,
};
use galilei_core::Grids;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// Along an axis, in one and in two dimensions. These leave room for four grids of every short case.
const MOST_CELLS: [usize; 2] = [512, 100];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Law {
    Advection,
    Burgers,
    Heat,
    ShallowWater,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Order {
    /// Centred differences, with Rusanov's dissipation.
    First,
    /// Centred differences.
    Second,
    /// Wide centred differences, with a fourth difference for dissipation.
    Third,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sound {
    pub(super) law: Law,
    pub(super) dimensions: usize,
    order: Order,
    /// Whether x ends in open boundaries.
    pub(super) has_ends: bool,
}

/// What a fault may know of one value, along one axis, as it is being advanced.
pub(super) struct Site {
    pub(super) step: usize,
    pub(super) field: usize,
    pub(super) axis: usize,
    /// The cell's index along x.
    pub(super) column: usize,
    /// The field, in the cells from two before to two after.
    pub(super) values: [f64; 5],
    pub(super) spacing: f64,
    /// The flow along the axis.
    pub(super) velocity: f64,
    pub(super) slope: f64,
    /// What the sound scheme adds to the rate of change.
    pub(super) rate: f64,
}

impl Sound {
    pub(super) fn draw(random: &mut impl RngExt) -> Self {
        let laws = [Law::Advection, Law::Burgers, Law::Burgers, Law::Heat, Law::ShallowWater];
        Self {
            law: laws[random.random_range(0..laws.len())],
            // Two dimensions cost ten times as much.
            dimensions: if random.random_ratio(1, 8) { 2 } else { 1 },
            order: *[Order::First, Order::Second, Order::Third]
                .choose(random)
                .expect("three orders"),
            has_ends: random.random_ratio(1, 5),
        }
    }

    pub(super) fn equation(self) -> Equation {
        let name = match self.law {
            Law::Advection => "advection",
            Law::Burgers => "burgers",
            Law::Heat => "heat",
            Law::ShallowWater => "shallow-water",
        };
        equations::named(name, self.dimensions).expect("a built-in equation")
    }

    /// Its sizes are limited, since a failure would otherwise be refined for minutes.
    pub(super) fn check<S: Scheme>(self, equation: Equation, solver: S, seed: u64) -> Check<S> {
        let sizes = Limits::default().sizes(4..=MOST_CELLS[self.dimensions - 1]);
        Check::new(equation, solver).grids(self.grids()).limits(sizes).seed(seed)
    }

    fn grids(self) -> Grids {
        let mut grids = Grids::default();
        if self.has_ends {
            grids.boundaries_on.push((0, vec![BoundaryKind::Open]));
        }
        grids
    }

    pub(super) fn fields(self) -> usize {
        match self.law {
            Law::Advection | Law::Heat => 1,
            Law::Burgers => self.dimensions,
            Law::ShallowWater => 1 + self.dimensions,
        }
    }

    /// `fault` gives what is added to the rate of change at a site.
    pub(super) fn solve(self, problem: &Problem, fault: &impl Fn(&Site) -> f64) -> Solution {
        let mut fields: Vec<Vec<f64>> =
            problem.fields.values().take(self.fields()).cloned().collect();
        let stencils: Vec<_> = (0..self.dimensions).map(|axis| stencils(problem, axis)).collect();
        for step in 0..problem.steps {
            let once = self.euler_step(problem, &stencils, &fields, step, fault);
            let twice = self.euler_step(problem, &stencils, &once, step, fault);
            for (value, twice) in fields.iter_mut().flatten().zip(twice.into_iter().flatten()) {
                *value = 0.5 * (*value + twice);
            }
        }
        Solution::new(problem.fields.iter().map(|(name, _)| name).zip(fields))
    }

    fn euler_step(
        self,
        problem: &Problem,
        stencils: &[Vec<[usize; 5]>],
        fields: &[Vec<f64>],
        step: usize,
        fault: &impl Fn(&Site) -> f64,
    ) -> Vec<Vec<f64>> {
        let parameter = |name: &str| problem.parameters.get(name).copied().unwrap_or(0.0);
        let (viscosity, gravity, dt) =
            (parameter("nu") + parameter("kappa"), parameter("g"), problem.dt());
        let (rows, mut next) = (problem.cells() / problem.axes[0].cells(), fields.to_vec());
        for (axis, stencils) in stencils.iter().enumerate() {
            let (spacing, wind) = (problem.axes[axis].spacing(), parameter(["a", "b"][axis]));
            for (cell, stencil) in stencils.iter().enumerate() {
                let around = |field: usize| stencil.map(|other| fields[field][other]);
                let (velocity, wave) = match self.law {
                    Law::Advection | Law::Heat => (wind, 0.0),
                    Law::Burgers => (fields[axis][cell], 0.0),
                    Law::ShallowWater => {
                        (fields[1 + axis][cell], (gravity * fields[0][cell].abs()).sqrt())
                    }
                };
                for (field, next) in next.iter_mut().enumerate() {
                    let values @ [_, left, centre, right, _] = around(field);
                    let slope = self.slope(values, spacing);
                    let of_the_waves = match self.law {
                        Law::ShallowWater if field == 0 => {
                            centre * self.slope(around(1 + axis), spacing)
                        }
                        Law::ShallowWater if field == 1 + axis => {
                            gravity * self.slope(around(0), spacing)
                        }
                        _ => 0.0,
                    };
                    let rate = viscosity * ((left + right) - 2.0 * centre) / (spacing * spacing)
                        + (velocity.abs() + wave) * self.dissipation(values) / spacing
                        - velocity * slope
                        - of_the_waves;
                    let site = Site {
                        step,
                        field,
                        axis,
                        column: cell / rows,
                        values,
                        spacing,
                        velocity,
                        slope,
                        rate,
                    };
                    next[cell] += dt * (rate + fault(&site));
                }
            }
        }
        next
    }

    fn slope(self, [far_left, left, _, right, far_right]: [f64; 5], spacing: f64) -> f64 {
        match self.order {
            Order::Third => (8.0 * (right - left) - (far_right - far_left)) / (12.0 * spacing),
            _ => (right - left) / (2.0 * spacing),
        }
    }

    fn dissipation(self, [far_left, left, centre, right, far_right]: [f64; 5]) -> f64 {
        match self.order {
            Order::First => 0.5 * (left + right) - centre,
            Order::Second => 0.0,
            Order::Third => (4.0 * (left + right) - (far_left + far_right) - 6.0 * centre) / 12.0,
        }
    }
}

/// For each cell, the cells from two before it to two after it along an axis. An open end repeats
/// its last cell.
fn stencils(problem: &Problem, axis: usize) -> Vec<[usize; 5]> {
    let (cells, is_periodic) =
        (problem.axes[axis].cells() as isize, problem.axes[axis].is_periodic());
    let stride = problem.shape()[axis + 1..].iter().product::<usize>() as isize;
    let stencil = |cell: isize| {
        let index = cell / stride % cells;
        [-2, -1, 0, 1, 2].map(|offset| {
            let other = if is_periodic {
                (index + offset).rem_euclid(cells)
            } else {
                (index + offset).clamp(0, cells - 1)
            };
            (cell + (other - index) * stride) as usize
        })
    };
    (0..problem.cells() as isize).map(stencil).collect()
}
