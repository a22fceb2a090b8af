//! The relations that make the group the one that it is. Each side lists transformations in the
//! order in which they are applied.

use galilei_core::Numbering::{Cells, Points};
use galilei_core::Transform::{self, *};
use galilei_core::domain::Domain;
use galilei_core::vectors::Vector;
use galilei_core::{Factors, Shuffle};

use crate::comparison::{Verdict, ensure, same};
use crate::draws::{Case, by_quickcheck, on_each_space};
use crate::members::{box_turns, members, offset, turns};
use crate::scene::{Scene, cross, dot};
use crate::spaces::{Ends, Nodes, Space};
use crate::table::Table;

/// A test of a law on the kinds of domain that it is about.
macro_rules! relation {
    ($name:ident, $is_about:expr, $law:expr) => {
        #[test]
        fn $name() {
            by_quickcheck(|draw| on_each_space(draw, $is_about, $law));
        }
    };
}

fn anywhere(_: Space) -> bool {
    true
}

fn boosts(space: Space) -> bool {
    space.boosts_along(0)
}

fn rolls(space: Space) -> bool {
    space.rolls_along(0)
}

fn has_a_plane(space: Space) -> bool {
    space.dimensions() > 1
}

impl Case {
    fn scene(&self) -> Scene {
        Scene::new(self.space, self.seed)
    }
}

impl Scene {
    /// What a domain refuses does nothing, which would make most relations hold for no reason.
    fn equates(&self, left: &[Transform], right: &[Transform]) -> Verdict {
        ensure(self.admits(&Composite(left.into())), "the domain refuses the first")
            .and_then(|()| same(self.after(left), self.after(right)))
            .map_err(|failure| format!("{left:?} against {right:?}: {failure}"))
    }

    fn commutes(&self, a: Transform, b: Transform) -> Verdict {
        self.equates(&[a.clone(), b.clone()], &[b, a])
    }
}

fn sum<T: Copy + std::ops::Add<Output = T>>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [0, 1, 2].map(|axis| a[axis] + b[axis])
}

fn times(factor: f64, vector: Vector) -> Vector {
    vector.map(|along| factor * along)
}

// One-parameter groups.

relation!(shifts_and_offsets_add, anywhere, |case| {
    let (scene, a, b) = (case.scene(), case.first, case.second);
    scene
        .equates(&[TimeShift(a.number), TimeShift(b.number)], &[TimeShift(a.number + b.number)])?;
    scene.equates(&[offset(a.number), offset(b.number)], &[offset(a.number + b.number)])?;
    let (a, [x, y, _]) = (a.vector, b.vector);
    scene.equates(&[SpaceShift3(a), SpaceShift([x, y])], &[SpaceShift3(sum(a, [x, y, 0.0]))])
});

relation!(boosts_add, boosts, |case| {
    let [a, [x, y, _]] = [case.first, case.second].map(|amounts| amounts.velocity(case.space));
    case.scene().equates(&[Boost3(a), Boost([x, y])], &[Boost3(sum(a, [x, y, 0.0]))])
});

relation!(rolls_add, rolls, |case| {
    let [a, [x, y, _]] = [case.first, case.second].map(|amounts| amounts.roll(case.space));
    case.scene().equates(&[CellShift3(a), CellShift([x, y])], &[CellShift3(sum(a, [x, y, 0]))])
});

relation!(factors_multiply_and_a_scaling_is_a_change_of_units, anywhere, |case| {
    let (scene, both) = (case.scene(), [case.first, case.second]);
    let product = |[a, b]: [Factors; 2]| Factors::of_units(a.units().chain(b.units()));
    let (units, scalings) = (both.map(|it| it.units()), both.map(|it| it.scaling()));
    scene.equates(&units.map(Units), &[Units(product(units))])?;
    scene.equates(&scalings.map(Scaling), &[Scaling(product(scalings))])?;
    scene.equates(&[Scaling(scalings[0])], &[Units(scalings[0])])
});

