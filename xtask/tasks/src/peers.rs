//! Real solvers, unmodified, and what the checker must say of them.

use std::path::Path;

use anyhow::{Context, Result};
use galilei_report::{Document, Table};
use rayon::prelude::*;

use crate::readme::{FAULTY_LINE, FIXED_LINE};
use crate::tools::{output, peer_python, root, xtask};

/// The flags of a check, its script with arguments, and each verdict that is not `exact`: the
/// symmetry, the verdict and the range of its order.
type Row = (&'static str, &'static str, &'static [(&'static str, &'static str, [f64; 2])]);

/// Any verdict with a confirmed defect, where refining it would cost more than a check allows.
const NOT_EXACT: &str = "not exact";
const ANY: [f64; 2] = [0.0, 9.0];
const SECOND_ORDER_BOOST: (&str, &str, [f64; 2]) = ("boost", "convergent", [1.9, 2.1]);
const LIMITED_BOOST: (&str, &str, [f64; 2]) = ("boost", "convergent", [1.7, 2.2]);
/// Fourth order in time and fifth in space.
const WENO: [f64; 2] = [3.9, 5.1];
const LIMITER: [f64; 2] = [1.5, 2.1];

const ROWS: &[Row] = &[
    ("--equation burgers", "python/py_pde_adapter.py", &[SECOND_ORDER_BOOST]),
    (
        "--equation burgers --dimensions 2 --only axis-swap,rotation",
        "python/py_pde_adapter.py",
        &[],
    ),
    (
        "--equation burgers --only scaling,units --own-steps",
        "python/py_pde_adapter.py --adaptive",
        &[("scaling", "broken", ANY), ("units", "broken", ANY)],
    ),
    ("--equation inviscid-burgers", "python/pyclaw_adapter.py", &[LIMITED_BOOST]),
    (
        "--equation shallow-water",
        "python/pyclaw_adapter.py",
        &[LIMITED_BOOST, ("scaling", "convergent", LIMITER), ("units", "convergent", LIMITER)],
    ),
    ("--equation shallow-water", "python/pyclaw_adapter.py --no-limiter", &[SECOND_ORDER_BOOST]),
    (
        "--equation euler",
        "python/pyclaw_adapter.py",
        &[LIMITED_BOOST, ("scaling", "convergent", LIMITER), ("units", "convergent", LIMITER)],
    ),
    ("--equation euler", "python/pyclaw_adapter.py --no-limiter", &[SECOND_ORDER_BOOST]),
    (
        "--equation shallow-water --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py",
        &[("axis-swap", "convergent", [0.8, 1.2])],
    ),
    (
        "--equation shallow-water --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py --unsplit",
        &[],
    ),
    (
        "--equation euler --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py",
        &[("axis-swap", "convergent", [0.8, 1.2])],
    ),
    ("--equation euler --dimensions 2 --only axis-swap", "python/pyclaw_adapter.py --unsplit", &[]),
    (
        "--equation euler",
        "python/pyclaw_adapter.py --sharpclaw",
        &[
            ("boost", "convergent", WENO),
            ("scaling", "convergent", ANY),
            ("units", "convergent", ANY),
        ],
    ),
    (
        "--config python/ordinary-units.toml --only scaling,units",
        "python/pyclaw_adapter.py --sharpclaw",
        &[],
    ),
    (
        "--equation euler --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py --sharpclaw",
        &[],
    ),
    (
        "--config python/closed-box.toml --quick --unit-range 100 --only reflection,axis-swap,units",
        "python/phiflow_adapter.py",
        &[],
    ),
    (
        "--equation navier-stokes --staggered --boundaries y=no-slip --solver-tolerance 1e-5 --quick \
         --only cell-shift,reflection",
        "python/phiflow_adapter.py",
        &[],
    ),
    (
        "--equation navier-stokes --staggered --sizes 8,12,16,24,32,48 --only units,reflection,axis-swap",
        "python/jax_cfd_adapter.py",
        &[("units", NOT_EXACT, ANY)],
    ),
    (
        "--equation vorticity --square --sizes 8,16,32,64 --only units,rotation",
        "python/jax_cfd_adapter.py",
        &[("rotation", "convergent", ANY)],
    ),
    (
        "--config isothermal-gas/galilei.toml",
        "isothermal-gas/isothermal.py",
        &[("boost", "convergent", [0.8, 1.1])],
    ),
    ("--equation advection --only units", "walkthrough/weno.py", &[("units", "convergent", ANY)]),
];

pub fn run() -> Result<bool> {
    let python = peer_python()?;
    let examples = ROWS.par_iter().with_max_len(1).map(|(flags, script, expected)| {
        let in_examples =
            |word: &str| if word.contains('/') { root("examples").join(word) } else { word.into() };
        let folder = tempfile::tempdir()?;
        let mut check = xtask(&["galilei", "check", "--format=json", "--counterexamples=saved"])?;
        check
            .args(flags.split(' ').map(in_examples))
            .arg("--")
            .arg(&python)
            .args(script.split(' ').map(in_examples));
        Ok((
            format!("{script} ({flags})"),
            compared(&output(check.current_dir(&folder), &[0, 1])?, expected)?,
        ))
    });
    let mut results: Vec<(String, (String, bool))> = examples.collect::<Result<_>>()?;
    for language in ["python", "c", "fortran"] {
        let folder = tempfile::tempdir()?;
        output(xtask(&["galilei", "init", language])?.current_dir(&folder), &[0])?;
        let report =
            output(xtask(&["galilei", "check", "--format=json"])?.current_dir(&folder), &[0])?;
        results
            .push((format!("galilei init {language}"), compared(&report, &[SECOND_ORDER_BOOST])?));
    }
    results.push(("walkthrough/weno.py, fixed".into(), fixed_walkthrough(&python)?));

    let mut table = Table::new(["", "solver", "verdicts other than exact"]);
    for (name, (found, agrees)) in &results {
        table.row([if *agrees { "ok" } else { "UNEXPECTED" }.into(), name.clone(), found.clone()]);
    }
    anstream::print!("{}", table.text());
    Ok(results.iter().all(|(_, (_, agrees))| *agrees))
}

fn fixed_walkthrough(python: &Path) -> Result<(String, bool)> {
    let folder = tempfile::tempdir()?;
    let source = std::fs::read_to_string(root("examples/walkthrough/weno.py"))?;
    std::fs::write(folder.path().join("weno.py"), source.replace(FAULTY_LINE, FIXED_LINE))?;
    let mut check = xtask(&["galilei", "check", "--format=json", "--equation=advection", "--"])?;
    compared(
        &output(check.arg(python).arg("weno.py").current_dir(&folder), &[0, 1])?,
        &[("boost", "convergent", ANY)],
    )
}

/// The verdicts that are not `exact`, and whether they are the expected ones.
fn compared(report: &str, expected: &[(&str, &str, [f64; 2])]) -> Result<(String, bool)> {
    let report: Document = serde_json::from_str(report).context("the report is not JSON")?;
    let inexact: Vec<_> = report
        .results
        .iter()
        .map(|entry| &entry.finding)
        .filter(|finding| finding.verdict != galilei_checker::Verdict::Exact)
        .collect();
    let agrees = inexact.len() == expected.len()
        && inexact.iter().zip(expected).all(|(finding, &(symmetry, verdict, [low, high]))| {
            finding.symmetry.name() == symmetry
                && (finding.verdict.to_string() == verdict
                    || verdict == NOT_EXACT && finding.violated)
                && ([low, high] == ANY
                    || finding.order.is_some_and(|order| (low..=high).contains(&order)))
        });
    let found: Vec<String> = inexact
        .iter()
        .map(|finding| format!("{}: {}", finding.symmetry, finding.summary()))
        .collect();
    Ok((if found.is_empty() { "none".into() } else { found.join("; ") }, agrees))
}
