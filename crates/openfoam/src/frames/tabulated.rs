//! Tables of a value against the time, in files of their own.

use std::path::Path;

use super::conversion::Quantity;
use super::data::changed_list;
use super::transforming::Transforming;
use super::values::change_rows;
use crate::case::{Data, IN_THE_CASE, TABLE_KEYS};
use crate::syntax::{Dictionary, Item};

/// The names of a function, or of a format, that has its table in columns.
pub(super) const CSV: [&str; 2] = ["csvFile", "csv"];
/// The entries that say which columns those are.
const LAYOUT: [&str; 4] = ["nHeaderLine", "refColumn", "componentColumns", "columns"];

impl Transforming<'_> {
    /// Changes the file that a function of this name has. Gives the keys that describe the file.
    pub(super) fn table_in_a_file(
        &mut self,
        name: &str,
        function: &Dictionary,
        quantity: Quantity,
    ) -> Option<[String; 4]> {
        let path =
            TABLE_KEYS.iter().find_map(|key| function.word(key))?.strip_prefix(IN_THE_CASE)?;
        let Data::CopyOf(source) = self.original.data.get(path)? else { return None };
        let formats = [Some(name), function.word("format"), function.word("readerType")];
        let text = if formats.iter().flatten().any(|format| CSV.contains(format)) {
            self.changed_columns(source, function, quantity)?
        } else {
            changed_list(source, |items| match items.last_mut()? {
                Item::List(rows) => change_rows(rows, quantity, &self.conversion),
                _ => None,
            })?
        };
        self.data.set(path, Data::Text(text));
        Some(LAYOUT.map(String::from))
    }

    /// Every other column, and the header, stays as it is.
    fn changed_columns(
        &self,
        source: &Path,
        layout: &Dictionary,
        quantity: Quantity,
    ) -> Option<String> {
        let separator =
            layout.word("separator").and_then(|text| text.bytes().next()).unwrap_or(b',');
        let merges = layout.is_on("mergeSeparators");
        let columns = LAYOUT[1..].iter().filter_map(|key| layout.get(key));
        let columns: Vec<usize> = columns.flat_map(|entry| labels(&entry.value)).collect();
        let (time, value) =
            columns.split_first().filter(|(_, it)| it.len() == quantity.kind.width())?;
        let (text, header) =
            (std::fs::read_to_string(source).ok()?, layout.number("nHeaderLine")? as usize);
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        for line in lines.iter_mut().skip(header).filter(|line| !line.trim().is_empty()) {
            // OpenFOAM knows no quotes here.
            let cells =
                line.split(char::from(separator)).filter(|cell| !(merges && cell.is_empty()));
            let mut cells: Vec<String> = cells.map(String::from).collect();
            for (columns, quantity) in
                [(std::slice::from_ref(time), Quantity::TIME), (value, quantity)]
            {
                let numbers = columns.iter().map(|&column| cells.get(column)?.trim().parse().ok());
                let mut numbers: Vec<f64> = numbers.collect::<Option<_>>()?;
                self.conversion.apply(quantity, &mut numbers)?;
                for (&column, number) in columns.iter().zip(numbers) {
                    cells[column] = Item::Number(number).to_string();
                }
            }
            *line = cells.join(&char::from(separator).to_string());
        }
        Some(lines.join("\n") + "\n")
    }
}

/// From `0`, `3(1 2 3)` or `(0 (1 2 3))`.
fn labels(value: &[Item]) -> Vec<usize> {
    let own = match value {
        [Item::Number(_), list @ Item::List(_)] => std::slice::from_ref(list),
        _ => value,
    };
    let mut found = Vec::new();
    for item in own {
        match item {
            Item::Number(label) => found.push(*label as usize),
            Item::List(inner) => {
                found.extend(inner.iter().flat_map(|it| labels(std::slice::from_ref(it))))
            }
            _ => {}
        }
    }
    found
}
