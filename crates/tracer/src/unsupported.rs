//! What stands in for the tracer on other platforms.

use galilei_core::coverage::Coverage;
use galilei_locate::Record;

use crate::Gate;

const UNSUPPORTED: &str = "compiled code can be traced only on x86-64 Linux. Replay the \
    counterexample there, or write out both frames for a debugger with `galilei replay --export`";

/// Says that it cannot trace.
#[derive(Default)]
pub(crate) struct Tracer {}

impl Tracer {
    pub(crate) fn record<T>(&mut self, _: impl FnOnce(&Gate) -> T) -> Result<(T, Record), String> {
        Err(UNSUPPORTED.into())
    }

    pub(crate) fn cover<T>(&mut self, _: impl FnOnce(&Gate) -> T) -> Result<(T, Coverage), String> {
        Err(UNSUPPORTED.into())
    }
}
