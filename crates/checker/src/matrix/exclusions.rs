//! The setting that leaves out what the solver refuses, as the user would type it.

use galilei_core::text::quoted;
use galilei_core::{Choice, Named};

use crate::settings::Dialect;

/// Where the lines go, and the lines. A key or a keyword replaces the one before it, so it has the
/// `earlier` entries too.
pub(super) fn lines(
    earlier: &[Named<Choice>],
    refused: &[Named<Choice>],
    dialect: &Dialect,
) -> (String, Vec<String>) {
    let list = |entry: &dyn Fn(&Named<Choice>) -> String| {
        earlier.iter().chain(refused).map(entry).collect::<Vec<_>>().join(", ")
    };
    let key = format!(
        "matrix-exclude = [{}]",
        list(&|values| format!(
            "{{ {} }}",
            joined(values, ", ", |option, value| format!("{option} = {}", literal(value)))
        ))
    );
    let in_the_file = "put this at the top of galilei.toml, in place of any key of the same name";
    match dialect {
        Dialect::Keys(_) => (in_the_file.into(), vec![key]),
        Dialect::Flags => {
            let flag = |values| {
                format!(
                    "--matrix-exclude {}",
                    quoted(&joined(values, ",", |option, value| format!("{option}={value}")))
                )
            };
            let flags: Vec<_> = refused.iter().map(flag).collect();
            (format!("add `{}` to the command, or {in_the_file}", flags.join(" ")), vec![key])
        }
        Dialect::Python => {
            let entry = |values: &_| {
                format!(
                    "{{{}}}",
                    joined(values, ", ", |option, value| format!(
                        "\"{option}\": {}",
                        in_python(value)
                    ))
                )
            };
            ("add this to the call".into(), vec![format!("matrix_exclude=[{}],", list(&entry))])
        }
        Dialect::Rust => {
            let method = |values| {
                format!(
                    ".matrix_exclude([{}])",
                    joined(values, ", ", |option, value| format!(
                        "(\"{option}\", Choice::from({}))",
                        literal(value)
                    ))
                )
            };
            ("add this to the check".into(), refused.iter().map(method).collect())
        }
    }
}

fn joined(values: &Named<Choice>, between: &str, one: impl Fn(&str, &Choice) -> String) -> String {
    values.iter().map(|(option, value)| one(option, value)).collect::<Vec<_>>().join(between)
}

/// A value has no control characters, so JSON's spelling of it is TOML's too.
fn literal(value: &Choice) -> String {
    serde_json::to_string(value).expect("a value is finite")
}

fn in_python(value: &Choice) -> String {
    match value {
        Choice::Boolean(true) => "True".into(),
        Choice::Boolean(false) => "False".into(),
        value => literal(value),
    }
}
