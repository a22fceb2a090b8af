//! A whole case in another frame, or else the entries that stand in the way.

use galilei_core::Transform;
use galilei_core::text::printable;

use super::conversion::Conversion;

use super::numbering::{Numbering, reordered, reverse};
use super::values::{change_value, has_numbers, is_a_lone_number};
use crate::case::{Case, Field, Mesh, Place, Settings, Time, dimensions_in};
use crate::syntax::{Dictionary, Entry, Item, without_gz};
use crate::tables::{Kind, Tables};

pub(crate) struct Transformed {
    pub(crate) case: Case,
    /// The new label of each old cell.
    pub(crate) cells: Vec<usize>,
}

impl Transformed {
    /// The case in its own frame.
    pub(crate) fn unchanged(case: Case) -> Self {
        Self { cells: (0..case.mesh.cells).collect(), case }
    }
}

/// The error names everything whose meaning in that frame is not known.
pub(crate) fn transformed(
    original: &Case,
    frame: &Transform,
    tables: &Tables,
) -> Result<Transformed, Vec<String>> {
    let mut case = original.clone();
    let numbering = match frame {
        Transform::Renumbering(shuffle) => Some(Numbering::random(&original.mesh, shuffle.seed)),
        _ => None,
    };
    let conversion = &Conversion::of(frame);
    let mut work =
        Transforming { conversion, numbering: numbering.as_ref(), tables, unknown: Vec::new() };
    if *conversion != Conversion::NONE || numbering.is_some() {
        work.case(&mut case);
    }
    if !work.unknown.is_empty() {
        return Err(work.unknown);
    }
    Ok(match numbering {
        Some(numbering) => Transformed { case, cells: numbering.cells },
        None => Transformed::unchanged(case),
    })
}

struct Transforming<'a> {
    conversion: &'a Conversion,
    numbering: Option<&'a Numbering>,
    tables: &'a Tables,
    unknown: Vec<String>,
}

