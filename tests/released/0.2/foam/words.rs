//! An OpenFOAM text file as a list of words, so that its layout does not matter.

use std::path::Path;

pub struct Words(Vec<String>);

impl Words {
    pub fn read(path: impl AsRef<Path>) -> Option<Self> {
        let text = std::fs::read_to_string(path).ok()?;
        let mut text: String =
            text.lines().flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect();
        for mark in ["(", ")", "{", "}", ";"] {
            text = text.replace(mark, &format!(" {mark} "));
        }
        Some(Self(text.split_whitespace().map(String::from).collect()))
    }

    pub fn text(&self) -> String {
        self.0.join(" ") + "\n"
    }

    /// Where the first entry of this name has its value.
    fn place(&self, key: &str) -> Option<std::ops::Range<usize>> {
        let start = self.0.iter().position(|word| word == key)? + 1;
        Some(start..start + self.0[start..].iter().position(|word| word == ";")?)
    }

    pub fn is(&self, key: &str, word: &str) -> bool {
        self.place(key).is_some_and(|place| self.0[place] == [word])
    }

    /// The numbers of an entry, without the count of a list.
    pub fn numbers(&self, key: &str) -> Option<Vec<f64>> {
        self.place(key).map(|place| numbers_in(&self.0[place]))
    }

    /// The numbers of a file that is one list.
    pub fn list(&self) -> Vec<f64> {
        numbers_in(&self.0[self.0.iter().position(|word| word == "}").unwrap()..])
    }

    /// Gives a field of scalars or vectors these values in its cells.
    pub fn set_cells(&mut self, values: &[f64], width: usize) {
        let each = values.chunks(width).map(|value| match value {
            [x, y, z] => format!("({x:e} {y:e} {z:e})\n"),
            _ => format!("{:e}\n", value[0]),
        });
        let (element, count) = (if width == 3 { "vector" } else { "scalar" }, values.len() / width);
        let list = format!("nonuniform List<{element}> {count}\n(\n{})", each.collect::<String>());
        self.0.splice(self.place("internalField").unwrap(), [list]);
    }
}

fn numbers_in(words: &[String]) -> Vec<f64> {
    let start = words.iter().position(|word| word == "(").unwrap_or(0);
    words[start..].iter().filter_map(|word| word.parse().ok()).collect()
}
