//! A field and its boundary conditions in another frame.

use super::conversion::Quantity;
use super::entries::Within;
use super::numbering::reordered;
use super::transforming::Transforming;
use super::values::change_value;
use crate::case::{Field, Place};
use crate::syntax::{Dictionary, Entry, Item};

impl Transforming<'_> {
    pub(super) fn field(&mut self, field: &mut Field) {
        let (name, path) = (field.name.clone(), field.path());
        let quantity = Quantity::of_a_field(field, self.tables);
        if field.place() == Place::Elsewhere {
            return self.stop_at(&path, &format!("`{name}`, a {}", field.class));
        }
        if self.conversion.boosts() && quantity.is_like_a_velocity() && !quantity.is_a_velocity {
            return self.stop_at(
                &path,
                &format!("`{name}`, which may be a velocity or a difference of two"),
            );
        }
        for key in ["internalField", "referenceLevel"] {
            let quantity = Quantity {
                is_a_velocity: quantity.is_a_velocity && key == "internalField",
                ..quantity
            };
            let value = field.entries.get_mut(key).map(|entry| &mut entry.value);
            if value.is_some_and(|value| {
                has_code(value) || change_value(value, quantity, &self.conversion).is_none()
            }) {
                self.stop_at(&format!("{path}/{key}"), &format!("`{key}` of `{name}`"));
            }
        }
        if self.reorder_inside(field).is_none() {
            self.stop_at(&format!("{path}/internalField"), &format!("`internalField` of `{name}`"));
        }
        let place = field.place();
        for (patch, condition) in field.conditions_mut() {
            let path = format!("{path}/boundaryField/{patch}");
            self.condition(condition, &path, quantity);
            if self.reorder_on(&patch, condition, place).is_none() {
                self.stop_at(&path, &format!("the values of `{name}` on `{patch}`"));
            }
        }
    }

    fn condition(&mut self, condition: &mut Dictionary, path: &str, field: Quantity) {
        let kind = condition.word("type").unwrap_or_default().to_owned();
        let is_known = match self.conversion.boosts() {
            true => self.tables.boosted_boundary_types.has(&kind),
            // The faces of a patch with an unknown condition keep their order.
            false => self.tables.boundary_types.has(&kind) || self.numbering.is_some(),
        };
        if !is_known {
            return self
                .stop_at(&format!("{path}/type"), &format!("the boundary condition `{kind}`"));
        }
        let words = format!("of the boundary condition `{kind}`");
        let known_as = Within::file(&format!("boundaryField/{kind}"), words);
        self.dictionary(condition, &Within { path: path.into(), field: Some(field), ..known_as });
    }

    fn reorder_inside(&self, field: &mut Field) -> Option<()> {
        let Some(numbering) = &self.numbering else { return Some(()) };
        let is_a_flux = field.is_a_flux();
        let labels = match field.place() {
            Place::Cells => &numbering.cells,
            Place::Points => &numbering.points,
            _ => &numbering.faces[..self.original.mesh.neighbour.len()],
        };
        match &mut field.entries.get_mut("internalField")?.value[..] {
            [_, Item::Array(array)] if array.len() == labels.len() => {
                for (value, &is_flipped) in
                    array.values.chunks_mut(array.width).zip(&numbering.is_flipped)
                {
                    if is_a_flux && is_flipped {
                        value.iter_mut().for_each(|component| *component = -*component);
                    }
                }
                array.values = reordered(&array.values, array.width, labels);
                Some(())
            }
            [Item::Word(form), value, ..] if form == "uniform" => {
                (!is_a_flux || *value == Item::Number(0.0)).then_some(())
            }
            _ => None,
        }
    }

    /// The points of a patch are in the order in which its faces name them, which is not followed.
    fn reorder_on(&self, patch: &str, condition: &mut Dictionary, place: Place) -> Option<()> {
        let Some(numbering) = &self.numbering else { return Some(()) };
        let faces = &self.original.mesh.patches.iter().find(|other| other.name == patch)?.faces;
        let labels: Vec<usize> =
            numbering.faces[faces.clone()].iter().map(|face| face - faces.start).collect();
        let mut is_done = true;
        condition.visit("", &mut |_, entry| is_done &= reorder(entry, &labels, place));
        is_done.then_some(())
    }
}

/// Says whether the entry is in the new order.
fn reorder(entry: &mut Entry, labels: &[usize], place: Place) -> bool {
    if !entry.value.iter().any(|item| item.name() == Some("nonuniform")) {
        return true;
    }
    match entry.value.last_mut() {
        Some(Item::Array(array)) if array.len() == labels.len() && place != Place::Points => {
            array.values = reordered(&array.values, array.width, labels);
            true
        }
        Some(Item::Array(array)) => array.values.is_empty(),
        Some(Item::List(items)) => items.is_empty(),
        last => last.is_some_and(|item| *item == Item::Number(0.0)),
    }
}

/// Code for a field can read the mesh, so no frame is safe.
fn has_code(value: &[Item]) -> bool {
    value.contains(&Item::Code("#codeStream".into()))
}