impl Transforming<'_> {
    fn case(&mut self, case: &mut Case) {
        for field in &mut case.fields {
            self.field(field, &case.mesh);
        }
        self.mesh(&mut case.mesh);
        let paths: Vec<String> = case.settings.iter().map(|(path, _)| path.into()).collect();
        for (path, file) in paths.iter().zip(case.settings.values_mut()) {
            self.settings(path, file);
        }
        for path in &case.copied {
            if self.conversion.rescales() || !self.tables.plain_files.has(without_gz(path)) {
                self.stop_at(format!("the file {path}"));
            }
        }
        if self.numbering.is_some() {
            case.mesh_extras.clear();
        }
        case.start = Time::at(case.start.value * self.conversion.factor([0.0, 0.0, 1.0]));
    }

    fn mesh(&mut self, mesh: &mut Mesh) {
        self.conversion.apply(Kind::Position, [0.0; 3], mesh.points.as_flattened_mut());
        if self.conversion.turn.determinant() < 0.0 {
            mesh.faces.iter_mut().for_each(|face| reverse(face));
        }
        if let Some(numbering) = self.numbering {
            numbering.renumber(mesh);
        }
        for patch in &mut mesh.patches {
            if !self.tables.patch_types.has(patch.kind()) {
                self.stop_at(format!("the patch type `{}`", patch.kind()));
                continue;
            }
            patch.entries.remove("physicalType");
            patch.entries.visit("constant/polyMesh/boundary", &mut |path, entry| {
                if entry.key != "inGroups" && self.entry(path, entry, None, false).is_none() {
                    self.stop_at(format!("`{}` of the patch `{}`", entry.key, patch.name));
                }
            });
        }
    }

    fn settings(&mut self, path: &str, file: &mut Settings) {
        if self.conversion.rescales() && self.tables.fixed_units.has(path) {
            return self.stop_at(format!("{path}, whose models have SI constants compiled in"));
        }
        let is_plain = self.tables.plain_files.has(path);
        file.entries.visit(path, &mut |full_path, entry| {
            if self.entry(full_path, entry, None, is_plain).is_none() {
                self.stop_at(format!("`{}` in {path}", entry.key));
            }
        });
    }

    fn field(&mut self, field: &mut Field, mesh: &Mesh) {
        let (name, like) = (field.name.clone(), (field.kind(), field.dimensions()));
        if field.place() == Place::Elsewhere {
            return self.stop_at(format!("`{name}`, a {}", field.class));
        }
        for key in ["internalField", "referenceLevel"] {
            let value = field.entries.get_mut(key).map(|entry| &mut entry.value);
            if value.is_some_and(|value| {
                has_code(value) || change_value(value, like.0, like.1, self.conversion).is_none()
            }) {
                self.stop_at(format!("`{key}` of `{name}`"));
            }
        }
        if self.reorder_inside(field, mesh).is_none() {
            self.stop_at(format!("`internalField` of `{name}`"));
        }
        for (patch, condition) in field.conditions_mut() {
            let kind = condition.word("type").unwrap_or_default().to_owned();
            if !self.tables.boundary_types.has(&kind) {
                self.stop_at(format!("the boundary condition `{kind}`"));
                continue;
            }
            condition.visit(&format!("boundaryField/{kind}"), &mut |path, entry| {
                if self.entry(path, entry, Some(like), false).is_none() {
                    self.stop_at(format!("`{}` of the boundary condition `{kind}`", entry.key));
                }
            });
            if self.reorder_on(&patch, condition, mesh).is_none() {
                self.stop_at(format!("the values of `{name}` on `{patch}`"));
            }
        }
    }

    /// `field` is the kind and the dimensions of the field on whose boundary it is.
    fn entry(
        &self,
        path: &str,
        entry: &mut Entry,
        field: Option<(Kind, Option<[f64; 3]>)>,
        is_plain: bool,
    ) -> Option<()> {
        let (value, meaning) = (&mut entry.value, self.tables.meaning(path));
        // A word stands for the same in every frame, unless it stands for a value, as `table` does.
        if !has_numbers(value) {
            let needs_a_value =
                meaning.is_some_and(|meaning| meaning.kind == Kind::Field && entry.key != "p");
            return (!needs_a_value).then_some(());
        }
        let Some(meaning) = meaning else {
            let is_a_scalar = is_plain && is_a_lone_number(value);
            return is_a_scalar
                .then(|| change_value(value, Kind::Scalar, None, self.conversion))?;
        };
        match (meaning.kind, &mut value[..]) {
            (Kind::Cell, [Item::Number(cell)]) => {
                if let Some(numbering) = self.numbering {
                    *cell = *numbering.cells.get(*cell as usize)? as f64;
                }
                Some(())
            }
            (Kind::Cell | Kind::Unknown, _) => None,
            (Kind::Field, value) => {
                let ((kind, own), more) = (field?, meaning.dimensions.unwrap_or([0.0; 3]));
                let dimensions = own.map(|own| [0, 1, 2].map(|unit| own[unit] + more[unit]));
                change_value(value, kind, dimensions, self.conversion)
            }
            (kind, value) => change_value(
                value,
                kind,
                dimensions_in(value).or(meaning.dimensions),
                self.conversion,
            ),
        }
    }

    fn reorder_inside(&self, field: &mut Field, mesh: &Mesh) -> Option<()> {
        let Some(numbering) = self.numbering else { return Some(()) };
        let (place, is_a_flux) = (field.place(), field.is_a_flux());
        let labels = if place == Place::Cells {
            &numbering.cells
        } else {
            &numbering.faces[..mesh.neighbour.len()]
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
            [Item::Word(form), value] if form == "uniform" => {
                (!is_a_flux || *value == Item::Number(0.0)).then_some(())
            }
            _ => None,
        }
    }

    fn reorder_on(&self, patch: &str, condition: &mut Dictionary, mesh: &Mesh) -> Option<()> {
        let Some(numbering) = self.numbering else { return Some(()) };
        let faces = &mesh.patches.iter().find(|other| other.name == patch)?.faces;
        let labels: Vec<usize> =
            numbering.faces[faces.clone()].iter().map(|face| face - faces.start).collect();
        let is_nonuniform =
            |entry: &&mut Entry| entry.value.first().and_then(Item::name) == Some("nonuniform");
        for entry in condition.0.iter_mut().filter(is_nonuniform) {
            match &mut entry.value[1..] {
                [Item::Array(array)] if array.len() == labels.len() => {
                    array.values = reordered(&array.values, array.width, &labels);
                }
                [Item::Array(array)] if array.values.is_empty() => {}
                [Item::Number(0.0), ..] => {}
                _ => return None,
            }
        }
        Some(())
    }

    fn stop_at(&mut self, what: String) {
        let what = printable(&what);
        if !self.unknown.contains(&what) {
            self.unknown.push(what);
        }
    }
}

/// Code for a field can read the mesh, so no frame is safe.
fn has_code(value: &[Item]) -> bool {
    value.contains(&Item::Code("#codeStream".into()))
}
