//! A saved case of each sort opens whole, fails on a faulty solver and passes on a sound one.

use galilei_checker::{Check, Counterexample, Problem, Scheme, Symmetry};
use serde_json::Value;

use crate::commands::{galilei, stored};

/// The file, a sound scheme for it, its symmetry and its shape.
const CASES: [(&str, &str, Symmetry, &[usize]); 6] = [
    ("one-axis", "ftcs", Symmetry::Reflection, &[8]),
    ("two-axes", "fv-euler-2d", Symmetry::Rotation, &[8, 8]),
    ("composite", "ftcs", Symmetry::Composite, &[8]),
    ("jumps", "fv-advection", Symmetry::CellShift, &[8]),
    ("table", "ftcs", Symmetry::CellShift, &[8]),
    ("scheme-parameter", "lagrangian", Symmetry::Scaling, &[8]),
];

/// The defects that release 0.1 found in them with the fault below.
const DEFECTS: [f64; 6] =
    [7.2535865e-3, 5.5517289e-2, 7.2535865e-3, 1.0848517e-3, 6.5357352e-3, 3.7469606e-4];

#[test]
fn each_gives_the_same_defect() {
    for ((name, scheme, symmetry, shape), defect) in CASES.into_iter().zip(DEFECTS) {
        let saved = Counterexample::load(stored(&format!("saved/{name}.json"))).unwrap();
        assert_eq!((saved.transform().symmetry(), &saved.shape()[..]), (symmetry, shape));

        let sound = galilei_schemes::named(scheme).unwrap();
        let faulty = |problem: &Problem| {
            let mut solution = sound.solve(problem)?;
            let first = solution.fields.values_mut().next().unwrap();
            first[0] += 0.01 * first[1] + 0.001;
            Ok(solution)
        };
        let outcome = Check::new(saved.equation().clone(), faulty).replay(&saved).unwrap();
        let found = outcome.findings[0].defect.unwrap();
        assert!(!outcome.holds() && (found / defect - 1.0).abs() < 1e-6, "{name}: {found:e}");
    }
}

#[test]
fn each_replays_on_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    for (name, scheme, symmetry, _) in CASES {
        let file = format!("{name}.json");
        std::fs::copy(stored("saved").join(&file), folder.path().join(&file)).unwrap();
        let line =
            format!("replay {file} --expect {symmetry}=exact --format json -- SERVE {scheme}");
        let report: Value = serde_json::from_str(&galilei(&folder, &line, 0)).unwrap();
        assert_eq!(report["results"][0]["verdict"], "exact", "{name}");
    }
    galilei(&folder, "replay scheme-parameter.json -- SERVE convecting", 1);
}
