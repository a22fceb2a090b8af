//! A whole case in another frame, with the entries that stand in the way.

use std::collections::BTreeSet;

use galilei_core::{Named, Symmetry, Transform};

use super::conversion::{Conversion, Quantity};
use super::entries::Within;
use super::motion::{MOTION, set_in_motion};
use super::numbering::{Numbering, reordered, reverse};
use super::obstacle::Obstacle;
use super::transforming::Transforming;
use crate::case::{BOUNDARY, Case, Mesh, SOLUTION, Settings, Time};
use crate::tables::Tables;

pub(crate) struct Transformed {
    pub(crate) case: Case,
    /// The new label of each old cell.
    pub(crate) cells: Vec<usize>,
    /// Everything whose meaning in that frame is not known. It is of no use if the solver reads any.
    pub(crate) obstacles: Vec<Obstacle>,
}

impl Transformed {
    /// The case in its own frame.
    pub(crate) fn unchanged(case: Case) -> Self {
        Self { cells: (0..case.mesh.cells).collect(), case, obstacles: Vec::new() }
    }
}

pub(crate) fn transformed(original: &Case, frame: &Transform, tables: &Tables) -> Transformed {
    let (mut case, conversion) = (original.clone(), Conversion::of(frame, original.start.value));
    let numbering = match frame {
        Transform::Renumbering(shuffle) => {
            Some(Numbering::random(&case.mesh, shuffle.seed, &ordered_patches(original, tables)))
        }
        _ if conversion == Conversion::NONE => return Transformed::unchanged(case),
        _ => None,
    };
    let (symmetry, data, obstacles) = (frame.symmetry(), Named::default(), Vec::new());
    let mut work =
        Transforming { original, symmetry, conversion, numbering, tables, data, obstacles };
    work.case(&mut case);
    let cells = work.numbering.map_or_else(|| (0..case.mesh.cells).collect(), |new| new.cells);
    Transformed { case, cells, obstacles: work.obstacles }
}

/// Those with a condition that may know its faces by their order.
fn ordered_patches<'a>(case: &'a Case, tables: &Tables) -> BTreeSet<&'a str> {
    let conditions = case.fields.iter().flat_map(|field| field.conditions());
    let ordered = conditions.filter(|(_, condition)| {
        let kind = condition.word("type").unwrap_or_default();
        !tables.boundary_types.has(kind) || tables.ordered_boundary_types.has(kind)
    });
    ordered.map(|(patch, _)| patch).collect()
}

impl Transforming<'_> {
    fn case(&mut self, case: &mut Case) {
        case.fields.iter_mut().for_each(|field| self.field(field));
        self.points(case);
        self.mesh(&mut case.mesh);
        let paths = self.original.settings.iter().map(|(path, _)| path);
        for (path, file) in paths.zip(case.settings.values_mut()) {
            self.settings(path, file);
        }
        self.other_data();
        case.data = std::mem::take(&mut self.data);
        case.start = Time::at(case.start.value * self.conversion.factor([0.0, 0.0, 1.0]));
        if self.conversion.boosts() {
            set_in_motion(case, self.conversion.velocity);
        }
    }

    fn points(&mut self, case: &mut Case) {
        // A motion is reckoned from where the mesh is at t = 0, which a boost leaves alone.
        let at_zero = (!self.conversion.boosts()).then_some(&mut case.mesh.points);
        for points in at_zero.into_iter().chain(&mut case.moved_points) {
            self.conversion.apply(Quantity::POSITION, points.as_flattened_mut());
        }
        if let (Some(numbering), Some(points)) = (&self.numbering, &mut case.moved_points) {
            *points = reordered(points, 1, &numbering.points);
        }
    }

    fn mesh(&mut self, mesh: &mut Mesh) {
        if self.conversion.turn.determinant() < 0.0 {
            mesh.faces.iter_mut().for_each(|face| reverse(face));
        }
        if let Some(numbering) = &self.numbering {
            numbering.renumber(mesh);
        }
        for patch in &mut mesh.patches {
            if !self.tables.patch_types.has(patch.kind()) && self.symmetry != Symmetry::Renumbering
            {
                let words = format!("the patch type `{}`", patch.kind());
                self.stop_at(&format!("{BOUNDARY}/type"), &words);
                continue;
            }
            patch.entries.remove("physicalType");
            let within = Within::file(BOUNDARY, format!("of the patch `{}`", patch.name));
            self.dictionary(&mut patch.entries, &within);
        }
    }

    fn settings(&mut self, path: &str, file: &mut Settings) {
        // It is Galilei's own, and is written anew.
        if self.conversion.boosts() && path == MOTION {
            return;
        }
        if self.conversion.rescales() && self.tables.fixed_units.has(path) {
            return self
                .stop_at(path, &format!("{path}, whose models have SI constants compiled in"));
        }
        let is_plain = self.tables.plain_files.has(path);
        let pressure = self
            .original
            .fields
            .iter()
            .find(|field| path == SOLUTION && ["p", "p_rgh"].contains(&field.name.as_str()));
        let field = pressure.map(|pressure| Quantity::of_a_field(pressure, self.tables));
        self.dictionary(
            &mut file.entries,
            &Within { is_plain, field, ..Within::file(path, format!("in {path}")) },
        );
    }
}
