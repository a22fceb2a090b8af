//! A solver in another process, as a [`Scheme`].

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use galilei_core::coverage::{Coverage, Covered};
use galilei_core::tracing::{Located, Tracing};
use galilei_core::{Choice, Named, Problem, Quantity, Scheme, Solution, SolveError};
use galilei_tracer::Gate;

use crate::Launch;
use crate::launch::{require_no_interrupt, with_text};
use crate::listening::{Grace, await_reply};
use crate::lock::locked;
use crate::process::{Log, Process, is_interrupted};
use crate::wire::{Form, Listener, OwnParameters, Reply, json};

/// Starts a process for each call that runs at the same time, and again after each failure.
pub struct Subprocess {
    launch: Launch,
    form: Form,
    scheme_parameters: OwnParameters,
    /// Each with the way in which it was started.
    idle: Mutex<Vec<(Launch, Process)>>,
    next_id: AtomicU64,
    grace: Grace,
}

impl Subprocess {
    /// For a solver that speaks this form on its standard streams.
    pub fn new(launch: Launch, form: Form, scheme_parameters: Vec<Quantity>) -> Self {
        Self {
            launch,
            form,
            scheme_parameters: scheme_parameters.into(),
            idle: Mutex::default(),
            next_id: AtomicU64::new(1),
            grace: Grace::default(),
        }
    }

    /// If none was started in this way, another makes room: idle ranks hold processors.
    fn idle_process(&self, launch: &Launch) -> Option<Process> {
        let mut idle = locked(&self.idle);
        if let Some(index) = idle.iter().rposition(|(its, _)| its == launch) {
            return Some(idle.remove(index).1);
        }
        let (_, mut other) = idle.pop()?;
        drop(idle);
        other.dismiss();
        None
    }

    fn dismiss_the_idle(&self) {
        let mut idle = std::mem::take(&mut *locked(&self.idle));
        // All are told first, so that they leave side by side.
        for (_, process) in &idle {
            process.send(Vec::new());
        }
        for (_, process) in &mut idle {
            process.dismiss();
        }
    }

    fn keep(&self, problem: &Problem, process: Process) {
        locked(&self.idle).push((self.launch.with_options(&problem.options()), process));
    }

    /// Another of the same solver, whose processes are traced, and end when it is dropped.
    fn through(&self, gate: &Gate) -> Self {
        Self::new(self.launch.through(gate), self.form, self.parameters())
    }

    /// The reply to a request that only the JSON form has, if the solver gives one.
    fn ask(&self, problem: &Problem, request: impl Fn(u64) -> Vec<u8>) -> Option<Reply> {
        let (process, reply) =
            (self.form == Form::Json).then(|| self.exchange(problem, request).ok())??;
        if reply.result.is_ok() {
            self.keep(problem, process);
        }
        Some(reply)
    }

    /// Nothing, unless it is a Python adapter that can say which lines it runs.
    fn covered_by_itself(&self, problems: &[Problem]) -> Option<Covered> {
        // A new process also runs the lines that only a first call does.
        self.dismiss_the_idle();
        let mut answers = problems.iter().map(|problem| {
            self.ask(problem, |id| json::request_to_cover(id, problem))?.traced.covered
        });
        let first = answers.next()??;
        Some(first.and_then(|first| {
            answers.try_fold(first, |mut all, answer| {
                all.add(answer.ok_or("the solver failed while it was traced")??);
                Ok(all)
            })
        }))
    }

    /// Sends one request, and waits for the reply. The process is then the caller's to keep or end.
    fn exchange(
        &self,
        problem: &Problem,
        request: impl Fn(u64) -> Vec<u8>,
    ) -> Result<(Process, Reply), SolveError> {
        let launch = self.launch.with_options(&problem.options());
        let idle = self.idle_process(&launch);
        // Up to its first reply, a solver may still be loading what was built.
        let _lock = if idle.is_none() { launch.lock() } else { None };
        let mut process = match idle {
            Some(process) => process,
            None => launch.start(Log::default())?,
        };
        let id = self.next_id.fetch_add(1, Ordering::Relaxed);
        process.send(request(id));
        let listener = Listener::new(self.form, id, problem);
        match await_reply(&mut process, listener, launch.end_of_a_call(), &self.grace) {
            Ok(reply) => require_no_interrupt().map(|()| (process, reply)),
            Err(silence) => Err(silence.with_log_of(process)),
        }
    }
}

impl Scheme for Subprocess {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let (process, reply) = self.exchange(problem, |id| self.form.request(id, problem))?;
        self.scheme_parameters.declare(reply.scheme_parameters);
        let solution = reply.result.map_err(SolveError::Failed);
        match solution.and_then(|solution| solution.validate(problem).map(|()| solution)) {
            Ok(solution) => {
                self.keep(problem, process);
                Ok(solution)
            }
            // A solver that has failed may be in any state, so the next call gets a new one.
            Err(error) => Err(with_text(error, |text| process.abort(&text))),
        }
    }

    /// A Python adapter traces itself. If it finds no line, there may be one in what it calls.
    fn locate(&self, tracing: &Tracing) -> Option<Located> {
        let reply = self.ask(&tracing.frames[0], |id| json::request_to_trace(id, tracing));
        let compiled = || {
            galilei_tracer::locate_in_a_scheme(tracing, |problem, gate| {
                self.through(gate).solve(problem)
            })
        };
        Some(match reply.and_then(|reply| reply.traced.located) {
            Some(own) => own.or_else(|why| compiled().map_err(|_| why)),
            None => compiled(),
        })
    }

    fn cover(&self, problems: &[Problem]) -> Option<Covered> {
        let compiled = galilei_tracer::cover(problems, |problems, gate| {
            let traced = self.through(gate);
            problems.iter().try_for_each(|problem| traced.solve(problem).map(drop))
        });
        // Where ptrace is refused, Python's lines are still known.
        let with_the_compiled = |mut own: Coverage, compiled: Covered| {
            own.add(compiled.unwrap_or_default());
            own
        };
        Some(match self.covered_by_itself(problems) {
            Some(own) => own.map(|own| with_the_compiled(own, compiled)),
            None => compiled,
        })
    }

    fn prepare(&self, configuration: &Named<Choice>) -> Result<(), SolveError> {
        self.launch.prepare(configuration, || self.dismiss_the_idle())
    }

    fn is_interrupted(&self) -> bool {
        is_interrupted()
    }

    fn parameters(&self) -> Vec<Quantity> {
        self.scheme_parameters.get()
    }
}

impl Drop for Subprocess {
    fn drop(&mut self) {
        self.dismiss_the_idle();
    }
}
