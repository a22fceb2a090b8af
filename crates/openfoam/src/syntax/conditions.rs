//! Which entries `#if`, `#ifeq`, `#elif`, `#else` and `#endif` leave in a dictionary.

use anyhow::{Context, Result, bail, ensure};

use super::tree::Item;

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// A later branch may still be taken.
    NotYet,
    /// An earlier one was, or the whole condition is within a branch that is not.
    Past,
}

/// The conditions that are open, the innermost last.
#[derive(Default)]
pub(super) struct Conditions(Vec<Branch>);

impl Conditions {
    pub(super) const DIRECTIVES: [&str; 5] = ["#if", "#ifeq", "#elif", "#else", "#endif"];

    pub(super) fn are_met(&self) -> bool {
        self.0.last().is_none_or(|&branch| branch == Branch::Taken)
    }

    /// `arguments` expands those of the directive. It is called only if they matter.
    pub(super) fn follow(
        &mut self,
        directive: &str,
        arguments: impl FnOnce() -> Result<Vec<Item>>,
    ) -> Result<()> {
        let before = match directive {
            "#if" | "#ifeq" if self.are_met() => Branch::NotYet,
            "#if" | "#ifeq" => Branch::Past,
            _ => self.0.pop().with_context(|| format!("`{directive}` follows no `#if`"))?,
        };
        match (directive, before) {
            ("#endif", _) => {}
            (_, Branch::Taken | Branch::Past) => self.0.push(Branch::Past),
            _ if is_true(directive, &arguments()?)? => self.0.push(Branch::Taken),
            _ => self.0.push(Branch::NotYet),
        }
        Ok(())
    }

    pub(super) fn require_their_end(&self) -> Result<()> {
        ensure!(self.0.is_empty(), "an `#endif` is missing");
        Ok(())
    }
}

fn is_true(directive: &str, arguments: &[Item]) -> Result<bool> {
    let is_code = arguments.iter().any(|item| matches!(item, Item::Code(_)));
    Ok(match (directive, arguments) {
        ("#else", _) => true,
        _ if is_code => bail!(
            "a condition with code in it cannot be read. `foamDictionary -expand` writes a file without it"
        ),
        ("#ifeq", [first, .., second]) => {
            first == second || first.name().is_some_and(|name| Some(name) == second.name())
        }
        (_, [Item::Number(number)]) => *number != 0.0,
        (_, [Item::Word(word)]) => ["true", "on", "yes", "y", "t", "any"].contains(&word.as_str()),
        _ => bail!("`{directive}` lacks its condition"),
    })
}
