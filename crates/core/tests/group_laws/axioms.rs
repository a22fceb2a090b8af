//! Identity, inverses and products, for every transformation.

use std::slice::from_ref;

use galilei_core::Transform::{self, *};
use galilei_core::{Choice, Factors, Shuffle};

use crate::comparison::{Verdict, ensure, same};
use crate::draws::{Case, by_proptest};
use crate::members::{members, offset};
use crate::scene::{OPTION, Scene};
use crate::spaces::Space;

#[test]
fn a_transformation_by_nothing_is_exactly_the_identity() {
    let ones = Factors::from([1.0; 3]);
    let identities = [
        TimeShift(0.0),
        SpaceShift([0.0; 2]),
        SpaceShift3([0.0; 3]),
        CellShift([0; 2]),
        CellShift3([0; 3]),
        Boost([0.0; 2]),
        Boost3([0.0; 3]),
        Scaling(ones),
        Units(ones),
        offset(0.0),
        Swap([0, 0]),
        Rotation(0),
        Rotation(4),
        BoxTurn([1, 2, 3]),
        Turn { about: [0.0, 0.0, 1.0], degrees: 0.0 },
        Renumbering(Shuffle::new(1, [])),
        TimeInversion(0.0),
        Phase(0.0),
        Phase(360.0),
        Exchange(Vec::new()),
        Composite(Vec::new()),
        Variant { option: OPTION.0.into(), usual: OPTION.1, value: OPTION.1 },
    ];
    by_proptest(|case| {
        let scene = Scene::new(case.space, case.seed);
        identities.iter().try_for_each(|identity| {
            ensure(scene.after(from_ref(identity)) == scene, &format!("{identity:?} changes it"))
        })
    });
}

#[test]
fn each_transformation_changes_something_and_its_inverse_gives_it_back() {
    by_proptest(|case| {
        let scene = Scene::new(case.space, case.seed);
        let law = |member: &Transform| {
            let changed = scene.after(from_ref(member));
            let undone = changed.after(&[member.inverse()]);
            ensure(same(changed, scene.clone()).is_err(), "it changes nothing")?;
            same(undone, scene.clone())
        };
        members(case.space, case.first)
            .iter()
            .try_for_each(|member| law(member).map_err(|failure| format!("{member:?}: {failure}")))
    });
}

#[test]
fn a_product_acts_as_its_parts_in_turn_however_it_is_bracketed() {
    by_proptest(|case| {
        for_each_triple(case, |scene, [a, b, c]| {
            let in_turn = scene.after(&[a.clone(), b.clone(), c.clone()]);
            let left = Composite(vec![Composite(vec![a.clone(), b.clone()]), c.clone()]);
            let right = Composite(vec![a, Composite(vec![b, c])]);
            // The same arithmetic is done in the same order, so nothing may round differently.
            ensure(scene.after(&[left]) == in_turn, "(ab)c differs from a, b and c in turn")?;
            ensure(scene.after(&[right]) == in_turn, "a(bc) differs from a, b and c in turn")
        })
    });
}

#[test]
fn the_inverse_of_a_product_undoes_it() {
    by_proptest(|case| {
        for_each_triple(case, |scene, parts| {
            let product = Composite(parts.into());
            same(scene.after(&[product.clone(), product.inverse()]), scene.clone())
        })
    });
}

#[test]
fn a_variant_acts_inside_a_product() {
    let scene = Scene::new(Space::all()[0], 0);
    let variant = Variant { option: OPTION.0.into(), usual: OPTION.1, value: Choice::Integer(2) };
    let [inside, alone] = [Composite(vec![variant.clone()]), variant].map(|it| scene.after(&[it]));
    assert_eq!(inside.problem.variant, alone.problem.variant);
}

/// Deals the members out in threes, in an order that the case picks, so that each is in a product.
fn for_each_triple(case: &Case, law: impl Fn(&Scene, [Transform; 3]) -> Verdict) -> Verdict {
    let scene = Scene::new(case.space, case.seed);
    let mut left = members(case.space, case.first);
    let mut dealt = Vec::new();
    while !left.is_empty() {
        dealt.push(left.remove((case.second.choice + 7 * dealt.len()) % left.len()));
    }
    (0..dealt.len()).step_by(3).try_for_each(|first| {
        let triple = [0, 1, 2].map(|place| dealt[(first + place) % dealt.len()].clone());
        law(&scene, triple.clone()).map_err(|failure| format!("{triple:?}: {failure}"))
    })
}
