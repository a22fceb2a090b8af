//! Which of the known suspects in a case is to blame for a failure.

use galilei_checker::judge::{OriginalRun, OriginalRuns, Trial};

use super::{CaseSolver, ShortCase};
use crate::case::Case;
use crate::syntax::{Entry, Reader, Words};
use crate::tables::{Addition, Edit, Suspect};

/// Takes every suspect out of the case. If the frame is then exact, it puts back each that it can,
/// and blames the rest.
pub(super) fn blamed<'a>(solver: &CaseSolver<'a>, trial: &Trial<ShortCase>) -> Vec<&'a Suspect> {
    let (case, symmetry) = (&trial.original.case, trial.transform.symmetry());
    let is_present = |suspect: &&Suspect| {
        suspect.symmetries.contains(&symmetry) && without(&case.files, &[suspect]) != *case.files
    };
    let is_cured = |suspects: &[&Suspect]| {
        let edited = ShortCase { files: without(&case.files, suspects).into(), ..*case };
        let run = OriginalRun::probed(solver, edited.clone());
        let Some(original) = OriginalRuns::new(solver, &[edited], vec![run]).runs.pop() else {
            return false;
        };
        let found = Trial::new(original, trial.transform.clone()).confirm(solver);
        found.is_ok_and(|found| found.is_exact() && !found.is_blind)
    };
    let mut blamed: Vec<&Suspect> = solver.tables.suspects.iter().filter(is_present).collect();
    if blamed.is_empty() || !is_cured(&blamed) {
        return Vec::new();
    }
    for index in (0..blamed.len()).rev() {
        let others = [&blamed[..index], &blamed[index + 1..]].concat();
        if !others.is_empty() && is_cured(&others) {
            blamed = others;
        }
    }
    blamed
}

fn without(case: &Case, suspects: &[&Suspect]) -> Case {
    let mut case = case.clone();
    let paths: Vec<String> = case.settings.iter().map(|(path, _)| path.into()).collect();
    for edit in suspects.iter().flat_map(|suspect| &suspect.edits) {
        let mut apply = |path: &str, entry: &mut Entry| apply(edit, path, entry);
        for (path, file) in paths.iter().zip(case.settings.values_mut()) {
            file.entries.visit(path, &mut apply);
        }
        for field in &mut case.fields {
            field.entries.visit(&format!("{}/{}", field.class, field.name), &mut apply);
        }
        for patch in &mut case.mesh.patches {
            patch.entries.visit("constant/polyMesh/boundary", &mut apply);
        }
    }
    for addition in suspects.iter().flat_map(|suspect| &suspect.additions) {
        for (path, file) in paths.iter().zip(case.settings.values_mut()) {
            file.entries.0.iter_mut().for_each(|entry| add(addition, path, entry));
        }
    }
    case
}

fn add(addition: &Addition, file: &str, entry: &mut Entry) {
    let is_meant = addition.path.0.is_match(&format!("{file}/{}", entry.key));
    let Some(dictionary) = entry.dictionary_mut().filter(|_| is_meant) else { return };
    for new in Reader::new(addition.entries.as_bytes()).entries().unwrap_or_default().0 {
        if dictionary.get(&new.key).is_none() {
            dictionary.put(new);
        }
    }
}

fn apply(edit: &Edit, path: &str, entry: &mut Entry) {
    if edit.path.0.is_match(path) {
        let text = Words(&entry.value).to_string();
        let edited = edit.from.0.replace(&text, edit.to.as_str());
        if let Some(value) = Reader::new(edited.as_bytes()).items().ok().filter(|_| edited != text)
        {
            entry.value = value;
        }
    }
}
