//! `scaling` and `units`, which differ only in the directions that they may take.

use galilei_core::frame::Direction;
use galilei_core::tracing::Likeness;
use galilei_core::{Dimension, Factors, Symmetry, Transform};

use super::family::offer;
use super::{Family, RanCase, Source};
use crate::judge::{NO_DECADES, Nature, Rescaling, decades_along};
use crate::scheme::cases::{Case, Random};
use crate::scheme::declared::Declared;

/// A factor nearer to 1 than this, as a logarithm, tells nothing.
const LEAST_RESCALING: f64 = 0.02;
/// The trials that rescale in all directions at once.
const LEAST_MIXED: usize = 2;
/// Rounding must not take a factor past the range of units.
const WITHIN_RANGE: f64 = 1.0 - 1e-12;

impl Rescaling {
    /// Its independent rescalings.
    pub(crate) fn directions(self, declared: &Declared) -> Vec<Direction> {
        match self {
            Self::Scaling => declared.equation.scaling_directions(),
            Self::Units => {
                let units = declared.equation.units(&declared.scheme_parameters);
                units.into_iter().map(|unit| vec![(unit, 1)]).collect()
            }
        }
    }

    /// How many decades a rescaling may go before some quantity nears the ends of the arithmetic.
    pub(crate) fn decades(declared: &Declared, direction: &Direction) -> f64 {
        let power_in = |dimension: Dimension| {
            direction
                .iter()
                .map(|&(unit, power)| dimension.power(unit) * f64::from(power))
                .sum::<f64>()
                .abs()
        };
        let steepest = declared.quantities().map(|q| power_in(q.dimension)).fold(1.0, f64::max);
        let length_or_time =
            power_in(Dimension::new(1, 0, 0)).max(power_in(Dimension::new(0, 1, 0)));
        let for_quantities = declared.arithmetic.quantity_decades / steepest;
        let decades = for_quantities.min(declared.arithmetic.unit_decades / length_or_time);
        match declared.unit_range {
            Some(range) => decades.min(range.log10() * WITHIN_RANGE / highest_power(direction)),
            None => decades,
        }
    }
}

impl Family for Rescaling {
    /// Each direction alone, up and down: by a power of four, which is exact even under a square
    /// root, by an ordinary factor, and over a few and over many decades. Then all together.
    fn draw(&self, source: &mut Source, cases: &[RanCase]) -> Vec<(usize, Transform)> {
        let (directions, random) = (self.directions(source.declared), &mut source.random);
        // A range that the user claims is tried to its ends.
        let least_reach = if source.declared.unit_range.is_some() { 1.0 } else { 0.92 };
        let mut all = Vec::new();
        for direction in &directions {
            let top = Self::decades(source.declared, direction);
            for sign in [1.0, -1.0] {
                let sizes = [
                    4.0,
                    random.between(1.3, 3.0),
                    10.0_f64.powf(top * random.between(0.25, 0.55)),
                    10.0_f64.powf(top * random.between(least_reach, 1.0)),
                ];
                all.extend(sizes.map(|size| Factors::along(size.powf(sign), direction)));
            }
        }
        for _ in 0..LEAST_MIXED.max(cases.len().saturating_sub(all.len())) {
            all.push(mixed(random, &directions));
        }
        // A shuffle, so that no case always gets the same factors.
        for index in 1..all.len() {
            all.swap(index, random.count(0, index));
        }
        // Each case gets a run of trials, so that a coefficient cached from the last call shows.
        let on_its_case = |(at, &factors)| (at * cases.len() / all.len(), self.by(factors));
        all.iter().enumerate().map(on_its_case).collect()
    }

    /// The far ends of each direction, at powers of four if the range has any.
    fn draw_quick(
        &self,
        source: &mut Source,
        cases: &[RanCase],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let directions = self.directions(source.declared);
        let mut frames = Vec::new();
        for (index, sign) in [-1.0, 1.0].into_iter().enumerate() {
            for direction in &directions {
                let far = 10.0_f64.powf(Self::decades(source.declared, direction));
                let size = if far < 4.0 { far } else { 4.0_f64.powi(far.log(4.0) as i32) };
                let factors = Factors::along(size.powf(sign), direction);
                frames.push((index % cases.len(), self.by(factors)));
            }
        }
        frames.truncate(most);
        frames
    }

    /// `units` has the directions of `scaling` among its own.
    fn quick_trials(&self, declared: &Declared) -> usize {
        if *self == Self::Units { 2 * self.directions(declared).len() } else { 2 }
    }

    fn nature(&self) -> Nature {
        let fails_through: &[_] = if *self == Self::Scaling { &[Symmetry::Units] } else { &[] };
        Nature { fails_through, ..Nature::default() }
    }

    fn factor(&self, source: &mut Source, _: &Case, _: usize) -> Transform {
        self.by(mixed(&mut source.random, &self.directions(source.declared)))
    }

    fn halved(&self, transform: &Transform, _: &Case) -> Option<Transform> {
        let roots = transform.change().factors.map(f64::sqrt);
        roots.units().any(|(_, root)| root.ln().abs() > LEAST_RESCALING).then(|| self.by(roots))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        if *self == Self::Scaling {
            return;
        }
        let changed = transform.change().factors.units().filter(|(_, factor)| *factor != 1.0);
        offer(changed.map(|unit| self.by(Factors::of_units([unit]))), keep);
    }

    fn simplified(&self, transform: &Transform, declared: &Declared, _: bool) -> Vec<Transform> {
        let mut simplified = Vec::new();
        for direction in &self.directions(declared) {
            let decades = decades_along(transform.change().factors, direction);
            if decades.abs() <= NO_DECADES {
                continue;
            }
            let top = decades.abs().ceil() as i32;
            let powers = [1, 3, 6, 9, 12, 18].into_iter().filter(|&power| power < top).chain([top]);
            for size in [2.0].into_iter().chain(powers.map(|power| 10.0_f64.powi(power))) {
                simplified.push(self.by(Factors::along(size.powf(decades.signum()), direction)));
            }
        }
        simplified
    }

    /// Only powers of four keep every mantissa.
    fn traceable(
        &self,
        transform: &Transform,
        declared: &Declared,
    ) -> Option<(Vec<Transform>, Likeness)> {
        let mut exact = Vec::new();
        for direction in &self.directions(declared) {
            let decades = decades_along(transform.change().factors, direction);
            if decades.abs() > NO_DECADES {
                let fours = |decades: f64| decades.abs() / 4.0_f64.log10();
                let most = fours(Self::decades(declared, direction)).floor();
                // The last is for a solver that fails in any farther frame.
                for power in [fours(decades).ceil().min(most), most, most.min(1.0)] {
                    let factor = 4.0_f64.powi(power.copysign(decades) as i32);
                    exact.push(self.by(Factors::along(factor, direction)));
                }
            }
        }
        Some((exact, Likeness::Rescaled))
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        let power_of_four = |factor: f64| 4.0_f64.powi((factor.log2() / 2.0).round() as i32);
        transform.change().factors.units().all(|(_, factor)| power_of_four(factor) == factor)
    }
}

/// An ordinary factor in every direction at once.
fn mixed(random: &mut Random, directions: &[Direction]) -> Factors {
    let mut factors = Vec::new();
    for direction in directions {
        let size = random.between(1.2, 2.2).powf(random.sign() / highest_power(direction));
        factors.extend(Factors::along(size, direction).units());
    }
    Factors::of_units(factors)
}

fn highest_power(direction: &Direction) -> f64 {
    direction.iter().map(|(_, power)| power.abs()).fold(1, i32::max).into()
}
