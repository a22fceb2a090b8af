//! Matrices of the options of real solvers, and the values that must account for their failures.

use anyhow::{Context, Result};
use galilei_report::Document;

/// The flags of a check, its script with arguments, and its `fails_with` in words.
pub type Sweep = (&'static str, &'static str, &'static [&'static str]);

pub const GRAINS: &str = "lammps/grains.py {request} {reply}";

pub const SWEEPS: &[Sweep] = &[
    (
        "--config lammps/galilei.toml --quick --only boost,units",
        GRAINS,
        &[
            "boost: rolling = sds",
            "boost: twisting = sds or marshall",
            "units: tangential = mindlin or mindlin_rescale/force, twisting = marshall",
        ],
    ),
    (
        "--config python/pyro.toml --quick",
        "python/pyro_gas_adapter.py",
        &[
            "cell-shift: cvisc = 0.1",
            "reflection: riemann = HLLC or HLLC_lm",
            "reflection: cvisc = 0.1",
        ],
    ),
    (
        "--config python/riemann.toml --quick",
        "python/pyclaw_adapter.py",
        &[
            "scaling: limiter = minmod or superbee or van-leer or mc, order = 2",
            "units: limiter = minmod or superbee or van-leer or mc, order = 2",
            "reflection: kernel = Fortran, riemann = hlle",
        ],
    ),
    (
        "--equation euler --dimensions 2 --quick --only reflection --matrix riemann=roe,hlle",
        "python/pyclaw_adapter.py",
        &["reflection: riemann = hlle"],
    ),
];

/// What accounts for the failures of a report, and whether that is what was expected.
pub fn compared(report: &str, expected: &[&str]) -> Result<(String, bool)> {
    let report: Document = serde_json::from_str(report).context("the report is not JSON")?;
    let found: Vec<String> = report.fails_with.iter().flatten().map(ToString::to_string).collect();
    let has_no_open_claim =
        report.results.iter().all(|entry| entry.finding.holds || entry.finding.is_refuted());
    Ok((found.join("; "), found == expected && has_no_open_claim))
}
