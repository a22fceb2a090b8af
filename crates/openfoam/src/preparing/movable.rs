//! A case that can be seen from a moving frame. Its mesh moves in every frame, if only at no speed,
//! so that both frames run the same code.

use std::collections::BTreeSet;

use galilei_core::text::printable;
use galilei_core::vectors::{Vector, dot, minus, norm};

use super::Version;
use super::stirring::velocities;
use crate::case::{Case, Field, Place, SOLUTION};
use crate::frames::{MOTION, set_in_motion};
use crate::syntax::{Dictionary, Entry, Item, entries_of};
use crate::tables::Tables;

/// A face whose normal is this near to others, in radians, is parallel to them but for round-off.
const PARALLEL: f64 = 1e-12;

/// Says so if no boost of the case can be made, whatever its entries mean.
pub(crate) fn why_unmovable(case: &Case, tables: &Tables) -> Option<&'static str> {
    let is_static = |motion: &Dictionary| {
        motion.word("dynamicFvMesh") == Some("staticFvMesh") || motion.0.is_empty()
    };
    if !case.entries(MOTION).is_none_or(is_static) || case.moved_points.is_some() {
        Some("the case has a motion of its own")
    } else if velocities(case, tables).next().is_none() {
        Some("the case has no velocity")
    } else if boost_directions(case, tables).is_empty() {
        Some("every direction runs along gravity, or crosses a slip wall or a plane of symmetry")
    } else {
        None
    }
}

/// Those in which the case may be boosted: of length one, and at right angles to each other.
pub(crate) fn boost_directions(case: &Case, tables: &Tables) -> Vec<Vector> {
    let conditions: Vec<_> = velocities(case, tables).flat_map(Field::conditions).collect();
    let slips = |name: &str| {
        let mut its = conditions.iter().filter(|(patch, _)| *patch == name);
        its.any(|(_, it)| tables.slipping_boundary_types.has(it.word("type").unwrap_or_default()))
    };
    let patches = case.mesh.patches.iter().filter(|patch| slips(&patch.name));
    // Along gravity, a shift would change what `p_rgh` means.
    let barred = case.gravity().into_iter().chain(patches.flat_map(|patch| case.mesh.areas(patch)));
    let mut basis = Vec::new();
    barred.for_each(|normal| extend(&mut basis, normal));
    let count = basis.len();
    (0..3).for_each(|axis| extend(&mut basis, [0, 1, 2].map(|other| f64::from(other == axis))));
    basis.split_off(count)
}

/// One step of Gram and Schmidt.
fn extend(basis: &mut Vec<Vector>, vector: Vector) {
    let across = basis
        .iter()
        .fold(vector, |rest, known| minus(rest, known.map(|it| it * dot(rest, *known))));
    if basis.len() < 3 && norm(across) > PARALLEL * norm(vector) {
        basis.push(across.map(|along| along / norm(across)));
    }
}

/// `written` has the fields at the end of a run of the case as it is.
pub(crate) fn movable(case: &Case, steps: usize, written: &[Field], tables: &Tables) -> Version {
    let (mut case, mut held) = (case.clone(), BTreeSet::new());
    // The solver makes the fluxes anew from the velocity.
    case.fields.retain(|field| field.place() != Place::Faces);
    for field in &mut case.fields {
        let at_the_end = written.iter().find(|other| other.name == field.name);
        for (patch, condition) in field.conditions_mut() {
            let kind = condition.word("type").unwrap_or_default().to_owned();
            let last = at_the_end.and_then(|end| end.conditions().find(|(name, _)| *name == patch));
            match (kind.as_str(), last.and_then(|(_, last)| last.get("value"))) {
                ("noSlip", _) => *condition = entries_of("type fixedValue; value uniform (0 0 0);"),
                ("pressureInletOutletVelocity", _)
                    if condition.get("tangentialVelocity").is_none() =>
                {
                    let zero = vec![Item::word("uniform"), Item::list(&[0.0; 3])];
                    condition.put(Entry::new("tangentialVelocity", zero));
                }
                (_, Some(value)) if tables.held_boundary_types.has(&kind) => {
                    *condition = entries_of("type fixedValue;");
                    condition.put(value.clone());
                    held.insert(format!("`{}`", printable(&kind)));
                }
                _ => {}
            }
        }
    }
    set_in_motion(&mut case, [0.0; 3]);
    case.moved_points = (case.start.value != 0.0).then(|| case.mesh.points.clone());
    add_what_motion_needs(&mut case);
    let mut changes = vec!["for `boost`, the mesh is a moving one, with `correctPhi`".to_owned()];
    if !held.is_empty() {
        let held = Vec::from_iter(held).join(", ");
        changes.push(format!(
            "for `boost`, these conditions, which single out a frame, hold fixed values: {held}"
        ));
    }
    Version { case, steps, changes }
}

fn add_what_motion_needs(case: &mut Case) {
    let pressure = "{ solver PCG; preconditioner DIC; }";
    for (file, dictionary, entries) in [
        (SOLUTION, "solvers", format!("pcorr {pressure} pcorrFinal {pressure}")),
        ("system/fvSchemes", "divSchemes", "div(meshPhi,p) Gauss linear;".into()),
    ] {
        let Some(own) = case.entries_mut(file).and_then(|it| it.dictionary_mut(dictionary)) else {
            continue;
        };
        for entry in entries_of(&entries).0 {
            if own.find(&entry.key).is_none() {
                own.put(entry);
            }
        }
    }
    if let Some(pimple) = case.entries_mut(SOLUTION).and_then(|it| it.dictionary_mut("PIMPLE")) {
        pimple.set("correctPhi", Item::word("yes"));
    }
}
