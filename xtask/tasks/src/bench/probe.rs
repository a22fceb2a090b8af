//! One measurement in a process of its own, so that its peak memory is its own.

use std::f64::consts::TAU;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::{Axis, Check, Initial, Problem, Scheme, Symmetry, equations};
use galilei_schemes::named;
use galilei_solvers::{Form, Launch, Subprocess};

use super::overhead::{Timed, profile};
use crate::tools::{output, xtask};

const STEPS: usize = 10;

pub struct Usage {
    pub seconds: f64,
    pub megabytes: f64,
}

/// The numbers on the last line of a program's output.
pub fn two_numbers(text: &str) -> Result<[f64; 2]> {
    let (first, second) = text
        .lines()
        .last()
        .and_then(|line| line.split_once(' '))
        .context("two numbers were expected")?;
    Ok([first.parse()?, second.parse()?])
}

impl Usage {
    pub fn best_of(runs: usize, arguments: &[&str]) -> Result<Self> {
        let mut best = Self { seconds: f64::INFINITY, megabytes: 0.0 };
        for _ in 0..runs {
            let folder = tempfile::tempdir()?;
            let [seconds, megabytes] = two_numbers(&output(
                xtask(&["probe"])?.args(arguments).current_dir(&folder),
                &[0],
            )?)?;
            best = Self {
                seconds: best.seconds.min(seconds),
                megabytes: best.megabytes.max(megabytes),
            };
        }
        Ok(best)
    }
}

pub fn run(arguments: &[String]) -> Result<()> {
    let start = Instant::now();
    let seconds = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        words @ ["report", ..] => {
            ensure!(
                galilei::run(["galilei"].iter().chain(words).map(Into::into)) == ExitCode::SUCCESS,
                "the report failed"
            );
            start.elapsed().as_secs_f64()
        }
        ["mesh", path] => super::round_trip::seconds(path.as_ref())?,
        ["check", name] => profile(&named(name)?)?.seconds,
        ["grow", "comparison", nodes] => comparison(nodes.parse()?)?,
        ["grow", "wire", nodes] => {
            let mut command = vec![std::env::current_exe()?.into()];
            command.extend(["galilei", "serve", "ftcs"].map(Into::into));
            let server = Subprocess::new(Launch::new(command), Form::Json, Vec::new());
            server.solve(&wave("ftcs", 8)?)?;
            timed(&server, &wave("ftcs", nodes.parse()?)?)?
        }
        ["grow", name, nodes] => timed(&named(name)?, &wave(name, nodes.parse()?)?)?,
        _ => bail!("no such measurement"),
    };
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"))
        .context("no peak memory is given")?;
    println!("{seconds} {}", peak.parse::<f64>()? * 1024e-6);
    Ok(())
}

fn timed(scheme: &dyn Scheme, problem: &Problem) -> Result<f64> {
    let start = Instant::now();
    scheme.solve(problem)?;
    Ok(start.elapsed().as_secs_f64())
}

/// A smooth problem for a scheme, with a fixed number of stable steps.
fn wave(scheme: &str, nodes: usize) -> Result<Problem> {
    let (equation, axis) = (named(scheme)?.equation().clone(), Axis::uniform(nodes, 0.0, TAU));
    let mut problem = Problem::new(&equation.name, vec![axis.clone()], [0.0, 1.0], STEPS);
    problem.parameters =
        equation.parameters.iter().map(|parameter| (&parameter.name, parameter.range[1])).collect();
    problem.fields = equation
        .fields
        .iter()
        .map(|field| (&field.name, axis.nodes.iter().map(|x| 1.0 + 0.3 * x.sin()).collect()))
        .collect();
    problem.t1 = STEPS as f64 / equation.least_steps(&[], &problem);
    Ok(problem)
}

/// The checker's own time in a check of large data.
fn comparison(nodes: usize) -> Result<f64> {
    let (scheme, initial) = (named("ftcs")?, Initial::new(0.0, TAU, wave("ftcs", nodes)?.fields));
    let (timed, start) = (Timed::new(&scheme), Instant::now());
    let outcome = Check::new(equations::burgers(), &timed as &dyn Scheme)
        .initial(initial)
        .only([Symmetry::CellShift])
        .run()?;
    ensure!(outcome.holds(), "{outcome}");
    Ok(start.elapsed().as_secs_f64() - timed.calls().iter().map(|call| call.1).sum::<f64>())
}
