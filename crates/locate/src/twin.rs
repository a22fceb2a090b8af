//! The line that is shown as the twin of the likeliest. A line may share the values of another only
//! because it uses them, so their texts must be alike too.

use std::collections::HashSet;

use crate::ranking::{Ranked, Suspect};
use crate::run::Run;
use crate::text::{statement_at, words};

/// Twins have this share of their pairs of letters in common, even if one has many more indices.
const LIKE_LETTERS: f64 = 0.2;
/// The fault may have given one twin an operation that the other lacks. The longer must then have
/// this share of the words of the shorter.
const LIKE_WORDS: f64 = 0.75;

/// It is one of the next likeliest lines that has the first for its twin, or else the first's own.
pub(crate) fn twin_of_the_first<'a>(
    likeliest: &'a [Ranked],
    runs: &[Run; 2],
) -> Option<&'a Suspect> {
    let (first, next) = likeliest.split_first()?;
    let names_the_first =
        |it: &&Ranked| it.twin.as_ref().is_some_and(|twin| twin.line() == first.suspect.line());
    let naming = next.iter().filter(names_the_first).map(|it| &it.suspect);
    naming.chain(&first.twin).find(|twin| look_alike([&first.suspect, twin], runs))
}

fn look_alike(pair: [&Suspect; 2], runs: &[Run; 2]) -> bool {
    let kinds = pair.map(|it| runs[it.side].kind(it.operation));
    let texts = pair.map(|it| statement_at(&it.places[0].file, it.places[0].line));
    if kinds[0] == kinds[1] {
        return strsim::sorensen_dice(&texts[0], &texts[1]) >= LIKE_LETTERS;
    }
    let [a, b] = texts.each_ref().map(|text| words(text).collect::<HashSet<_>>());
    a.intersection(&b).count() as f64 >= LIKE_WORDS * a.len().min(b.len()).max(1) as f64
}
