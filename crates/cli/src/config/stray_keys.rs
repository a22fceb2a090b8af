//! Settings that are written below a [table] header, where TOML puts them in that table.

use anyhow::{Result, bail};
use galilei_checker::{BoundaryKind, Symmetry};
use toml::de::DeTable;
use toml::{Table, Value};

use super::Config;
use super::key_values::{QUANTITY_TABLES, words};
use super::mistakes::on_its_line;

/// `file` is what `text` holds.
pub(super) fn refuse_stray_keys(text: &str, file: &Table) -> Result<()> {
    let spans = DeTable::parse(text)?;
    let mut tables = vec![(Vec::new(), file, spans.get_ref())];
    while let Some((path, table, spans)) = tables.pop() {
        for (spanned_key, spanned_value) in spans {
            let (key, start): (&str, _) = (spanned_key.get_ref(), spanned_key.span().start);
            let Some(value) = table.get(key) else { continue };
            if !path.is_empty()
                && is_read(&[], key, value)
                && starts_a_line(text, start)
                && !belongs(file, &path, key, value)
            {
                let or_a_quantity = match path[..] {
                    [header] if QUANTITY_TABLES.contains(&header) => {
                        ". As a quantity, it needs a dimension"
                    }
                    _ => "",
                };
                let message = format!(
                    "`{key}` comes after the header [{}], which puts it in that table. As a \
                     setting, it must go above the first table{or_a_quantity}",
                    path.join(".").escape_debug()
                );
                bail!(on_its_line(text, start, &message));
            }
            if let Some((inner, spans)) = value.as_table().zip(spanned_value.get_ref().as_table()) {
                tables.push(([&path[..], &[key]].concat(), inner, spans));
            }
        }
    }
    Ok(())
}

fn starts_a_line(text: &str, at: usize) -> bool {
    text.get(..at).is_some_and(|before| before.trim_end_matches([' ', '\t']).ends_with('\n'))
}

/// Whether a file with nothing but this entry is read.
fn is_read(path: &[&str], key: &str, value: &Value) -> bool {
    let alone = |value, key: &&str| Value::Table(Table::from_iter([(key.to_string(), value)]));
    path.iter().chain([&key]).rfold(value.clone(), alone).try_into::<Config>().is_ok()
}

/// A user's own quantity, option or group may have the name of a setting.
fn belongs(file: &Table, path: &[&str], key: &str, value: &Value) -> bool {
    let has_it = |table: &&str| file.get(*table).is_some_and(|table| table.get(key).is_some());
    is_read(path, key, value)
        && match path {
            [header] if QUANTITY_TABLES.contains(header) => value.is_table(),
            ["claims" | "lacks"] => key.parse::<Symmetry>().is_ok(),
            ["boundaries"] => words(value).iter().all(|kind| kind.parse::<BoundaryKind>().is_ok()),
            ["limits" | "staggered"] | ["step-rule", _] => QUANTITY_TABLES.iter().any(has_it),
            _ => true,
        }
}
