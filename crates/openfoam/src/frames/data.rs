//! Files that hold no dictionary: sets of the mesh, lists of positions, and data for boundaries.

use std::path::Path;

use super::conversion::Quantity;
use super::entries::Within;
use super::transforming::Transforming;
use super::values::change_value;
use crate::case::{Data, MESH};
use crate::syntax::{File, Item, Words, header, without_gz};

const BOUNDARY_DATA: &str = "constant/boundaryData/";

/// The text of a file, with what follows its header changed.
pub(super) fn changed_list(
    source: &Path,
    change: impl FnOnce(&mut [Item]) -> Option<()>,
) -> Option<String> {
    let file = File::open(source).ok()?;
    let mut items = file.body(|reader| reader.items()).ok()?;
    change(&mut items)?;
    let name = source.file_name()?.to_string_lossy();
    let start = file.class().ok()?.map(|class| header(&class, without_gz(&name)));
    Some(format!("{}{}\n", start.unwrap_or_default(), Words(&items)))
}

impl Transforming<'_> {
    /// All but the tables, which are done with their functions.
    pub(super) fn other_data(&mut self) {
        for (path, data) in self.original.data.iter() {
            if self.data.get(path).is_some() {
                continue;
            }
            let changed = match data {
                Data::CopyOf(source) => self.changed_file(without_gz(path), source),
                Data::Text(_) => None,
            };
            match changed {
                Some((path, text)) => self.data.set(path, Data::Text(text)),
                // A solver reads the mesh's other files only to refine it.
                None if path.starts_with(MESH) && self.numbering.is_some() => {}
                None => {
                    if !self.is_the_same_here(path) {
                        self.stop_at(path, &format!("the file {path}"));
                    }
                    self.data.set(path, data.clone());
                }
            }
        }
    }

    fn is_the_same_here(&self, path: &str) -> bool {
        let is_plain = self.tables.plain_files.has(without_gz(path)) && !self.conversion.rescales();
        let is_in_space = path.starts_with(BOUNDARY_DATA) || path.starts_with("tables/");
        path.starts_with(MESH) || is_plain || (is_in_space && self.numbering.is_some())
    }

    /// Its new path and text, if it is known what it holds.
    fn changed_file(&self, path: &str, source: &Path) -> Option<(String, String)> {
        if path.starts_with(MESH) {
            return Some((path.into(), self.renumbered_set(source)?));
        }
        let (path, quantity) = match self.field_at_a_time(path) {
            Some(found) => found,
            None => (path.into(), self.quantity(&Within::file(path, String::new()))?),
        };
        Some((path, changed_list(source, |items| change_value(items, quantity, &self.conversion))?))
    }

    fn renumbered_set(&self, source: &Path) -> Option<String> {
        let (numbering, file) = (self.numbering.as_ref()?, File::open(source).ok()?);
        let class = file.class().ok()??;
        let (new, mut labels) =
            (numbering.of_a_set(&class)?, file.body(|it| it.array("label")).ok()?);
        for label in &mut labels.values {
            *label = *new.get(*label as usize)? as f64;
        }
        let name = source.file_name()?.to_string_lossy();
        Some(format!("{}{labels}\n", header(&class, without_gz(&name))))
    }

    /// The new path of `constant/boundaryData/PATCH/TIME/FIELD`, and what that field is.
    fn field_at_a_time(&self, path: &str) -> Option<(String, Quantity)> {
        let parts: Vec<&str> = path.strip_prefix(BOUNDARY_DATA)?.split('/').collect();
        let [patch, time, name] = parts[..] else { return None };
        let field = self.original.fields.iter().find(|field| field.name == name)?;
        let time =
            Item::Number(time.parse::<f64>().ok()? * self.conversion.factor([0.0, 0.0, 1.0]));
        Some((
            format!("{BOUNDARY_DATA}{patch}/{time}/{name}"),
            Quantity::of_a_field(field, self.tables),
        ))
    }
}
