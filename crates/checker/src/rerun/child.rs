//! Starts this program again, up to the same check, which then solves what it is told and exits.

use std::cell::Cell;
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use galilei_core::coverage::Covered;
use galilei_core::tracing::{Located, Tracing};
use galilei_core::{Problem, Scheme, Solution, SolveError};
use galilei_tracer::Gate;

/// In the child: the number of the check, and the folder of the gate.
const WHICH_CHECK: &str = "GALILEI_TRACED_CHECK";
const GATE: &str = "GALILEI_GATE";
/// Files in that folder.
const PROBLEMS: &str = "problems.json";
const FINGERPRINT: &str = "fingerprint";

const NO_WAY_BACK: &str = "a Rust scheme can be traced only from the thread of a test, or from a \
    program's main thread. Make the check there";
const NOT_THE_SAME: &str = "the test was started again, and did not come to this check with the \
    same scheme. Put the check in a test of its own, which does the same each time";

thread_local! {
    static CHECKS_SO_FAR: Cell<usize> = const { Cell::new(0) };
}

/// How a child comes to a check.
pub(super) struct ThisCheck {
    /// Among those of its thread that ask for lines, from 0.
    number: usize,
    thread: Option<String>,
}

impl ThisCheck {
    /// Does not return in the child that was started for it.
    pub(super) fn reached(scheme: &dyn Scheme) -> Self {
        let number = CHECKS_SO_FAR.replace(CHECKS_SO_FAR.get() + 1);
        if let Some(gate) = std::env::var_os(GATE).map(PathBuf::from)
            && std::env::var(WHICH_CHECK) == Ok(number.to_string())
        {
            std::process::exit(solve_traced(scheme, &gate).map_or(1, |()| 0));
        }
        Self { number, thread: std::thread::current().name().map(String::from) }
    }

    pub(super) fn locate(&self, scheme: &dyn Scheme, tracing: &Tracing) -> Located {
        let command = self.command()?;
        galilei_tracer::locate_in_a_scheme(tracing, |problem, gate| {
            self.run(&command, scheme, std::slice::from_ref(problem), gate)?;
            solved(scheme, problem)
        })
    }

    pub(super) fn cover(&self, scheme: &dyn Scheme, problems: &[Problem]) -> Covered {
        let command = self.command()?;
        galilei_tracer::cover(problems, |problems, gate| self.run(&command, scheme, problems, gate))
    }

    fn command(&self) -> Result<Vec<OsString>, String> {
        // A child passes the checks before its own, and must not start children for them.
        if std::env::var_os(GATE).is_some() {
            return Err("this process is being traced".into());
        }
        let program = std::env::current_exe()
            .map_err(|error| format!("cannot find this program: {error}"))?;
        // Cargo builds tests in that folder, and each runs on a thread that has its name.
        let is_a_test = program.parent().is_some_and(|folder| folder.ends_with("deps"));
        let arguments: Vec<OsString> = match self.thread.as_deref() {
            Some("main") => std::env::args_os().skip(1).collect(),
            Some(test) if is_a_test => {
                [test, "--exact", "--include-ignored"].map(Into::into).into()
            }
            _ => return Err(NO_WAY_BACK.into()),
        };
        Ok([vec![program.into()], arguments].concat())
    }

    fn run(
        &self,
        command: &[OsString],
        scheme: &dyn Scheme,
        problems: &[Problem],
        gate: &Gate,
    ) -> Result<(), SolveError> {
        let (command, folder) = (gate.within(command), gate.folder());
        let run = || -> io::Result<_> {
            std::fs::write(folder.join(PROBLEMS), serde_json::to_vec(problems)?)?;
            let mut child = Command::new(&command[0]);
            child.args(&command[1..]).env(GATE, folder).env(WHICH_CHECK, self.number.to_string());
            child.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status()
        };
        let status = run().map_err(|error| {
            SolveError::Failed(format!("this program could not be started again: {error}"))
        })?;
        let expected = problems.first().map(|first| fingerprint(&solved(scheme, first)));
        match std::fs::read_to_string(folder.join(FINGERPRINT)).ok() == expected {
            true => Ok(()),
            false => Err(SolveError::Failed(format!("{NOT_THE_SAME} ({status})"))),
        }
    }
}

/// The fingerprint of the first result is written once all are done.
fn solve_traced(scheme: &dyn Scheme, gate: &Path) -> io::Result<()> {
    let problems: Vec<Problem> = serde_json::from_slice(&std::fs::read(gate.join(PROBLEMS))?)?;
    Gate::pass(gate)?;
    let mut results = problems.iter().map(|problem| solved(scheme, problem));
    let first = results.next();
    results.for_each(drop);
    first.map_or(Ok(()), |first| std::fs::write(gate.join(FINGERPRINT), fingerprint(&first)))
}

fn solved(scheme: &dyn Scheme, problem: &Problem) -> Result<Solution, SolveError> {
    let solve = || scheme.prepare(&problem.configuration).and_then(|()| scheme.solve(problem));
    catch_unwind(AssertUnwindSafe(solve))
        .unwrap_or_else(|_| Err(SolveError::Failed("the scheme panicked".into())))
}

fn fingerprint(result: &Result<Solution, SolveError>) -> String {
    let mut hasher = DefaultHasher::new();
    for value in result.iter().flat_map(|solution| solution.fields.values()).flatten() {
        value.to_bits().hash(&mut hasher);
    }
    hasher.finish().to_string()
}
