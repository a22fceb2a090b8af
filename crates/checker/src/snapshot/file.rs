//! The text of a snapshot: JSON, with a line for each result.

use std::io::{self, Write};
use std::path::Path;

use galilei_core::encoding::decode;
use galilei_core::text::printable;
use galilei_core::{Choice, Named, Symmetry};
use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};

use super::record::{Record, Trials};
use crate::settings::CheckError;

const FORMAT: u64 = 1;
const MOST_BYTES: u64 = 1 << 28;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Snapshot {
    format: u64,
    pub(super) equation: String,
    pub(super) results: Vec<Record>,
}

impl Snapshot {
    /// A file that is not there, or is empty, has no results.
    pub(super) fn load(path: &Path) -> Result<Self, CheckError> {
        Self::read(path).map_err(|why| {
            CheckError::Invalid(printable(&format!(
                "cannot read the snapshot {}: {why}",
                path.display()
            )))
        })
    }

    fn read(path: &Path) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let text = match path.metadata() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => String::new(),
            Ok(found) if !found.is_file() || found.len() > MOST_BYTES => {
                return Err("it must be a file of at most 256 MiB".into());
            }
            _ => decode(std::fs::read(path).map_err(|error| error.to_string())?),
        };
        let text = text.trim_end_matches('\u{1a}');
        if text.trim().is_empty() {
            return Ok(Self { format: FORMAT, equation: String::new(), results: Vec::new() });
        }
        if text.lines().any(|line| line.starts_with("<<<<<<<")) {
            return Err(
                "it has the marks of a merge conflict. Keep either side, and accept again".into()
            );
        }
        let Version { format } = serde_json::from_str(text).map_err(|error| error.to_string())?;
        if format != FORMAT {
            return Err(format!(
                "it has format {format}, and this version of Galilei reads format {FORMAT}"
            ));
        }
        let mut snapshot: Self = serde_json::from_str(text).map_err(|error| error.to_string())?;
        snapshot.results.sort_by_cached_key(place);
        match snapshot.results.windows(2).find(|pair| place(&pair[0]) == place(&pair[1])) {
            Some(twice) => Err(format!("it has {} twice", twice[0].subject())),
            None => Ok(snapshot),
        }
    }

    pub(super) fn of(&self, configuration: &Named<Choice>) -> Vec<&Record> {
        self.results.iter().filter(|record| record.is_about(configuration)).collect()
    }

    /// Gives back the record that it replaces.
    pub(super) fn put(&mut self, record: Record) -> Option<Record> {
        match self.results.binary_search_by_key(&place(&record), place) {
            Ok(at) => Some(std::mem::replace(&mut self.results[at], record)),
            Err(at) => {
                self.results.insert(at, record);
                None
            }
        }
    }

    pub(super) fn text(&self) -> String {
        let results: Vec<_> = self.results.iter().map(lines).collect();
        let (format, equation) = (self.format, json(&self.equation));
        format!(
            "{{\n  \"format\": {format},\n  \"equation\": {equation},\n  \"results\": [\n{}\n  ]\n}}\n",
            results.join(",\n")
        )
    }
}

/// The order of the file does not depend on that of the options, or of the checks that wrote it.
fn place(record: &Record) -> (Vec<(String, String)>, Symmetry) {
    let mut values: Vec<_> = record
        .configuration
        .iter()
        .map(|(option, value)| (option.into(), value.to_string()))
        .collect();
    values.sort();
    (values, record.symmetry)
}

/// The trials come under the line that a reader looks at, with a line for each field.
fn lines(record: &Record) -> String {
    let line = json(&Record { trials: None, ..record.clone() });
    let Some(Trials { seed, cases, made, defects }) = &record.trials else {
        return format!("    {line}");
    };
    let of_field = |(field, sizes)| format!("\n        {}: {}", json(&field), json(sizes));
    let (start, cases) = (&line[..line.len() - 1], json(cases));
    let defects = defects.iter().map(of_field).collect::<Vec<_>>().join(",");
    format!(
        "    {start},\n      \"trials\": {{\"seed\": {seed}, \"cases\": {cases}, \"made\": {made}, \"defects\": {{{defects}}}}}}}"
    )
}

fn json(value: &impl Serialize) -> String {
    let mut writer = Serializer::with_formatter(Vec::new(), OnOneLine);
    value.serialize(&mut writer).expect("every key is a string");
    String::from_utf8_lossy(&writer.into_inner()).into_owned()
}

/// With spaces, and with exponents where a reader would have to count zeros.
struct OnOneLine;

impl Formatter for OnOneLine {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        match value == 0.0 || (0.1..1e3).contains(&value.abs()) {
            true => write!(out, "{value:?}"),
            false => write!(out, "{value:e}"),
        }
    }
}
