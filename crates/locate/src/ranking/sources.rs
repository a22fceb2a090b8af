//! What the text around a line says of it. The rules are the same for every language.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::record::Place;
use crate::text::{Line, indented_lines_of, words};

const LOOPS: [&str; 3] = ["do", "for", "while"];
/// A usual statement has about this many names and numbers.
const USUAL_WORDS: f64 = 8.0;

/// Reads each file once.
#[derive(Default)]
pub(super) struct Sources(RefCell<HashMap<String, Vec<Line>>>);

impl Sources {
    /// `read` gets the lines of its line and those before it, if they can be read.
    fn up_to<T: Default>(&self, place: &Place, read: impl Fn(&Line, &[Line]) -> T) -> T {
        if place.line == 0 {
            return T::default();
        }
        let mut files = self.0.borrow_mut();
        let lines =
            files.entry(place.file.clone()).or_insert_with(|| indented_lines_of(&place.file));
        let found = lines.get(..place.line).and_then(<[_]>::split_last);
        found.map(|(own, earlier)| read(own, earlier)).unwrap_or_default()
    }

    /// The logarithm of how much longer it is than is usual. Each word is a chance of a slip.
    pub(super) fn length(&self, place: &Place) -> f64 {
        self.up_to(place, |own, _| (words(&own.text).count().max(1) as f64 / USUAL_WORDS).ln())
    }

    /// The headings of the loops that it is in, by their indentation, the innermost first.
    pub(super) fn loops(&self, place: &Place) -> Vec<Place> {
        self.up_to(place, |own, earlier| {
            let (mut loops, mut indentation) = (Vec::new(), own.indentation);
            for (index, line) in earlier.iter().enumerate().rev() {
                let Some(word) = words(&line.text).next() else { continue };
                // A Fortran label stands to the left of its statement's indentation.
                if line.indentation < indentation && word.parse::<u32>().is_err() {
                    indentation = line.indentation;
                    if LOOPS.iter().any(|it| word.eq_ignore_ascii_case(it)) {
                        loops.push(Place { line: index + 1, ..place.clone() });
                    }
                }
            }
            loops
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORTRAN: &str = "  do 20 i = 1, n
      do m = 1, 3
          a = 0
      end do
! do nothing
      if (b > 0) then
10        continue
          c(i) = d(i)  ! the other side
";

    #[test]
    fn loops_that_have_ended_labels_and_comments_do_not_count() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, FORTRAN).unwrap();
        let at =
            |line| Place { file: file.path().display().to_string(), line, function: "f".into() };
        let sources = Sources::default();
        assert_eq!(sources.loops(&at(3)), [at(2), at(1)]);
        assert_eq!(sources.loops(&at(8)), [at(1)]);
        assert_eq!(sources.length(&at(8)), (4.0 / USUAL_WORDS).ln());
        assert_eq!((sources.loops(&at(0)), sources.length(&at(9))), (vec![], 0.0));
    }
}
