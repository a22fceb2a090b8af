//! Picks the statements that compute something: not declarations, signatures or labels.

use anyhow::{Context, Result};

use super::tokens::{Language, Statement, Token, statements};

const FORTRAN_WITHOUT_SITES: [&str; 13] = [
    "common",
    "data",
    "dimension",
    "double",
    "end",
    "external",
    "function",
    "implicit",
    "integer",
    "logical",
    "real",
    "subroutine",
    "write",
];
const PYTHON_WITHOUT_SITES: [&str; 5] = ["@", "def", "from", "import", "raise"];
const RUST_WITHOUT_SITES: [&str; 3] = ["const", "fn", "pub"];

pub fn computing<'a>(
    source: &'a str,
    language: Language,
    functions: &[&str],
) -> Result<Vec<Statement<'a>>> {
    let all = statements(source, language)?;
    let mut chosen = if functions.is_empty() { all.clone() } else { Vec::new() };
    for name in functions {
        chosen.extend(body(source, &all, name, language)?.iter().cloned());
    }
    let without_sites: &[&str] = match language {
        Language::Fortran => {
            chosen.iter_mut().for_each(remove_labels);
            &FORTRAN_WITHOUT_SITES
        }
        Language::Python => &PYTHON_WITHOUT_SITES,
        Language::Rust => &RUST_WITHOUT_SITES,
    };
    chosen.retain(|statement| statement.first().is_some_and(|first| !is_any(first, without_sites)));
    Ok(chosen)
}

fn is_any(token: &Token, words: &[&str]) -> bool {
    words.iter().any(|word| token.text.eq_ignore_ascii_case(word))
}

/// The statements after a heading that are indented further. `name` is that of a Python function,
/// or a part of the heading of a Rust item.
fn body<'a, 'b>(
    source: &str,
    all: &'b [Statement<'a>],
    name: &str,
    language: Language,
) -> Result<&'b [Statement<'a>]> {
    let indent =
        |statement: &Statement| source[..statement[0].start].rsplit('\n').next().map(str::len);
    let is_the_heading = |statement: &Statement| match language {
        Language::Rust => {
            source[statement[0].start..].lines().next().is_some_and(|it| it.contains(name))
        }
        _ => statement.iter().take(2).map(|token| token.text).eq(["def", name]),
    };
    let start = (all.iter().position(is_the_heading))
        .with_context(|| format!("there is no function `{name}`"))?;
    let rest = &all[start + 1..];
    Ok(&rest[..rest.iter().take_while(|inner| indent(inner) > indent(&all[start])).count()])
}

fn remove_labels(statement: &mut Statement) {
    let mut may_be_a_label = true;
    statement.retain(|token| {
        let is_a_label = may_be_a_label && token.text.bytes().all(|byte| byte.is_ascii_digit());
        may_be_a_label = is_any(token, &["do", "to", "goto"]);
        !is_a_label
    });
}
