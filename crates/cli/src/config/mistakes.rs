//! The errors of the TOML reader, in a user's words.

use anyhow::anyhow;
use galilei_core::UnknownName;

/// How the reader starts, when one of a few names is wanted and it finds no string.
const NOT_A_CHOICE: [&str; 4] =
    ["wanted string", "wanted exactly 1", "expected table, found", "invalid type: unit variant"];

/// The error with its line, if it is in this text.
pub(super) fn explained(text: &str, error: &toml::de::Error) -> anyhow::Error {
    let message = reworded(error.message());
    match error.span() {
        Some(span) => anyhow!(on_its_line(text, span.start, &message)),
        None => anyhow!(message),
    }
}

/// A message about the byte `at` of a text.
pub(super) fn on_its_line(text: &str, at: usize, message: &str) -> String {
    let Some(before) = text.get(..at) else { return message.into() };
    let index = before.matches('\n').count();
    let line: String = text.lines().nth(index).unwrap_or_default().chars().take(120).collect();
    let hint = if line.contains(['“', '”', '‘', '’', '\u{a0}']) {
        ". Use plain quotes and spaces"
    } else {
        ""
    };
    format!("line {}: {message}{hint}\n| {line}", index + 1)
}

/// With a suggestion for a misspelt name, and without Rust's types.
fn reworded(message: &str) -> String {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    for (start, what) in [("unknown field", "key"), ("unknown variant", "value")] {
        if let Some((given, valid)) = quoted.split_first().filter(|_| message.starts_with(start)) {
            return UnknownName::new(what, given, valid).to_string();
        }
    }
    if NOT_A_CHOICE.iter().any(|start| message.starts_with(start)) {
        return "give a name in quotes".into();
    }
    // The user's text comes first, and may hold these words too.
    let mismatch = ["invalid type: ", "invalid value: "]
        .into_iter()
        .find_map(|start| message.strip_prefix(start)?.rsplit_once(", expected "));
    match mismatch {
        Some((given, wanted)) => format!("give {}, not {}", as_wanted(wanted), as_given(given)),
        None => message.into(),
    }
}

fn as_wanted(rust: &str) -> &str {
    match rust {
        "u8" | "u16" | "u32" | "u64" | "usize" => "a whole number from 0",
        "i8" | "i16" | "i32" | "i64" | "isize" => "a whole number",
        "f32" | "f64" => "a number",
        "a boolean" => "true or false",
        "a sequence" => "a list",
        "path string" => "a path in quotes",
        "a string" => "text in quotes",
        _ if rust == "a map" || rust.starts_with("struct ") => "a table",
        words => words,
    }
}

fn as_given(rust: &str) -> String {
    let literal = ["integer `", "floating point `", "boolean `"]
        .into_iter()
        .find_map(|start| rust.strip_prefix(start)?.split('`').next());
    match (rust, rust.strip_prefix("string ")) {
        ("sequence", _) => "a list".into(),
        ("map", _) => "a table".into(),
        (_, Some(text)) => format!("the text {text}"),
        _ => literal.unwrap_or(rust).into(),
    }
}
