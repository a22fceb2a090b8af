//! Makes one-token mutants of a source text. It knows nothing of solvers or of Galilei.

mod operators;
mod statements;
#[cfg(test)]
mod tests;
mod tokens;

use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result};
use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};

pub use self::tokens::Language;

/// One token of a source, and what takes its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Mutation {
    pub span: Range<usize>,
    pub replacement: String,
}

impl Mutation {
    pub fn applied(&self, source: &str) -> String {
        [&source[..self.span.start], &self.replacement, &source[self.span.end..]].concat()
    }

    pub fn line(&self, source: &str) -> usize {
        source[..self.span.start].matches('\n').count() + 1
    }

    /// The lines of its statement. A compiler may give any of them for all.
    pub fn lines(&self, source: &str, language: Language) -> Result<RangeInclusive<usize>> {
        if language == Language::Rust {
            return Ok(wrapped_with(source, self.line(source)));
        }
        let line = |token: &tokens::Token| source[..token.start].matches('\n').count() + 1;
        let statements = tokens::statements(source, language)?;
        let own = statements.iter().find(|tokens| tokens.iter().any(|it| it.span() == self.span));
        let ends = own.and_then(|tokens| tokens.first().zip(tokens.last()));
        ends.map(|(first, last)| line(first)..=line(last))
            .context("the mutation is in no statement")
    }

    /// The line, with the change marked as `«old → new»`.
    pub fn in_its_line(&self, source: &str) -> String {
        let before = source[..self.span.start].rsplit('\n').next().unwrap_or_default();
        let after = source[self.span.end..].lines().next().unwrap_or_default();
        let old = &source[self.span.clone()];
        format!("{before}«{old} → {}»{after}", self.replacement).trim().into()
    }
}

/// The lines of the Rust expression that this line is a part of, as rustfmt wraps one: after `=`,
/// and before an operator.
fn wrapped_with(source: &str, line: usize) -> RangeInclusive<usize> {
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    let runs_on = |line: &usize| {
        let is_an_operand =
            |next: &&str| ["+ ", "- ", "* ", "/ "].iter().any(|it| next.starts_with(it));
        lines[line - 1].ends_with('=') || lines.get(*line).is_some_and(is_an_operand)
    };
    let before = (1..line).rev().take_while(runs_on).count();
    let after = (line..lines.len()).take_while(runs_on).count();
    line - before..=line + after
}

/// A token that can be mutated, as each of its mutations. There is at least one.
pub type Site = Vec<Mutation>;

/// The sites in these functions, or in the whole text if none is named.
pub fn sites(source: &str, language: Language, functions: &[&str]) -> Result<Vec<Site>> {
    let statements = statements::computing(source, language, functions)?;
    let names: Vec<&str> = statements.iter().flatten().map(|token| token.text).collect();
    let mut sites = Vec::new();
    for statement in &statements {
        for (index, token) in statement.iter().enumerate() {
            let replacements = operators::replacements(statement, index, language, &names);
            let mutation = |replacement| Mutation { span: token.span(), replacement };
            if !replacements.is_empty() {
                sites.push(replacements.into_iter().map(mutation).collect());
            }
        }
    }
    Ok(sites)
}

/// One choice from each list, in a random order. Each name has its own stream of the seed.
pub fn drawn<T: Clone>(choices: &[Vec<T>], seed: u64, name: &str) -> Vec<T> {
    let mut key = [0; 32];
    for (index, byte) in seed.to_le_bytes().into_iter().chain(name.bytes()).enumerate() {
        key[index % 32] ^= byte;
    }
    // Only the generator's raw words are used, so that a new release of `rand` draws the same.
    let mut random = ChaCha20Rng::from_seed(key);
    let mut ranked: Vec<(u64, &T)> = choices
        .iter()
        .filter_map(|list| {
            let index = (random.next_u32() as usize).checked_rem(list.len())?;
            Some((random.next_u64(), &list[index]))
        })
        .collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, choice)| choice.clone()).collect()
}
