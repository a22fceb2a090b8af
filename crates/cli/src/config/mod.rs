//! galilei.toml.

mod equation;

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use galilei_checker::support::decode;
use galilei_checker::{Claim, Limits, Named, Precision};
use galilei_core::UnknownName;
use serde::Deserialize;
use toml::Value;

use crate::solver::Protocol;
use equation::{Declared, Rule};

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
    sizes: Option<Value>,
    pub(crate) own_steps: bool,
    pub(crate) claims: Named<Claim>,
    fields: Named<Declared>,
    parameters: Named<Declared>,
    scheme_parameters: Named<Declared>,
    step_rule: Rule,
    lacks: Named<String>,
    limits: Named<Value>,
    /// Its lines, without comments.
    #[serde(skip)]
    pub(crate) text: String,
    /// The folder that its paths start from.
    #[serde(skip)]
    pub(crate) folder: PathBuf,
}

impl Config {
    /// The named file, or galilei.toml if there is one, or no settings.
    pub(crate) fn load(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.or(Some(Path::new(FILE_NAME)).filter(|path| path.exists())) else {
            return Ok(Self::default());
        };
        let read = || -> Result<Self> {
            let mut bytes = Vec::new();
            std::fs::File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
            if bytes.len() as u64 > MOST_BYTES {
                bail!("it is larger than the limit of 1 MiB");
            }
            Self::parse(&decode(bytes))
        };
        let folder = path.parent().map(Path::to_path_buf).unwrap_or_default();
        Ok(Self { folder, ..read().with_context(|| path.display().to_string())? })
    }

    fn parse(text: &str) -> Result<Self> {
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
        Ok(Self { text: lines.collect::<Vec<_>>().join("\n"), ..config })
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
                equation::range(range).with_context(|| format!("in [limits], `{name}`"))?;
            limits = limits.range(name, low, high);
        }
        let spelt = |value: &Value| {
            value
                .as_integer()
                .map(|n| n.to_string())
                .or(value.as_str().map(String::from))
                .unwrap_or(value.type_str().into())
        };
        let listed = self.sizes.as_ref().map(|sizes| {
            sizes
                .as_array()
                .map_or_else(|| vec![spelt(sizes)], |list| list.iter().map(spelt).collect())
        });
        Ok(match sizes.or(listed).as_deref() {
            None => limits,
            Some([word]) if word == "powers-of-two" => limits.powers_of_two(),
            Some(list) => {
                let size = |word: &String| {
                    word.trim().parse().map_err(|_| {
                        anyhow!(
                            "the sizes must be whole numbers, or \"powers-of-two\", not `{word}`"
                        )
                    })
                };
                limits.sizes(list.iter().map(size).collect::<Result<Vec<usize>>>()?)
            }
        })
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Config;

    const TEMPLATE: &str = include_str!("../../templates/galilei.toml");

    fn error(text: &str) -> String {
        let config = Config::parse(text).and_then(|config| {
            config.equation(None, None).and(config.limits(None)).and(config.own_parameters())
        });
        format!("{:#}", config.unwrap_err())
    }

    #[test]
    fn mistakes_get_their_line_and_a_suggestion() {
        let cases = [
            (
                "format = 1\nequaton = \"heat\"",
                "line 2: unknown key `equaton`; did you mean `equation`?",
            ),
            ("precision = \"F32\"", "did you mean `f32`?"),
            ("own_steps = true", "did you mean `own-steps`?"),
            ("equation = \"burger\"", "did you mean `burgers`?"),
            ("equation = \"heat\"\n[parameters]\nkapa = 1", "did you mean `kappa`?"),
            (
                "equation = \"heat\"\n[parameters]\nkappa = { rnage = [1, 2] }",
                "did you mean `range`?",
            ),
            ("[claims]\nboost = \"exakt\"", "did you mean `exact`?"),
            ("format = 2\nnew = 1", "it has format 2"),
            ("equation = “heat”", "Use plain quotes"),
        ];
        for (text, expected) in cases {
            assert!(error(text).contains(expected), "{}", error(text));
        }
    }

    #[test]
    fn every_commented_setting_of_the_template_is_valid() {
        let live: String = TEMPLATE
            .lines()
            .map(|line| {
                format!(
                    "{}\n",
                    line.strip_prefix("# ").filter(|rest| rest.contains(" = ")).unwrap_or(line)
                )
            })
            .collect();
        let config = Config::parse(&live.replace("{command}", "command = \"a 'b c'\"")).unwrap();
        assert_eq!(config.command().unwrap(), ["a", "b c"]);
        config.equation(None, None).unwrap().validate(&config.own_parameters().unwrap()).unwrap();
        assert!(!config.limits(None).unwrap().allows_size(48));
    }

    proptest! {
        #![proptest_config(crate::wire::tests::seeded())]

        #[test]
        fn a_damaged_file_is_read_or_refused_with_its_line(at in 0..4000usize, junk in "\\PC{0,4}") {
            let mut letters: Vec<char> = TEMPLATE.replace("{command}", "").chars().collect();
            let at = at % letters.len();
            letters.splice(at..=at, junk.chars());
            if let Err(error) = Config::parse(&letters.into_iter().collect::<String>()) {
                prop_assert!(["line ", "it has format"].iter().any(|start| error.to_string().starts_with(start)), "{error}");
            }
        }
    }
}
