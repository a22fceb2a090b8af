//! Which of the known suspects in a case is to blame for a failure.

use galilei_checker::Transform;
use galilei_checker::judge::{OriginalRun, OriginalRuns, Trial};

use super::{CaseSolver, ShortCase};
use crate::case::{Case, Field, Mesh};
use crate::running::Purpose;
use crate::syntax::{Array, Dictionary, Entry, Item, Reader, Words, entries_of};
use crate::tables::{Addition, Edit, Pattern, Suspect};

/// Takes every suspect out of the case. If the frame is then exact, it puts back each that it can,
/// and blames the rest.
pub(super) fn blamed<'a>(solver: &CaseSolver<'a>, trial: &Trial<ShortCase>) -> Vec<&'a Suspect> {
    let (case, frame) = (&trial.original.case, &trial.transform);
    let solver = &CaseSolver { purpose: Purpose::Experiment(None), ..solver.clone() };
    let is_present = |suspect: &&Suspect| {
        could_explain(suspect, &case.files, frame)
            && without(&case.files, &[suspect]) != *case.files
    };
    // Nothing, if the case no longer gives a usable run.
    let is_cured = |suspects: &[&Suspect]| {
        let edited = ShortCase { files: without(&case.files, suspects).into(), ..*case };
        let run = OriginalRun::probed(solver, edited.clone());
        let original = OriginalRuns::new(solver, &[edited], vec![run]).runs.pop()?;
        let found = Trial::new(original, frame.clone()).confirm(solver);
        Some(found.is_ok_and(|found| found.is_exact() && !found.is_blind))
    };
    let mut blamed: Vec<&Suspect> = solver.tables.suspects.iter().filter(is_present).collect();
    match (!blamed.is_empty()).then(|| is_cured(&blamed)) {
        Some(Some(true)) => {}
        // One remedy that does not suit this solver must not hide another that does.
        Some(None) if blamed.len() > 1 => {
            return Vec::from_iter(blamed.into_iter().find(|one| is_cured(&[one]) == Some(true)));
        }
        _ => return Vec::new(),
    }
    for index in (0..blamed.len()).rev() {
        let others = [&blamed[..index], &blamed[index + 1..]].concat();
        if !others.is_empty() && is_cured(&others) == Some(true) {
            blamed = others;
        }
    }
    blamed
}

fn could_explain(suspect: &Suspect, case: &Case, frame: &Transform) -> bool {
    let has_the_option = match (frame, &suspect.option) {
        (Transform::Variant { option, .. }, Some(its)) => option == its,
        _ => true,
    };
    let is_about = |solvers: &Pattern| solvers.0.is_match(case.solver().unwrap_or_default());
    has_the_option
        && suspect.solvers.as_ref().is_none_or(is_about)
        && suspect.symmetries.contains(&frame.symmetry())
}

fn without(case: &Case, suspects: &[&Suspect]) -> Case {
    let mut case = case.clone();
    let is_held = |field: &&mut Field| suspects.iter().any(|it| it.held_fields.has(&field.name));
    case.fields.iter_mut().filter(is_held).for_each(|field| hold(field, &case.mesh));
    // A suspect knows a field by its class, and not by its folder.
    let by_class: Vec<_> =
        case.fields.iter().map(|it| (it.path(), format!("{}/{}", it.class, it.name))).collect();
    for (path, entries) in case.dictionaries_mut() {
        let path = by_class.iter().find(|(own, _)| *own == path).map_or(&path, |(_, other)| other);
        for suspect in suspects {
            for edit in &suspect.edits {
                entries.visit(path, &mut |path, entry| apply(edit, path, entry));
            }
            for addition in &suspect.additions {
                entries.visit_dictionaries(path, &mut |path, inner| add(addition, path, inner));
            }
        }
    }
    case
}

fn hold(field: &mut Field, mesh: &Mesh) {
    let Some(cells) = field.in_cells(mesh.cells).ok().filter(|cells| cells.width == 1) else {
        return;
    };
    for (name, condition) in field.conditions_mut() {
        let patch = mesh.patches.iter().find(|patch| patch.name == name);
        if let Some(patch) = patch.filter(|_| condition.word("type") == Some("zeroGradient")) {
            let values =
                mesh.owner[patch.faces.clone()].iter().map(|&cell| cells.values[cell]).collect();
            let values = Item::Array(Array { values, element: cells.element.clone(), width: 1 });
            condition.set("type", Item::word("fixedValue"));
            condition.put(Entry::new("value", vec![Item::word("nonuniform"), values]));
        }
    }
}

fn add(addition: &Addition, path: &str, dictionary: &mut Dictionary) {
    let is_of_the_type = |kind: &String| dictionary.word("type") == Some(kind);
    if addition.path.0.is_match(path) && addition.of_type.as_ref().is_none_or(is_of_the_type) {
        for new in entries_of(&addition.entries).0 {
            if dictionary.get(&new.key).is_none() {
                dictionary.put(new);
            }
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
