//! Guards the built-in schemes: each must meet its claims, and match a reviewed snapshot.

use std::fmt::Write;

use galilei_checker::{Check, Outcome, Scheme};
use galilei_core::State;
use galilei_schemes::BuiltIn;
use rayon::prelude::*;

pub fn claimed(scheme: &BuiltIn) -> Check<&dyn Scheme> {
    let check = Check::new(scheme.equation().clone(), scheme as &dyn Scheme).name(scheme.name());
    check.grids(scheme.grids().clone()).expect_all(scheme.claims().iter().copied())
}

/// Nothing here depends on round-off: high orders are measured near it, so they are capped.
fn snapshot(scheme: &BuiltIn, outcome: &Outcome) -> String {
    let mut text = format!("{}: {}\n\n", scheme.equation().name, scheme.summary());
    for finding in &outcome.findings {
        let verdict = if finding.order.is_some_and(|order| order > 5.5) {
            "convergent, order above 5".into()
        } else {
            finding.summary()
        };
        writeln!(text, "{:<12} {verdict:<27}claims {}", finding.symmetry, finding.claim).unwrap();
    }
    let Some(reference) = scheme.reference() else { return text };
    let mut problem = reference.problem([12, 4, 3][scheme.equation().dimensions - 1]);
    if problem.dimensions() > 1 && problem.axes.is_empty() {
        problem = reference.problem(if problem.mesh.is_some() { 2 } else { 8 });
    }
    let state = State::reached(&problem, scheme.solve(&problem).unwrap()).unwrap();
    writeln!(text, "\n{}, on {:?} cells:", reference.name(), problem.shape()).unwrap();
    for (name, values) in ["x", "y", "z"]
        .into_iter()
        .zip(state.axes.iter().map(|axis| &axis.nodes))
        .chain(state.fields.iter())
    {
        // The wave in a channel is faint, so that it is exact.
        let unit = if reference.name().contains("Stokes wave") && problem.fields.get(name).is_some()
        {
            1e-7
        } else {
            1.0
        };
        let rounded: Vec<String> = values
            .iter()
            .step_by(if problem.particles.is_some() { values.len().div_ceil(12) } else { 1 })
            .map(|value| format!("{:.5}", (value / unit * 1e5).round() / 1e5 + 0.0))
            .collect();
        writeln!(text, "{name:<3} {}", rounded.join(" ")).unwrap();
    }
    text
}

#[test]
fn each_scheme_meets_its_claims_and_matches_its_snapshot() {
    let schemes = galilei_schemes::all();
    let outcomes: Vec<Outcome> =
        schemes.par_iter().map(|scheme| claimed(scheme).run().unwrap()).collect();
    for (scheme, outcome) in schemes.iter().zip(outcomes) {
        assert!(outcome.holds(), "{outcome}");
        insta::with_settings!({snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(scheme.name(), snapshot(scheme, &outcome));
        });
    }
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots")).unwrap();
    let snapshots = files
        .filter(|file| file.as_ref().unwrap().path().extension().is_some_and(|end| end == "snap"));
    assert_eq!(
        snapshots.count(),
        schemes.len(),
        "a snapshot has no scheme, or two schemes share a name"
    );
}
