//! Function objects. Most only watch, and are full of positions, but some solve for a field.

use galilei_core::text::printable;

use super::whole::{CONTROLS, Case};
use crate::syntax::{Dictionary, Entry, FUNCTIONS, Item};
use crate::tables::Tables;

/// Where openfoam.org has them.
const OWN_FILE: &str = "system/functions";

/// Says which ones it has dropped.
pub(super) fn keep_those_that_solve(case: &mut Case, tables: &Tables) -> Option<String> {
    let dropped = drop_unless(case, |function| tables.solving_functions.has(function));
    dropped.map(|names| format!("the function objects that only watch are dropped: {names}"))
}

/// Drops them all, and gives their names.
pub(crate) fn drop_the_functions(case: &mut Case) -> Option<String> {
    drop_unless(case, |_| false)
}

fn drop_unless(case: &mut Case, is_wanted: impl Fn(&str) -> bool) -> Option<String> {
    let mut names = Vec::new();
    let mut sift = |functions: &mut Dictionary| {
        let unwanted = functions.0.extract_if(.., |entry| !type_of(entry).is_some_and(&is_wanted));
        for entry in unwanted.filter(|entry| type_of(entry).is_some()) {
            let name = if entry.is_a_directive() { type_of(&entry) } else { Some(&*entry.key) };
            names.extend(name.map(|name| format!("`{}`", printable(name))));
        }
    };
    case.entries_mut(OWN_FILE).into_iter().for_each(&mut sift);
    let controls = case.entries_mut(CONTROLS)?;
    controls.dictionary_mut(FUNCTIONS).into_iter().for_each(sift);
    if controls.dictionary(FUNCTIONS).is_none_or(|functions| functions.0.is_empty()) {
        controls.remove(FUNCTIONS);
    }
    names.dedup();
    (!names.is_empty()).then(|| names.join(", "))
}

/// From `name { type scalarTransport; }` or `#includeFunc scalarTransport(s)`.
fn type_of(function: &Entry) -> Option<&str> {
    match &function.value[..] {
        [Item::Code(call)] if function.is_a_directive() => call.split('(').next(),
        _ => function.dictionary()?.word("type"),
    }
}