relation!(angles_add_up_to_a_whole_turn, Space::turns_freely, |case| {
    let turn = |degrees| Turn { about: case.first.pivot(case.space), degrees };
    let (scene, a, b) = (case.scene(), case.first.degrees(), case.second.degrees());
    scene.equates(&[turn(a), turn(b)], &[turn(a + b)])?;
    scene.equates(&[turn(a), turn(360.0 - a)], &[])
});

relation!(time_inversions_add, |space| matches!(space, Space::FreeParticles(_)), |case| {
    let (a, b) = (case.first.inversion(), case.second.inversion());
    case.scene().equates(&[TimeInversion(a), TimeInversion(b)], &[TimeInversion(a + b)])
});

// Finite orders.

relation!(mirrors_and_swaps_are_involutions, anywhere, |case| {
    let (scene, mut mirrors) = (case.scene(), turns(case.space, case.first));
    mirrors.retain(|turn| matches!(turn, Reflection(_) | Mirror(_) | AxisSwap | Swap(_)));
    mirrors.into_iter().try_for_each(|mirror| scene.equates(&[mirror.clone(), mirror], &[]))
});

relation!(quarter_turns_count_modulo_four_and_are_made_of_mirrors, has_a_plane, |case| {
    let (scene, [a, b]) = (case.scene(), [case.first, case.second].map(|it| it.choice as u8));
    scene.equates(&[Rotation(a), Rotation(b)], &[Rotation(a.wrapping_add(b) % 4)])?;
    scene.equates(&[Rotation(1)], &[AxisSwap, Reflection(0)])?;
    scene.equates(&[Rotation(2)], &[Reflection(0), Reflection(1)])
});

relation!(turns_of_a_box_multiply_as_signed_permutations, anywhere, |case| {
    let all = box_turns(case.space.dimensions());
    let [a, b] = [case.first, case.second].map(|amounts| all[amounts.choice % all.len()]);
    let product = b.map(|old| old.signum() * a[usize::from(old.unsigned_abs()) - 1]);
    case.scene().equates(&[BoxTurn(a), BoxTurn(b)], &[BoxTurn(product)])
});

#[test]
fn each_of_the_48_turns_of_a_box_is_undone_by_its_inverse() {
    let space = Space::Grid(3, Ends::Bounded, Nodes::Staggered);
    let scene = Scene::with_table(Table::built_in("navier-stokes", 3), space, 0);
    for turn in box_turns(3).into_iter().map(BoxTurn) {
        scene.equates(&[turn.clone(), turn.inverse()], &[]).unwrap();
    }
}

relation!(a_roll_by_whole_periods_changes_nothing, rolls, |case| {
    // A field of positions would gain those periods, and this equation has none.
    let table = Table::built_in("mhd", case.space.dimensions());
    let (scene, periods) =
        (Scene::with_table(table, case.space, case.seed), case.first.roll(case.space));
    let cells = Domain::of(&scene.problem).per_axis(|axis, span| periods[axis] * span.cells as i64);
    scene.equates(&[CellShift3(cells)], &[])
});

// Commutation.

relation!(a_boost_and_a_time_shift_commute_up_to_a_shift, boosts, |case| {
    let (velocity, delay) = (case.first.velocity(case.space), case.second.number);
    case.scene().equates(
        &[TimeShift(delay), Boost3(velocity)],
        &[Boost3(velocity), TimeShift(delay), SpaceShift3(times(delay, velocity))],
    )
});

relation!(shifts_commute_with_time_shifts_boosts_and_rolls, anywhere, |case| {
    let (scene, mut others) = (case.scene(), members(case.space, case.second));
    others.retain(|other| matches!(other, TimeShift(_) | Boost3(_) | CellShift3(_)));
    others.into_iter().try_for_each(|other| scene.commutes(SpaceShift3(case.first.vector), other))
});

relation!(a_rescaling_rescales_the_amount_of_what_came_before, anywhere, |case| {
    let (scene, factors) = (case.scene(), case.first.scaling());
    let Factors { length, time, mass, .. } = factors;
    members(case.space, case.second).into_iter().try_for_each(|before| {
        let after = match before {
            TimeShift(delay) => TimeShift(time * delay),
            SpaceShift3(shift) => SpaceShift3(times(length, shift)),
            Boost3(velocity) => Boost3(times(length / time, velocity)),
            Offset(_) => offset(mass * factors.of_unit("temperature") * case.second.number),
            TimeInversion(rate) => TimeInversion(rate / time),
            CellShift3(_) | Reflection(_) | Turn { .. } => before.clone(),
            _ => return Ok(()),
        };
        scene.equates(&[before, Scaling(factors)], &[Scaling(factors), after])
    })
});

