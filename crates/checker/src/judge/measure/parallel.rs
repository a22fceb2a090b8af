use std::cell::Cell;

use rayon::prelude::*;

use crate::settings::CheckError;

/// No stage has more calls than this to make at once.
const MOST_THREADS: usize = 256;

thread_local! {
    /// Whether this thread is one of a check's jobs.
    static IS_A_JOB: Cell<bool> = const { Cell::new(false) };
}

/// Maps on this many threads, and keeps the order. Maps within it share those threads.
pub(crate) fn in_parallel<T: Sync, U: Send>(
    jobs: usize,
    items: &[T],
    work: impl Fn(&T) -> U + Sync + Send,
) -> Result<Vec<U>, CheckError> {
    if jobs.min(items.len()) <= 1 {
        return Ok(items.iter().map(work).collect());
    }
    let map = || items.par_iter().with_max_len(1).map(work).collect();
    if IS_A_JOB.get() {
        return Ok(map());
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(MOST_THREADS));
    match pool.start_handler(|_| IS_A_JOB.set(true)).build() {
        Ok(pool) => Ok(pool.install(map)),
        Err(error) => Err(CheckError::Invalid(format!("cannot start {jobs} threads: {error}"))),
    }
}
