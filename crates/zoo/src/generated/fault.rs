//! A wrong term, and the condition under which it acts.

use std::f64::consts::TAU;

use galilei_checker::Problem;
use galilei_core::extent::range;
use rand::RngExt;

use super::solver::{Law, Site, Sound};

/// The least and the greatest size of a fault, as a share of the term that it is like.
const SIZES: [f64; 2] = [0.05, 0.4];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Term {
    /// The flow carries the fields too fast.
    Speed,
    /// The flow is slowed in proportion to its square.
    Drag,
    /// The fields drift one way.
    Drift,
    /// The slope leans to one side.
    Lopsided,
    /// The rate depends on the value, through a constant that has a dimension.
    Constant,
    /// The rate depends on the position.
    Place,
    /// The rate depends on the time at the start.
    Clock,
}

#[derive(Clone, Copy, Debug)]
enum Condition {
    Always,
    Size {
        divisor: usize,
        remainder: usize,
    },
    /// In the cells where the field has this sign.
    SignOfTheValue(f64),
    /// If all of the last field starts with this sign.
    SignOfTheData(f64),
    /// If the last field starts with more than one crest along x.
    WavyData,
    FromStep(usize),
    Field(usize),
    Axis(usize),
    /// In the quarter of the cells at the low end of x.
    OneEnd,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    term: Term,
    size: f64,
    condition: Condition,
}

impl Fault {
    /// One that breaks a symmetry which this scheme is checked for.
    pub(super) fn draw(sound: Sound, random: &mut impl RngExt) -> Self {
        let mut terms = vec![Term::Drift, Term::Constant, Term::Place, Term::Clock];
        if sound.law != Law::Heat {
            terms.push(Term::Lopsided);
        }
        // Only a boost shows these, and they hide behind its truncation error. So they get most draws.
        if sound.law != Law::Heat && !sound.has_ends {
            terms.extend([Term::Speed; 6]);
            terms.extend(vec![Term::Drag; if sound.law == Law::Advection { 0 } else { 4 }]);
        }
        let term = terms[random.random_range(0..terms.len())];

        let sign = if random.random() { 1.0 } else { -1.0 };
        let divisor = random.random_range(2..=if sound.dimensions == 1 { 6 } else { 4 });
        let conditions = [
            Condition::Always,
            Condition::Size { divisor: 2, remainder: 1 },
            Condition::Size { divisor, remainder: random.random_range(0..divisor) },
            Condition::SignOfTheValue(sign),
            Condition::SignOfTheData(sign),
            Condition::WavyData,
            Condition::FromStep(random.random_range(10..=120)),
            Condition::Field(random.random_range(0..sound.fields())),
            Condition::Axis(random.random_range(0..sound.dimensions)),
            Condition::OneEnd,
        ];
        let condition = conditions[random.random_range(0..conditions.len())];
        let size = SIZES[0] * (SIZES[1] / SIZES[0]).powf(random.random::<f64>().powi(2));
        Self { term, size, condition }
    }

    /// What it adds to the rate of change at each site of a problem.
    pub(super) fn in_problem(self, sound: Sound, problem: &Problem) -> impl Fn(&Site) -> f64 {
        let is_on = self.acts_in(problem);
        let (x, duration) = (&problem.axes[0], problem.t1 - problem.t0);
        let first_velocity = usize::from(sound.law == Law::ShallowWater);
        // What a tenth of the domain in the whole run would be, whatever the frame.
        let (pace, cells) = (0.1 * x.length / duration, x.cells());
        move |site| {
            if !(is_on && self.acts_at(site, cells)) {
                return 0.0;
            }
            let [_, left, centre, ..] = site.values;
            self.size
                * match self.term {
                    Term::Speed => -site.velocity * site.slope,
                    Term::Drag if site.field >= first_velocity => {
                        -TAU / x.length * centre * centre.abs()
                    }
                    Term::Drag => 0.0,
                    Term::Drift => -pace * site.slope,
                    Term::Lopsided => {
                        -site.velocity * ((centre - left) / site.spacing - site.slope)
                    }
                    Term::Constant => site.rate * centre.abs().tanh(),
                    Term::Place => site.rate * (TAU * x.nodes[site.column] / x.length).sin(),
                    Term::Clock => site.rate * (problem.t1 / duration).cos(),
                }
        }
    }

    fn acts_in(self, problem: &Problem) -> bool {
        let data = problem.fields.values().last().expect("a field");
        match self.condition {
            Condition::Size { divisor, remainder } => {
                problem.axes[0].cells() % divisor == remainder
            }
            Condition::SignOfTheData(sign) => data.iter().all(|value| sign * value > 0.0),
            Condition::WavyData => {
                let rows = problem.cells() / problem.axes[0].cells();
                let line: Vec<f64> = data.iter().step_by(rows).copied().collect();
                let at = |index: usize| line[index % line.len()];
                // A crest must stand clear of round-off, or the solver would not be repeatable.
                let clear = 1e-9 * range(&line);
                (0..line.len())
                    .filter(|&i| at(i + 1) > at(i) + clear && at(i + 1) > at(i + 2) + clear)
                    .count()
                    > 1
            }
            _ => true,
        }
    }

    fn acts_at(self, site: &Site, cells: usize) -> bool {
        match self.condition {
            Condition::SignOfTheValue(sign) => sign * site.values[2] > 0.0,
            Condition::FromStep(first) => site.step >= first,
            Condition::Field(field) => site.field == field,
            Condition::Axis(axis) => site.axis == axis,
            Condition::OneEnd => 4 * site.column < cells,
            _ => true,
        }
    }
}
