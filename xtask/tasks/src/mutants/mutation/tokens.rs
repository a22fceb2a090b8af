//! Splits Python, free-form Fortran or Rust into statements of tokens, without comments and strings.
//! In Rust each line counts as a statement.

use std::ops::Range;

use anyhow::Result;
use regex_lite::Regex;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Fortran,
    Python,
    Rust,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
    /// How many brackets are open around it.
    pub depth: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

pub type Statement<'a> = Vec<Token<'a>>;

const STRING: &str = r#""""(?s:.*?)"""|'''(?s:.*?)'''|"[^"\n]*"|'[^'\n]*'"#;
const NUMBER: &str = r"(?:\d+\.\d*|\.?\d+)(?:[deDE][-+]?\d+)?";
/// NumPy's prefix is part of a name, so that `np.abs` can be dropped whole.
const NAME: &str = r"(?:np\.)?[A-Za-z_]\w*";
const SIGN: &str = r"\*\*|//|->|[-+*/<>=!]=|\n|\S";

fn pattern(language: Language) -> Result<Regex> {
    let (skipped, dotted) = match language {
        // A continuation takes its line's end with it, and any lines of comment that follow.
        Language::Fortran => (r"![^\n]*|&(?:\s|![^\n]*)*&?", r"\.[A-Za-z]+\.|"),
        Language::Python => (r"#[^\n]*|\\\n", ""),
        // A range's dots are no part of a number, and `.abs()` is dropped whole.
        Language::Rust => (r"//[^\n]*|#\[[^\n]*", r"\d+(?:\.\d+)?(?:e-?\d+)?|\.\.|=>|\.abs\(\)|"),
    };
    let string = if language == Language::Rust { r#""[^"\n]*""# } else { STRING };
    Ok(Regex::new(&format!("({skipped}|{string})|{dotted}{NUMBER}|{NAME}|{SIGN}"))?)
}

pub fn statements(source: &str, language: Language) -> Result<Vec<Statement<'_>>> {
    let (mut statements, mut current, mut depth) = (Vec::new(), Vec::new(), 0_usize);
    for found in pattern(language)?.captures_iter(source) {
        let (Some(token), None) = (found.get(0), found.get(1)) else { continue };
        match token.as_str() {
            "\n" if depth == 0 || language == Language::Rust => {
                statements.push(std::mem::take(&mut current))
            }
            "\n" => {}
            text => {
                depth = depth.saturating_sub(matches!(text, ")" | "]" | "}").into());
                current.push(Token { text, start: token.start(), depth });
                depth += usize::from(matches!(text, "(" | "[" | "{"));
            }
        }
    }
    statements.push(current);
    statements.retain(|statement| !statement.is_empty());
    Ok(statements)
}
