//! What phases and exchanges do to the values of fields.

use galilei_core::Transform::{ExchangeAcross, Phase};

use crate::comparison::{ensure, same};
use crate::draws::by_proptest;
use crate::members::exchange;
use crate::scene::Scene;
use crate::spaces::Space;
use crate::table::{DIRECTION, MOMENT, OTHER_WAVE, TRACERS, VELOCITY, WAVE};

#[test]
fn phases_add_up_and_a_quarter_turn_is_a_factor_of_i() {
    by_proptest(|case| {
        let (scene, [a, b]) =
            (Scene::new(case.space, case.seed), [case.first, case.second].map(|it| it.degrees()));
        same(scene.after(&[Phase(a), Phase(b)]), scene.after(&[Phase(a + b)]))?;
        let (before, after) = (&scene.problem.fields, scene.after(&[Phase(90.0)]).problem.fields);
        let negated: Vec<f64> = before["psi_im"].iter().map(|value| -value).collect();
        ensure(after["psi_im"] == before["psi_re"] && after["psi_re"] == negated, "it is not i ψ")
    });
}

#[test]
fn an_exchange_trades_whole_fields_and_only_those_of_one_group() {
    let scene = Scene::new(Space::all()[0], 0);
    let after =
        scene.after(&[exchange(&[[WAVE, OTHER_WAVE], [TRACERS[0], TRACERS[2]]])]).problem.fields;
    for (new, old) in [("psi_re", "chi_re"), ("chi_im", "psi_im"), ("a", "c"), ("b", "b")] {
        assert_eq!(after[new], scene.problem.fields[old]);
    }
    assert!(!scene.admits(&exchange(&[[WAVE, TRACERS[0]]])));
}

#[test]
fn an_exchange_across_is_a_mirror_that_moves_no_point() {
    for space in Space::all().into_iter().filter(|space| space.dimensions() == 1) {
        let scene = Scene::new(space, 0);
        let (before, after) = (&scene.problem, scene.after(&[ExchangeAcross]).problem);
        assert_eq!((&after.particles, after.shape()), (&before.particles, before.shape()));
        assert_eq!(
            VELOCITY.map(|name| &after.fields[name]),
            ["u", "w", "v"].map(|name| &before.fields[name])
        );
        assert_eq!(after.parameters[DIRECTION[1]], before.parameters[DIRECTION[2]]);
        assert_eq!(after.parameters[MOMENT[0]], -before.parameters[MOMENT[0]]);
    }
}
