//! Entries as text that loses no digit.

use std::fmt::{self, Display, Formatter};

use super::tree::{Array, Dictionary, Item};

/// Beyond this, a whole number does not fit OpenFOAM's labels.
const LARGEST_LABEL: f64 = i32::MAX as f64;
/// A number of no more characters is as a user would type it.
const SHORT: usize = 12;

pub(crate) fn header(class: &str, object: &str) -> String {
    format!(
        "FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {class};\n    object {object};\n}}\n\n"
    )
}

struct Number(f64);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.0.fract() == 0.0 && self.0.abs() <= LARGEST_LABEL {
            return write!(f, "{}", self.0 as i64);
        }
        // OpenFOAM reads through a long double, which can round the shortest form to a neighbour.
        let shortest = format!("{:?}", self.0);
        if shortest.len() <= SHORT && !shortest.ends_with(".0") {
            f.write_str(&shortest)
        } else {
            write!(f, "{:.16e}", self.0)
        }
    }
}

/// Items with spaces between them.
pub(crate) struct Words<'a>(pub(crate) &'a [Item]);

impl Display for Words<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (index, item) in self.0.iter().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Word(text) | Self::Code(text) => f.write_str(text),
            Self::Text(text) => write!(f, "\"{text}\""),
            Self::Number(number) => Number(*number).fmt(f),
            Self::Dimensions(text) => write!(f, "[{text}]"),
            Self::List(items) => write!(f, "({})", Words(items)),
            Self::Array(array) => write!(f, "List<{}> {array}", array.element),
            Self::Dictionary(inner) => write!(f, "\n{{\n{inner}}}"),
        }
    }
}

impl Display for Array {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let has_brackets = self.width > 1 || self.element == "sphericalTensor";
        let (open, close) = if has_brackets { ("(", ")") } else { ("", "") };
        writeln!(f, "{}\n(", self.len())?;
        for element in self.values.chunks(self.width) {
            for (index, &value) in element.iter().enumerate() {
                write!(f, "{}{}", if index == 0 { open } else { " " }, Number(value))?;
            }
            writeln!(f, "{close}")?;
        }
        f.write_str(")")
    }
}

impl Display for Dictionary {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for entry in &self.0 {
            let quote = if entry.is_pattern { "\"" } else { "" };
            let end = if entry.dictionary().is_some() || entry.is_a_directive() { "" } else { ";" };
            writeln!(f, "{quote}{}{quote} {}{end}", entry.key, Words(&entry.value))?;
        }
        Ok(())
    }
}