relation!(a_turn_or_a_mirror_turns_shifts_boosts_and_rolls, anywhere, |case| {
    let (scene, space, amounts) = (case.scene(), case.space, case.second);
    let moves = |turned: &dyn Fn(Vector) -> Vector| {
        let mut moves = vec![SpaceShift3(turned(amounts.vector))];
        if boosts(space) {
            moves.push(Boost3(turned(amounts.velocity(space))));
        }
        if rolls(space) {
            let cells = turned(amounts.roll(space).map(|cells| cells as f64));
            moves.push(CellShift3(cells.map(|cells| cells.round() as i64)));
        }
        Composite(moves)
    };
    turns(space, case.first).into_iter().try_for_each(|turn| {
        let (before, after) = (moves(&|vector| vector), moves(&|vector| turned(&turn, vector)));
        scene.equates(&[before, turn.clone()], &[turn, after])
    })
});

/// What the documentation of each variant says that it does to a vector.
fn turned(turn: &Transform, mut vector: Vector) -> Vector {
    let unit = |vector: Vector| times(dot(vector, vector).sqrt().recip(), vector);
    match *turn {
        Reflection(axis) => vector[axis] *= -1.0,
        AxisSwap => vector.swap(0, 1),
        Swap([first, second]) => vector.swap(first, second),
        Rotation(quarters) => {
            (0..quarters).for_each(|_| vector = [-vector[1], vector[0], vector[2]])
        }
        BoxTurn(axes) => {
            let along = |old: i8| vector[usize::from(old.unsigned_abs()) - 1];
            vector = axes.map(|old| f64::from(old.signum()) * along(old));
        }
        Mirror(normal) => {
            let normal = unit(normal);
            vector = sum(vector, times(-2.0 * dot(vector, normal), normal));
        }
        Turn { about, degrees } => {
            let (axis, (sin, cos)) = (unit(about), degrees.to_radians().sin_cos());
            let around = sum(times(cos, vector), times(sin, cross(axis, vector)));
            vector = sum(around, times((1.0 - cos) * dot(axis, vector), axis));
        }
        _ => unreachable!("{turn:?} is not a turn"),
    }
    vector
}

relation!(two_mirrors_make_a_turn_by_twice_their_angle, Space::turns_freely, |case| {
    let [a, b] = [case.first, case.second].map(|amounts| amounts.normal(case.space));
    let about = cross(a, b);
    let degrees = 2.0 * dot(about, about).sqrt().atan2(dot(a, b)).to_degrees();
    case.scene().equates(&[Mirror(a), Mirror(b)], &[Turn { about, degrees }])
});

relation!(renumbering_commutes_with_the_frame, |space| !matches!(space, Space::Grid(..)), |case| {
    // Not the corners: a mirror reverses those, so the same shuffle turns them the other way.
    let shuffle = Renumbering(Shuffle::new(case.second.choice as u64, [Points, Cells]));
    let mut others = members(case.space, case.first);
    others.retain(|other| !matches!(other, Renumbering(_) | Variant { .. }));
    case.scene().commutes(shuffle, Composite(others))
});

relation!(
    time_inversion_mixes_shifts_and_boosts,
    |space| space == Space::FreeParticles(1),
    |case| {
        let scene = Scene::with_table(Table::built_in("burgers", 1), case.space, case.seed);
        let (rate, along) = (case.first.inversion(), case.second.number);
        scene.commutes(TimeInversion(rate), Boost([along, 0.0]))?;
        scene.equates(
            &[SpaceShift([along, 0.0]), TimeInversion(rate)],
            &[TimeInversion(rate), SpaceShift([along, 0.0]), Boost([rate * along, 0.0])],
        )
    }
);
