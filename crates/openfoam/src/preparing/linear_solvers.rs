//! Linear solvers that reach round-off. Multigrid alone often stalls, or needs hundreds of cycles.

use galilei_core::text::printable;

use crate::case::{Case, SOLUTION};
use crate::syntax::{Dictionary, Entry, Item};

/// Their equations are elliptic. For the others a few cycles are enough.
const PRESSURES: [&str; 7] = ["p", "p_rgh", "pcorr", "Phi", "pa", "pB", "ph_rgh"];

/// Says what it has changed.
pub(super) fn replace_multigrid(case: &mut Case) -> Option<String> {
    let solution = case.entries_mut(SOLUTION)?;
    let is_transonic =
        |entry: &Entry| entry.dictionary().is_some_and(|algorithm| algorithm.is_on("transonic"));
    // A transonic pressure is advected, so its matrix is not symmetric.
    let [solver, preconditioner] =
        if solution.0.iter().any(is_transonic) { ["PBiCGStab", "DILU"] } else { ["PCG", "DIC"] };
    let mut names = Vec::new();
    for entry in
        solution.dictionary_mut("solvers")?.0.iter_mut().filter(|entry| is_a_pressure(entry))
    {
        let name = format!("`{}`", printable(&entry.key));
        if let Some(settings) = entry.dictionary_mut().filter(|settings| is_multigrid(settings)) {
            settings.set("solver", Item::word(solver));
            settings.set("preconditioner", Item::word(preconditioner));
            names.push(name);
        }
    }
    (!names.is_empty())
        .then(|| format!("{solver} takes the place of GAMG for {}", names.join(", ")))
}

fn is_a_pressure(entry: &Entry) -> bool {
    PRESSURES.iter().any(|name| entry.matches(name) || entry.matches(&format!("{name}Final")))
}

fn is_multigrid(settings: &Dictionary) -> bool {
    settings.word("solver") == Some("GAMG")
}
