//! The laws leave out no transformation and no kind of domain.

use std::collections::BTreeSet;
use std::slice::from_ref;

use galilei_core::domain::Domain;
use galilei_core::{Shape, Transform};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::comparison::ensure;
use crate::draws::by_proptest;
use crate::members::{candidates, should_admit};
use crate::scene::Scene;
use crate::spaces::Space;

#[test]
fn every_variant_is_admitted_where_the_laws_try_it_and_does_nothing_elsewhere() {
    let declared = variants_of::<Transform>();
    by_proptest(|case| {
        let scene = Scene::new(case.space, case.seed);
        let candidates = candidates(case.space, case.first);
        let drawn = candidates.iter().map(variant).collect();
        let missing: Vec<_> = declared.symmetric_difference(&drawn).collect();
        ensure(missing.is_empty(), &format!("add {missing:?} to `candidates`, and to the laws"))?;
        candidates.iter().try_for_each(|candidate| {
            let is_tried = should_admit(case.space, candidate);
            let wrongly = if is_tried { "is refused" } else { "is admitted, but no law tries it" };
            ensure(scene.admits(candidate) == is_tried, &format!("{candidate:?} {wrongly}"))?;
            let is_idle = is_tried || scene.after(from_ref(candidate)) == scene;
            ensure(is_idle, &format!("{candidate:?} is refused, and yet changes something"))
        })
    });
}

#[test]
fn every_kind_of_domain_and_every_shape_of_cell_is_tried() {
    let (mut kinds, mut shapes) = (BTreeSet::new(), BTreeSet::new());
    for space in Space::all() {
        let problem = Scene::new(space, 0).problem;
        kinds.insert(variant(&Domain::of(&problem)));
        if let Some(mesh) = problem.mesh {
            shapes.insert(variant(&Shape::of(mesh.dimensions, mesh.cells[0].len())));
        }
    }
    assert_eq!((kinds, shapes), (variants_of::<Domain>(), variants_of::<Shape>()));
}

/// Outside its crate, no `match` on a non-exhaustive enum notices a new variant. But serde lists
/// them all when it refuses one: "unknown variant `?`, expected one of `a`, `b`".
fn variants_of<T: DeserializeOwned>() -> BTreeSet<String> {
    let refusal = serde_json::from_value::<T>(json!("?")).err().unwrap().to_string();
    refusal.split('`').skip(3).step_by(2).map(String::from).collect()
}

fn variant(value: &impl Serialize) -> String {
    match json!(value) {
        Value::String(name) => name,
        tagged => tagged.as_object().unwrap().keys().next().unwrap().clone(),
    }
}
