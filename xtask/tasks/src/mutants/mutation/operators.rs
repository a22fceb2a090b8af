//! The mutation operators. They are generic slips of the pen: none is chosen for what it breaks.

use super::tokens::{Language, Token};

/// Arithmetic, comparisons, and minima and maxima. Each of a pair replaces the other.
const OPPOSITES: [[&str; 2]; 12] = [
    ["+", "-"],
    ["*", "/"],
    ["+=", "-="],
    ["<", ">"],
    ["<=", ">="],
    [".lt.", ".gt."],
    [".le.", ".ge."],
    [".eq.", ".ne."],
    ["min", "max"],
    ["dmin1", "dmax1"],
    ["np.min", "np.max"],
    ["np.minimum", "np.maximum"],
];
const ABSOLUTE_VALUES: [&str; 5] = ["abs", "dabs", "np.abs", "np.fabs", ".abs()"];
const INDICES: [&str; 2] = ["i", "j"];
/// Parts of names. A name's sibling has the other part of a pair in one place.
const SIBLINGS: [[&str; 2]; 5] =
    [["left", "right"], ["l", "r"], ["x", "y"], ["i", "j"], ["1", "2"]];

/// What may replace one token of a statement. A sibling must be among `names`.
pub fn replacements(
    statement: &[Token],
    index: usize,
    language: Language,
    names: &[&str],
) -> Vec<String> {
    let token = statement[index];
    let word = token.text.to_ascii_lowercase();
    let equality = ["==", if language == Language::Fortran { "/=" } else { "!=" }];
    if let Some([_, other]) =
        both_ways(&OPPOSITES).chain(both_ways(&[equality])).find(|[one, _]| *one == word)
    {
        return vec![other.into()];
    }
    if ABSOLUTE_VALUES.contains(&word.as_str()) {
        return vec![String::new()];
    }
    if word.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
        return other_numbers(&word);
    }
    // An index that has an offset already is changed through that number.
    let ends_a_subscript =
        statement.get(index + 1).is_some_and(|next| matches!(next.text, "," | ")" | "]"));
    if token.depth > 0 && ends_a_subscript && INDICES.contains(&token.text) {
        return vec![format!("{word}+1"), format!("{word}-1")];
    }
    siblings(token.text).filter(|sibling| names.contains(&sibling.as_str())).collect()
}

fn both_ways<'a>(pairs: &[[&'a str; 2]]) -> impl Iterator<Item = [&'a str; 2]> {
    pairs.iter().flat_map(|&[one, other]| [[one, other], [other, one]])
}

/// An integer moves by one. A real is doubled or halved, or becomes 1 if it was 0.
fn other_numbers(word: &str) -> Vec<String> {
    if let Ok(integer) = word.parse::<u64>() {
        let neighbours = [integer.checked_add(1), integer.checked_sub(1)];
        return neighbours.iter().flatten().map(u64::to_string).collect();
    }
    let Ok(real) = word.replace('d', "e").parse::<f64>() else { return Vec::new() };
    let others = if real == 0.0 { vec![1.0] } else { vec![2.0 * real, real / 2.0] };
    // Fortran's `d` makes a constant double precision, and has to stay.
    let spelt = |other: f64| {
        if word.contains('d') {
            format!("{other:e}").replace('e', "d")
        } else {
            format!("{other:?}")
        }
    };
    others.into_iter().map(spelt).collect()
}

fn siblings(name: &str) -> impl Iterator<Item = String> {
    both_ways(&SIBLINGS).flat_map(move |[part, other]| {
        name.match_indices(part)
            .map(move |(at, _)| [&name[..at], other, &name[at + part.len()..]].concat())
    })
}
