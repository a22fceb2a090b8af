//! The transformations form a group, and act as one.

use approx::abs_diff_eq;
use galilei_core::{Axis, Equation, Problem, State, Symmetry, Transform, equations};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// A number from −2 to 2. The library's own are mostly huge or not finite.
fn modest(random: &mut Gen) -> f64 {
    f64::from(u16::arbitrary(random) % 4001) / 1000.0 - 2.0
}

#[derive(Clone, Debug)]
struct Change(Transform);

impl Arbitrary for Change {
    fn arbitrary(random: &mut Gen) -> Self {
        let [a, b, c] = [(); 3].map(|()| modest(random));
        let all = [
            Transform::TimeShift(a),
            Transform::SpaceShift([a, b]),
            Transform::CellShift([a, b].map(|cells| (5.0 * cells) as i64)),
            Transform::Boost([a, b]),
            Transform::Units([a, b, c].map(|power| (power / 2.0).exp2()).into()),
            Transform::Reflection(usize::from(a > 0.0)),
            Transform::AxisSwap,
            Transform::Rotation(u8::arbitrary(random) % 4),
        ];
        Self(random.choose(&all).unwrap().clone())
    }
}

#[derive(Clone, Debug)]
struct Gas(State);

impl Arbitrary for Gas {
    fn arbitrary(random: &mut Gen) -> Self {
        let axes = [3, 5].map(|cells| Axis::uniform(cells, modest(random), 3.0 + modest(random)));
        let mut problem = Problem::new("euler", axes.into(), [modest(random), 9.0], 1);
        for field in euler().fields {
            problem.fields.set(field.name, (0..15).map(|_| modest(random)).collect());
        }
        Self(State::initial(&problem))
    }
}

fn euler() -> Equation {
    equations::named("euler", 2).unwrap()
}

fn same(Gas(state): &Gas, first: &[Transform], second: &[Transform]) -> bool {
    let [first, second] = [first, second].map(|parts| {
        let state = parts.iter().fold(state.clone(), |state, part| part.state(&euler(), state));
        let grid = state
            .axes
            .iter()
            .flat_map(|axis| [&axis.nodes[..], &[axis.origin, axis.length]].concat());
        grid.chain(state.fields.values().flatten().copied()).chain([state.time]).collect::<Vec<_>>()
    });
    abs_diff_eq!(&first[..], &second[..], epsilon = 1e-10)
}

fn holds(law: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).tests(300).quickcheck(law);
}

#[test]
fn an_inverse_undoes_any_product() {
    holds(
        (|gas, Change(a), Change(b), Change(c)| {
            let product = Transform::Composite(vec![a, b, c]);
            same(&gas, &[product.clone(), product.inverse()], &[])
        }) as fn(Gas, Change, Change, Change) -> bool,
    );
}

#[test]
fn a_product_acts_as_its_parts_in_turn() {
    holds(
        (|gas, Change(a), Change(b), Change(c)| {
            let nested = Transform::Composite(vec![
                a.clone(),
                Transform::Composite(vec![b.clone(), c.clone()]),
            ]);
            same(&gas, &[nested], &[a, b, c])
        }) as fn(Gas, Change, Change, Change) -> bool,
    );
}

#[test]
fn boosts_add_and_commute_with_time_shifts_up_to_a_translation() {
    use Transform::{Boost, SpaceShift, TimeShift};
    holds(
        (|gas, speed, delay| {
            let (v, tau) = (f64::from(speed) / 64.0, f64::from(delay) / 64.0);
            same(&gas, &[Boost([v, 1.0]), Boost([tau, -v])], &[Boost([v + tau, 1.0 - v])])
                && same(
                    &gas,
                    &[TimeShift(tau), Boost([v, 0.0])],
                    &[Boost([v, 0.0]), TimeShift(tau), SpaceShift([v * tau, 0.0])],
                )
        }) as fn(Gas, i8, i8) -> bool,
    );
}

#[test]
fn a_half_turn_is_both_reflections() {
    use Transform::{Reflection, Rotation};
    holds(
        (|gas| {
            same(&gas, &[Rotation(2)], &[Reflection(0), Reflection(1)])
                && !same(&gas, &[Rotation(1)], &[Rotation(3)])
        }) as fn(Gas) -> bool,
    );
}

#[test]
fn scalings_follow_from_the_parameters() {
    assert_eq!(equations::burgers().scalings(), [[1, 2, 0]]);
    assert_eq!(equations::kdv().scalings(), [[1, 3, 0]]);
    assert_eq!(equations::shallow_water().scalings(), [[2, 1, 0]]);
    assert_eq!(equations::euler().scalings().len(), 3);
}

#[test]
fn a_missing_symmetry_is_refused_with_the_reason() {
    let refusal =
        |equation: Equation, symmetry| equation.require(symmetry).unwrap_err().to_string();
    assert!(refusal(equations::kdv(), Symmetry::Reflection).contains("odd in x"));
    assert!(
        refusal(equations::heat(), Symmetry::Boost).contains("no field or parameter is a velocity")
    );
    assert!(refusal(equations::burgers(), Symmetry::Rotation).contains("two dimensions"));
    assert!(refusal(equations::heat(), Symmetry::TimeInversion).contains("only Burgers"));
}
