//! One transformation of each kind, fitted to a kind of domain.

use galilei_core::Numbering::{Cells, Corners, Faces, Points};
use galilei_core::Transform::{self, *};
use galilei_core::vectors::Vector;
use galilei_core::{Choice, Factors, Shuffle};

use crate::draws::Amounts;
use crate::scene::OPTION;
use crate::spaces::Space;
use crate::table::{HEAT, OTHER_WAVE, TRACERS, WAVE};

/// One of each variant that a kind of domain should admit.
pub fn members(space: Space, amounts: Amounts) -> Vec<Transform> {
    let mut members = candidates(space, amounts);
    members.retain(|member| should_admit(space, member));
    members
}

/// Those of them that turn or mirror.
pub fn turns(space: Space, amounts: Amounts) -> Vec<Transform> {
    let mut turns = members(space, amounts);
    turns.retain(|member| {
        matches!(
            member,
            Reflection(_) | AxisSwap | Rotation(_) | Swap(_) | BoxTurn(_) | Turn { .. } | Mirror(_)
        )
    });
    turns
}

/// Written out apart from `Transform::suits`, so that a domain which began to refuse a
/// transformation would fail the laws, and not just drop out of them.
pub fn should_admit(space: Space, candidate: &Transform) -> bool {
    match candidate {
        CellShift(_) | CellShift3(_) => space.rolls_along(0),
        Boost(_) | Boost3(_) => space.boosts_along(0),
        AxisSwap | Swap(_) | Rotation(_) => space.dimensions() > 1,
        Turn { .. } => space.turns_freely(),
        ExchangeAcross => space.dimensions() == 1,
        Renumbering(_) => !matches!(space, Space::Grid(..)),
        TimeInversion(_) => matches!(space, Space::FreeParticles(_)),
        _ => true,
    }
}

/// One of each variant. None is the identity, and each suits the domain if any of its variant does.
pub fn candidates(space: Space, amounts: Amounts) -> Vec<Transform> {
    let Amounts { number, vector, choice, .. } = amounts;
    let (velocity, cells) = (amounts.velocity(space), amounts.roll(space));
    let (axis, turned) = (choice % space.dimensions(), space.dimensions().max(2));
    vec![
        TimeShift(number),
        SpaceShift([vector[0], vector[1]]),
        SpaceShift3(vector),
        CellShift([cells[0], cells[1]]),
        CellShift3(cells),
        Boost([velocity[0], velocity[1]]),
        Boost3(velocity),
        Scaling(amounts.scaling()),
        Units(amounts.units()),
        offset(number),
        Reflection(axis),
        AxisSwap,
        Swap([axis, (axis + 1) % turned]),
        Rotation([1, 2, 3, 5][choice % 4]),
        BoxTurn(amounts.box_turn(space)),
        Turn { about: amounts.pivot(space), degrees: amounts.degrees() },
        Mirror(amounts.normal(space)),
        Renumbering(Shuffle::new(choice as u64, [Points, Cells, Faces, Corners])),
        TimeInversion(amounts.inversion()),
        Phase(amounts.degrees()),
        exchange(&[[TRACERS[0], TRACERS[1]], [TRACERS[1], TRACERS[2]], [WAVE, OTHER_WAVE]]),
        ExchangeAcross,
        Composite(vec![SpaceShift3(vector), Reflection(axis), Units(amounts.units())]),
        Variant { option: OPTION.0.into(), usual: OPTION.1, value: Choice::Integer(2) },
    ]
}

pub fn exchange(pairs: &[[&str; 2]]) -> Transform {
    Exchange(pairs.iter().map(|pair| pair.map(String::from)).collect())
}

pub fn offset(amount: f64) -> Transform {
    Offset([(HEAT, amount)].into_iter().collect())
}

impl Amounts {
    pub fn velocity(self, space: Space) -> Vector {
        only_along(self.vector, |axis| space.boosts_along(axis))
    }

    pub fn roll(self, space: Space) -> [i64; 3] {
        only_along(self.cells, |axis| space.rolls_along(axis))
    }

    /// Factors from 0.7 to 1.4.
    pub fn units(self) -> Factors {
        let [x, y, z] = self.vector;
        let powers = [("length", x), ("time", y), ("mass", z), ("temperature", self.number)];
        Factors::of_units(powers.map(|(unit, power)| (unit, (power / 4.0).exp2())))
    }

    /// The same, but keeping a viscosity as it is.
    pub fn scaling(self) -> Factors {
        let mut factors = self.units();
        factors.time = factors.length.powi(2);
        factors
    }

    /// Small enough that no time comes near the pole at 1/ε.
    pub fn inversion(self) -> f64 {
        self.number / 20.0
    }

    /// Never a whole number of quarter turns.
    pub fn degrees(self) -> f64 {
        100.0 * self.number
    }

    /// The axis of a turn.
    pub fn pivot(self, space: Space) -> Vector {
        only_along(self.vector, |axis| axis == 2 || space.dimensions() == 3)
    }

    /// The normal of a mirror. That of a box must be one of its axes.
    pub fn normal(self, space: Space) -> Vector {
        only_along(self.vector, |axis| match space.turns_freely() {
            true => axis < space.dimensions(),
            false => axis == self.choice % space.dimensions(),
        })
    }

    fn box_turn(self, space: Space) -> [i8; 3] {
        let mut turns = box_turns(space.dimensions());
        turns.retain(|axes| *axes != [1, 2, 3]);
        turns[self.choice % turns.len()]
    }
}

/// The 2, 8 or 48 ways to turn or mirror a box.
pub fn box_turns(dimensions: usize) -> Vec<[i8; 3]> {
    let orders = [[1, 2, 3], [2, 1, 3], [1, 3, 2], [3, 2, 1], [2, 3, 1], [3, 1, 2]];
    let mut turns = Vec::new();
    for order in &orders[..(1..=dimensions).product()] {
        for signs in 0..1 << dimensions {
            turns.push([0, 1, 2].map(|axis| order[axis] * (1 - 2 * (signs >> axis & 1))));
        }
    }
    turns
}

/// With no axis to keep it is left whole, to be refused rather than to do nothing.
fn only_along<T: Copy + Default>(vector: [T; 3], keeps: impl Fn(usize) -> bool) -> [T; 3] {
    if !(0..3).any(&keeps) {
        return vector;
    }
    [0, 1, 2].map(|axis| if keeps(axis) { vector[axis] } else { T::default() })
}
