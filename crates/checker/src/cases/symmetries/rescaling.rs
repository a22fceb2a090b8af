//! `scaling` and `units`, which differ only in the directions that they may take.

use galilei_core::{Factors, Symmetry, Transform};

use super::family::{Family, Rested, Source, change_of, offer};
use crate::cases::Case;
use crate::cases::random::Random;
use crate::settings::Declared;

/// A factor nearer to 1 than this, as a logarithm, tells nothing.
const LEAST_RESCALING: f64 = 0.02;
/// Fewer decades than this are the rounding of a logarithm.
const NO_DECADES: f64 = 1e-9;
/// The trials that rescale in all directions at once.
const LEAST_MIXED: usize = 2;
/// Rounding must not take a factor past the range of units.
const WITHIN_RANGE: f64 = 1.0 - 1e-12;

/// The powers of one factor by which length, time and mass change.
type Direction = [i32; 3];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rescaling {
    Scaling,
    Units,
}

impl Rescaling {
    pub(crate) fn of(symmetry: Symmetry) -> Option<Self> {
        match symmetry {
            Symmetry::Scaling => Some(Self::Scaling),
            Symmetry::Units => Some(Self::Units),
            _ => None,
        }
    }

    /// The signed decades of a transformation, if it rescales in this direction alone.
    pub(crate) fn decades_in(transform: &Transform, direction: Direction) -> Option<f64> {
        let factors = change_of(transform).factors;
        let decades = decades_along(factors, direction);
        let mut units = factors.each().into_iter().zip(direction);
        let is_along = |(factor, power): (f64, i32)| {
            (factor.log10() - decades * f64::from(power)).abs() < NO_DECADES
        };
        units.all(is_along).then_some(decades)
    }

    pub(crate) fn by(self, factors: Factors) -> Transform {
        match self {
            Self::Scaling => Transform::Scaling(factors),
            Self::Units => Transform::Units(factors),
        }
    }

    /// Its independent rescalings.
    pub(crate) fn directions(self, declared: &Declared) -> Vec<Direction> {
        if self == Self::Scaling {
            return declared.equation.scalings();
        }
        let mut directions = vec![[1, 0, 0], [0, 1, 0]];
        if declared.quantities().any(|quantity| quantity.dimension.mass != 0) {
            directions.push([0, 0, 1]);
        }
        directions
    }

    /// How many decades a rescaling may go before some quantity nears the ends of the arithmetic.
    pub(crate) fn decades(declared: &Declared, direction: Direction) -> f64 {
        let mut steepest = 1;
        for quantity in declared.quantities() {
            let powers = quantity.dimension.powers().into_iter().zip(direction);
            steepest = steepest.max(powers.map(|(a, b)| a * b).sum::<i32>().abs());
        }
        let length_or_time = direction[0].abs().max(direction[1].abs());
        let for_quantities = declared.arithmetic.quantity_decades / f64::from(steepest);
        let decades =
            for_quantities.min(declared.arithmetic.unit_decades / f64::from(length_or_time));
        let any_unit = direction.into_iter().map(i32::abs).fold(1, i32::max);
        match declared.unit_range {
            Some(range) => decades.min(range.log10() * WITHIN_RANGE / f64::from(any_unit)),
            None => decades,
        }
    }
}

