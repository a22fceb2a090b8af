//! The keys of the file, and reading it.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use galilei_checker::{Choice, Claim, FieldsAt, Limits, Named, Precision};
use galilei_core::encoding::decode;
use galilei_core::{UnknownName, Variants};
use galilei_solvers::{Form, ReplyFormat};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use toml::Value;

use super::quantities::{self, Declared};
use crate::arguments::{Protocol, SolverArguments};

pub(crate) const FILE_NAME: &str = "galilei.toml";
const FORMAT: i64 = 1;
const MOST_BYTES: u64 = 1 << 20;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Config {
    format: Option<i64>,
    pub(crate) name: Option<String>,
    command: Option<Value>,
    build: Option<Value>,
    pub(crate) protocol: Option<Protocol>,
    pub(crate) request_format: Option<Form>,
    pub(crate) reply_format: Option<ReplyFormat>,
    pub(crate) scratch: Option<PathBuf>,
    variants: Variants,
    pub(crate) env: Named<Choice>,
    pub(crate) timeout: Option<f64>,
    pub(crate) comoving: bool,
    pub(crate) equation: Option<String>,
    pub(crate) dimensions: Option<usize>,
    pub(crate) precision: Option<Precision>,
    pub(crate) data: Option<String>,
    pub(crate) initial: Option<PathBuf>,
    pub(crate) only: Option<Vec<String>>,
    pub(crate) seed: Option<u64>,
    pub(crate) jobs: Option<std::num::NonZeroU16>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) solver_tolerance: Option<f64>,
    pub(crate) unit_range: Option<f64>,
    pub(crate) quick: bool,
    pub(crate) locate: bool,
    pub(crate) time_budget: Option<f64>,
    pub(crate) counterexamples: Option<PathBuf>,
    pub(crate) offset: Names,
    pub(crate) columns: Option<Names>,
    pub(super) boundaries: Option<Value>,
    pub(super) staggered: Option<Value>,
    pub(super) stretched: Option<Value>,
    pub(super) square: bool,
    pub(super) mesh: Option<PathBuf>,
    pub(super) fields_at: Option<FieldsAt>,
    pub(super) particles: bool,
    sizes: Option<Value>,
    pub(crate) own_steps: bool,
    pub(crate) claims: Named<Claim>,
    pub(super) fields: Named<Declared>,
    pub(super) parameters: Named<Declared>,
    pub(super) scheme_parameters: Named<Declared>,
    pub(super) step_rule: Rule,
    pub(super) lacks: Named<String>,
    limits: Named<Value>,
    /// Its lines, without comments.
    #[serde(skip)]
    pub(crate) text: String,
    /// Its keys, before they are given their meanings.
    #[serde(skip)]
    table: toml::Table,
    /// The folder that its paths start from.
    #[serde(skip)]
    pub(crate) folder: PathBuf,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Rule {
    pub(super) cfl: Option<f64>,
    pub(super) wave_speed: Option<Waves>,
    pub(super) limits: Named<f64>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "give a table of powers, such as { g = 0.5, h = 0.5 }, or a list of such tables"
)]
pub(super) enum Waves {
    One(Named<f64>),
    Several(Vec<Named<f64>>),
}

/// A list of names, or one string of them with commas between, as in a flag.
#[derive(Clone, Default)]
pub(crate) struct Names(pub(crate) Vec<String>);

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(text) => {
                Ok(Self(text.split(',').map(|name| name.trim().into()).collect()))
            }
            list => list
                .try_into()
                .map(Self)
                .map_err(|_| D::Error::custom("give a name, or a list of names")),
        }
    }
}

impl Config {
    /// The named file, or galilei.toml if there is one, or no settings.
    pub(crate) fn load(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.or(Some(Path::new(FILE_NAME)).filter(|path| path.exists())) else {
            return Ok(Self::default());
        };
        let read = read_text(path).and_then(|text| Self::parse(&text));
        let folder = path.parent().map(Path::to_path_buf).unwrap_or_default();
        Ok(Self { folder, ..read.with_context(|| path.display().to_string())? })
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
        let config = toml::from_str(text).map_err(|error| explained(text, &error))?;
        let lines = text.lines().filter(|line| !(line.is_empty() || line.starts_with('#')));
        Ok(Self { text: lines.collect::<Vec<_>>().join("\n"), table, ..config })
    }

    /// With these keys in place of its own. Tables are joined, entry by entry.
    pub(crate) fn overridden(mut self, keys: toml::Table) -> Result<Self> {
        for (key, value) in keys {
            // Alone, so that an error can name its key.
            let alone = toml::Table::from_iter([(key.clone(), value.clone())]);
            if let Err(error) = alone.try_into::<Self>() {
                bail!("`{}`: {}", key.replace('-', "_"), explained("", &error));
            }
            match (self.table.get_mut(&key), value) {
                (Some(Value::Table(own)), Value::Table(more)) => own.extend(more),
                (_, value) => drop(self.table.insert(key, value)),
            }
        }
        let config: Self = self.table.clone().try_into()?;
        Ok(Self { text: self.text, table: self.table, folder: self.folder, ..config })
    }

    /// Those of the file, and then those of the flags.
    pub(crate) fn variants(&self, given: &SolverArguments) -> Result<Variants> {
        let all = self.variants.0.clone().into_iter().chain(given.variant.iter().cloned());
        let variants = Variants(all.collect());
        variants.validate().map_err(|why| anyhow!(why))?;
        Ok(variants)
    }

    pub(crate) fn command(&self) -> Result<Vec<OsString>> {
        words("command", self.command.as_ref())
    }

    pub(crate) fn build(&self) -> Result<Vec<OsString>> {
        words("build", self.build.as_ref())
    }

    /// What the solver can take. `sizes` from the command line replace the file's.
    pub(crate) fn limits(&self, sizes: Option<Vec<String>>) -> Result<Limits> {
        let mut limits = Limits::default();
        for (name, range) in self.limits.iter() {
            let [low, high] =
                quantities::range(range).with_context(|| format!("in [limits], `{name}`"))?;
            limits = limits.range(name, low, high);
        }
        let Some(words) = sizes.or(self.sizes.as_ref().map(size_words)) else { return Ok(limits) };
        if words == ["powers-of-two"] {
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

/// One size or a list of them, as they would be typed in a flag.
fn size_words(sizes: &Value) -> Vec<String> {
    let word = |size: &Value| match size {
        Value::Integer(number) => number.to_string(),
        Value::String(text) => text.clone(),
        other => other.type_str().into(),
    };
    match sizes {
        Value::Array(list) => list.iter().map(word).collect(),
        one => vec![word(one)],
    }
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

/// The error with its line, and with a suggestion if it is about a misspelt name.
fn explained(text: &str, error: &toml::de::Error) -> anyhow::Error {
    let message = error.message();
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let message = match quoted.split_first() {
        Some((given, valid)) if message.starts_with("unknown field") => {
            UnknownName::new("key", given, valid).to_string()
        }
        Some((given, valid)) if message.starts_with("unknown variant") => {
            UnknownName::new("value", given, valid).to_string()
        }
        _ => message.into(),
    };
    let Some(before) = error.span().and_then(|span| text.get(..span.start)) else {
        return anyhow!(message);
    };
    let index = before.matches('\n').count();
    let line: String = text.lines().nth(index).unwrap_or_default().chars().take(120).collect();
    let hint = if line.contains(['“', '”', '‘', '’', '\u{a0}']) {
        ". Use plain quotes and spaces"
    } else {
        ""
    };
    anyhow!("line {}: {message}{hint}\n| {line}", index + 1)
}
