//! Reading galilei.toml.

use std::ffi::OsString;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail};
use galilei_checker::{Limits, Shape};
use galilei_core::encoding::decode;
use toml::Value;

use super::mistakes::explained;
use super::settings::Source;
use super::stray_keys::refuse_stray_keys;
use super::{Config, quantities};

pub(crate) const FILE_NAME: &str = "galilei.toml";
const FORMAT: i64 = 1;
const MOST_BYTES: u64 = 1 << 20;

impl Config {
    /// The named file, or galilei.toml if there is one, or no settings.
    pub(crate) fn load(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.or(Some(Path::new(FILE_NAME)).filter(|path| path.exists())) else {
            return Ok(Self::default());
        };
        let read = read_text(path).and_then(|text| Self::parse(&text));
        let mut config = read.with_context(|| path.display().to_string())?;
        config.source.folder = path.parent().map(Path::to_path_buf).unwrap_or_default();
        Ok(config.with_paths_from_its_folder())
    }

    /// The file's paths start from its own folder, and those of flags from the current one.
    fn with_paths_from_its_folder(mut self) -> Self {
        let folder = &self.source.folder;
        // The name of a shape is no path, even if it is misspelt.
        let is_a_file = |name: &Path| {
            name.to_string_lossy().parse::<Shape>().is_err()
                && (name.extension().is_some() || folder.join(name).exists())
        };
        let mesh = self.mesh.as_mut().filter(|name| is_a_file(name));
        for path in [
            self.initial.as_mut(),
            self.counterexamples.as_mut(),
            self.scratch.as_mut(),
            self.snapshot.as_mut(),
            mesh,
        ]
        .into_iter()
        .flatten()
        {
            *path = folder.join(&path);
        }
        self
    }

    pub(super) fn parse(text: &str) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_end_matches('\u{1a}');
        // A later format may have keys that this one lacks, so its number is read first.
        let table: toml::Table = toml::from_str(text).map_err(|error| explained(text, &error))?;
        if let Some(format) =
            table.get("format").and_then(Value::as_integer).filter(|&format| format != FORMAT)
        {
            bail!("it has format {format}, and this version of Galilei reads format {FORMAT}");
        }
        if table.contains_key("accept") {
            bail!("`accept` would let every check pass. Give `--accept` when you mean it");
        }
        refuse_stray_keys(text, &table)?;
        let config = toml::from_str(text).map_err(|error| explained(text, &error))?;
        let lines = text.lines().filter(|line| !(line.is_empty() || line.starts_with('#')));
        let source =
            Source { text: lines.collect::<Vec<_>>().join("\n"), table, ..Source::default() };
        Ok(Self { source, ..config })
    }

    /// With these keys in place of its own. Tables are joined, entry by entry.
    pub(crate) fn overridden(mut self, keys: toml::Table) -> Result<Self> {
        for (key, value) in keys {
            // Alone, so that an error can name its key.
            let alone = toml::Table::from_iter([(key.clone(), value.clone())]);
            if let Err(error) = alone.try_into::<Self>() {
                bail!("`{}`: {}", key.replace('-', "_"), explained("", &error));
            }
            match (self.source.table.get_mut(&key), value) {
                (Some(Value::Table(own)), Value::Table(more)) => own.extend(more),
                (_, value) => drop(self.source.table.insert(key, value)),
            }
        }
        let config: Self = self.source.table.clone().try_into()?;
        Ok(Self { source: self.source, ..config }.with_paths_from_its_folder())
    }

    pub(crate) fn command(&self) -> Result<Vec<OsString>> {
        words("command", self.command.as_ref())
    }

    pub(crate) fn build(&self) -> Result<Vec<OsString>> {
        words("build", self.build.as_ref())
    }

    /// What the solver can take.
    pub(crate) fn limits(&self) -> Result<Limits> {
        let mut limits =
            if self.own_steps { Limits::default().own_steps() } else { Limits::default() };
        if let Some(cells) = self.block {
            limits = limits.block(cells);
        }
        for (name, range) in self.limits.iter() {
            let [low, high] =
                quantities::range(range).with_context(|| format!("in [limits], `{name}`"))?;
            limits = limits.range(name, low, high);
        }
        let Some(words) = &self.sizes else { return Ok(limits) };
        if *words == ["powers-of-two"] {
            return Ok(limits.powers_of_two());
        }
        let mut sizes = Vec::new();
        for word in words {
            let Ok(size) = word.trim().parse() else {
                bail!("the sizes must be whole numbers, or \"powers-of-two\", not `{word}`");
            };
            sizes.push(size);
        }
        Ok(limits.sizes(sizes))
    }
}

/// A small file that a user has typed, in any common encoding.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        bail!("it is larger than the limit of 1 MiB");
    }
    Ok(decode(bytes))
}

/// A command, from a list of words or from one string that is split at spaces outside quotes.
fn words(key: &str, value: Option<&Value>) -> Result<Vec<OsString>> {
    let words = match value {
        None => Some(Vec::new()),
        Some(Value::String(line)) => shlex::split(line),
        Some(value) => value
            .as_array()
            .and_then(|list| list.iter().map(|word| word.as_str().map(String::from)).collect()),
    };
    let words = words.with_context(|| {
        format!("`{key}` must be a list of strings, such as [\"python3\", \"adapter.py\"]")
    })?;
    Ok(words.into_iter().map(OsString::from).collect())
}