impl Family for Rescaling {
    /// Each direction alone, up and down: by a power of four, which is exact even under a square
    /// root, by an ordinary factor, and over a few and over many decades. Then all together.
    fn draw(&self, source: &mut Source, cases: &[Rested]) -> Vec<(usize, Transform)> {
        let (directions, random) = (self.directions(source.declared), &mut source.random);
        // A range that the user claims is tried to its ends.
        let least_reach = if source.declared.unit_range.is_some() { 1.0 } else { 0.92 };
        let mut all = Vec::new();
        for &direction in &directions {
            let top = Self::decades(source.declared, direction);
            for sign in [1.0, -1.0] {
                let sizes = [
                    4.0,
                    random.between(1.3, 3.0),
                    10.0_f64.powf(top * random.between(0.25, 0.55)),
                    10.0_f64.powf(top * random.between(least_reach, 1.0)),
                ];
                all.extend(sizes.map(|size| Factors::powers_of(size.powf(sign), direction)));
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
    fn draw_few(
        &self,
        source: &mut Source,
        cases: &[Rested],
        most: usize,
    ) -> Vec<(usize, Transform)> {
        let directions = self.directions(source.declared);
        let mut frames = Vec::new();
        for (index, sign) in [-1.0, 1.0].into_iter().enumerate() {
            for &direction in &directions {
                let far = 10.0_f64.powf(Self::decades(source.declared, direction));
                let size = if far < 4.0 { far } else { 4.0_f64.powi(far.log(4.0) as i32) };
                let factors = Factors::powers_of(size.powf(sign), direction);
                frames.push((index % cases.len(), self.by(factors)));
            }
        }
        frames.truncate(most);
        frames
    }

    /// `units` has the directions of `scaling` among its own.
    fn few(&self, declared: &Declared) -> usize {
        if *self == Self::Units { 2 * self.directions(declared).len() } else { 2 }
    }

    fn fails_through(&self) -> &'static [Symmetry] {
        if *self == Self::Scaling { &[Symmetry::Units] } else { &[] }
    }

    fn factor(&self, source: &mut Source, _: &Case, _: usize) -> Transform {
        self.by(mixed(&mut source.random, &self.directions(source.declared)))
    }

    fn milder(&self, transform: &Transform, _: &Case) -> Option<Transform> {
        let roots = change_of(transform).factors.each().map(f64::sqrt);
        roots.iter().any(|root| root.ln().abs() > LEAST_RESCALING).then(|| self.by(roots.into()))
    }

    fn drop_parts(&self, transform: &Transform, _: &Case, keep: &mut dyn FnMut(Transform) -> bool) {
        if *self == Self::Scaling {
            return;
        }
        let factors = change_of(transform).factors.each();
        let alone = |unit: usize| {
            let mut alone = [1.0; 3];
            alone[unit] = factors[unit];
            self.by(alone.into())
        };
        offer((0..3).filter(|&unit| factors[unit] != 1.0).map(alone), keep);
    }

    fn rounder(&self, transform: &Transform, declared: &Declared, _: bool) -> Vec<Transform> {
        let mut rounder = Vec::new();
        for direction in self.directions(declared) {
            let decades = decades_along(change_of(transform).factors, direction);
            if decades.abs() <= NO_DECADES {
                continue;
            }
            let top = decades.abs().ceil() as i32;
            let powers = [1, 3, 6, 9, 12, 18].into_iter().filter(|&power| power < top).chain([top]);
            for size in [2.0].into_iter().chain(powers.map(|power| 10.0_f64.powi(power))) {
                rounder.push(self.by(Factors::powers_of(size.powf(decades.signum()), direction)));
            }
        }
        rounder
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        let power_of_four = |factor: f64| 4.0_f64.powi((factor.log2() / 2.0).round() as i32);
        change_of(transform).factors.each().into_iter().all(|f| power_of_four(f) == f)
    }
}

/// An ordinary factor in every direction at once.
fn mixed(random: &mut Random, directions: &[Direction]) -> Factors {
    let mut total = [1.0; 3];
    for &direction in directions {
        let steepest = direction.iter().map(|power| power.abs()).fold(1, i32::max);
        let size = random.between(1.2, 2.2).powf(random.sign() / f64::from(steepest));
        for (total, factor) in total.iter_mut().zip(Factors::powers_of(size, direction).each()) {
            *total *= factor;
        }
    }
    total.into()
}

/// The signed decades of the rescaling in one direction that is nearest to these factors.
fn decades_along(factors: Factors, direction: Direction) -> f64 {
    let (mut along, mut square) = (0.0, 0.0);
    for (factor, power) in factors.each().into_iter().zip(direction.map(f64::from)) {
        along += factor.log10() * power;
        square += power * power;
    }
    along / square
}
