//! Further runs that say where a failure starts, and what is to blame.

use galilei_checker::{Cause, Diagnosis, Symmetry, towards_one};
use galilei_core::Named;

use super::measuring::Bench;
use crate::case::Case;
use crate::frames::{Frame, UNITS};
use crate::running::RESTART;
use crate::syntax::{Entry, Reader, Words};
use crate::tables::{Addition, Edit, Suspect};

/// How often the decades between an exact and a failing factor are halved.
const HALVINGS: usize = 4;
const QUICK_HALVINGS: usize = 2;

/// For each unit, the factors between which no defect was seen. Each rescaling comes with whether it
/// was exact.
pub(super) fn exact_within(bench: &Bench, rescalings: &[(&Frame, bool)]) -> Named<[f64; 2]> {
    let mut ranges: Named<[f64; 2]> = Named::default();
    for &(frame, is_exact) in rescalings {
        let Some(unit) = frame.change.factors.iter().position(|&factor| factor != 1.0) else {
            continue;
        };
        let furthest = frame.change.factors[unit];
        let (mut exact, mut failing) = (if is_exact { furthest } else { 1.0 }, furthest);
        let halvings = if bench.laboratory.quick { QUICK_HALVINGS } else { HALVINGS };
        for _ in 0..if is_exact { 0 } else { halvings } {
            let middle = (exact * failing).sqrt();
            if bench.seems_exact(&Frame::rescaled(unit, middle)) {
                exact = middle
            } else {
                failing = middle
            }
        }
        let ([low, high], exact) =
            (ranges.get(UNITS[unit]).copied().unwrap_or([1.0; 2]), towards_one(exact));
        ranges.set(UNITS[unit], [low.min(exact), high.max(exact)]);
    }
    ranges
}

/// What the failing frame alone suggests.
pub(super) fn usual_cause(symmetry: Symmetry, frame: &Frame) -> Cause {
    match symmetry {
        Symmetry::Renumbering => Cause::Numbering,
        Symmetry::SpaceShift => Cause::AbsolutePosition,
        Symmetry::Reflection => Cause::OneSided,
        Symmetry::Rotation if frame.change.turn.is_of_a_box() => Cause::UnequalAxes,
        Symmetry::Rotation => Cause::PreferredAxes,
        Symmetry::Units => Cause::HardCodedConstant,
        _ if frame.variant.get(RESTART).is_some() => Cause::LostHistory,
        _ => Cause::Variant,
    }
}

/// Takes every suspect out of the case. If the frame is then exact, it puts back each that it can,
/// and blames the rest.
pub(super) fn blame(bench: &Bench, symmetry: Symmetry, frame: &Frame, diagnosis: &mut Diagnosis) {
    let is_present = |suspect: &&Suspect| {
        suspect.symmetries.contains(&symmetry) && without(&bench.case, &[suspect]) != bench.case
    };
    let is_cured = |suspects: &[&Suspect]| {
        let measured = Bench::new(bench.laboratory, without(&bench.case, suspects))
            .and_then(|bench| bench.measure(frame));
        measured.is_ok_and(|measured| measured.difference.is_some_and(|found| found.is_exact()))
    };
    let mut blamed: Vec<&Suspect> =
        bench.laboratory.tables.suspects.iter().filter(is_present).collect();
    if blamed.is_empty() || !is_cured(&blamed) {
        return;
    }
    for index in (0..blamed.len()).rev() {
        let others = [&blamed[..index], &blamed[index + 1..]].concat();
        if !others.is_empty() && is_cured(&others) {
            blamed = others;
        }
    }
    let remedies: Vec<&str> = blamed.iter().map(|suspect| suspect.remedy.as_str()).collect();
    diagnosis.evidence.push(format!("it is exact with {}", remedies.join(", and with ")));
    diagnosis.evidence.extend(blamed.iter().map(|suspect| suspect.why.clone()));
    diagnosis.cause = blamed[0].cause;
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
