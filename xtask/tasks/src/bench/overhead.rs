//! What a check costs beyond the solver's own time.

use std::process::Command;
use std::sync::Mutex;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use galilei_checker::{Check, Problem, Quantity, Scheme, Solution, SolveError, equations};
use galilei_schemes::BuiltIn;
use galilei_solvers::{Form, Launch, Subprocess};

use super::Row;
use super::processor::{ProcessorTime, TICK};
use crate::tools::{output, peer_python, root};

const COARSE: usize = 100;

/// Notes the cells and the seconds of each call.
pub struct Timed<'a> {
    scheme: &'a dyn Scheme,
    calls: Mutex<Vec<(usize, f64)>>,
}

impl<'a> Timed<'a> {
    pub fn new(scheme: &'a dyn Scheme) -> Self {
        Self { scheme, calls: Mutex::default() }
    }

    pub fn calls(self) -> Vec<(usize, f64)> {
        self.calls.into_inner().unwrap_or_default()
    }
}

impl Scheme for Timed<'_> {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let start = Instant::now();
        let result = self.scheme.solve(problem);
        self.calls
            .lock()
            .iter_mut()
            .for_each(|calls| calls.push((problem.cells(), start.elapsed().as_secs_f64())));
        result
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme.parameters()
    }
}

pub struct Profile {
    calls: Vec<(usize, f64)>,
    pub seconds: f64,
    /// The part of them that is not the solver's.
    harness: f64,
}

pub fn profile(scheme: &BuiltIn) -> Result<Profile> {
    let (timed, start) = (Timed::new(scheme), Instant::now());
    let check =
        Check::new(scheme.equation().clone(), &timed as &dyn Scheme).grids(scheme.grids().clone());
    let outcome = check.expect_all(scheme.claims().iter().copied()).run()?;
    let (seconds, calls) = (start.elapsed().as_secs_f64(), timed.calls());
    ensure!(outcome.holds(), "{outcome}");
    Ok(Profile { harness: seconds - calls.iter().map(|call| call.1).sum::<f64>(), seconds, calls })
}

fn quickest_profile(scheme: &BuiltIn) -> Result<Profile> {
    (0..3).try_fold(profile(scheme)?, |best, _| {
        Ok(Some(profile(scheme)?).filter(|next| next.seconds < best.seconds).unwrap_or(best))
    })
}

pub fn rows() -> Result<Vec<Row>> {
    let schemes = galilei_schemes::all();
    let profiles: Vec<(&BuiltIn, Profile)> = schemes
        .iter()
        .map(|scheme| Ok((scheme, quickest_profile(scheme)?)))
        .collect::<Result<_>>()?;
    let one_dimensional = profiles.iter().filter(|(scheme, _)| scheme.equation().dimensions == 1);
    let (_, Profile { calls, .. }) = one_dimensional
        .max_by_key(|(_, profile)| profile.calls.len())
        .context("there are no schemes")?;
    let coarse = calls.iter().filter(|call| call.0 <= COARSE).count();
    let mut rows = vec![Row {
        what: "most solver calls of a 1-D scheme".into(),
        measured: format!("{}, {coarse} on at most {COARSE} cells", calls.len()),
        goal: "200",
        met: calls.len() <= 200 && 2 * coarse > calls.len(),
    }];
    let share = |what: &str, [harness, whole]: [f64; 2], goal, most: f64| Row {
        what: format!("harness's share, {what}"),
        measured: format!(
            "{:.1}% ({:.1} ms of {:.1} ms)",
            100.0 * harness / whole,
            1e3 * harness,
            1e3 * whole
        ),
        goal,
        met: harness / whole < most,
    };
    for (what, name) in [
        ("all built-in schemes", ""),
        ("fv-euler", "fv-euler"),
        ("ftcs", "ftcs"),
        ("lagrangian", "lagrangian"),
    ] {
        let chosen = profiles.iter().filter(|(scheme, _)| name.is_empty() || scheme.name() == name);
        rows.push(share(
            what,
            chosen.fold([0.0; 2], |[harness, whole], (_, one)| {
                [harness + one.harness, whole + one.seconds]
            }),
            "15%",
            0.15,
        ));
    }

    let python = peer_python()?;
    let script = root("xtask/tasks/src/bench/in_process.py");
    for line in output(Command::new(&python).arg(script), &[0])?.lines() {
        let [name, harness, whole] = line.split('\t').collect::<Vec<_>>()[..] else { continue };
        let what = format!("{name} in NumPy, in process");
        rows.push(share(&what, [harness.parse()?, whole.parse()?], "5%", 0.05));
    }

    let command = vec![python.into(), root("examples/python/py_pde_adapter.py").into()];
    let solver = Subprocess::new(Launch::new(command), Form::Json, Vec::new());
    let (before, start) = (ProcessorTime::so_far()?, Instant::now());
    ensure!(Check::new(equations::burgers(), solver).run()?.holds(), "py-pde fails its check");
    // One tick is added, since the clock has no finer ones.
    rows.push(share(
        "py-pde",
        [ProcessorTime::so_far()?.since(before).own + TICK, start.elapsed().as_secs_f64()],
        "2%",
        0.02,
    ));
    Ok(rows)
}
