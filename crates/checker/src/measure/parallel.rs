use rayon::prelude::*;

use crate::settings::CheckError;

/// Maps on this many threads, and keeps the order.
pub(crate) fn in_parallel<T: Sync, U: Send>(
    jobs: usize,
    items: &[T],
    work: impl Fn(&T) -> U + Sync + Send,
) -> Result<Vec<U>, CheckError> {
    let jobs = jobs.min(items.len());
    if jobs <= 1 {
        return Ok(items.iter().map(work).collect());
    }
    match rayon::ThreadPoolBuilder::new().num_threads(jobs).build() {
        Ok(pool) => Ok(pool.install(|| items.par_iter().with_max_len(1).map(work).collect())),
        Err(error) => Err(CheckError::Invalid(format!("cannot start {jobs} threads: {error}"))),
    }
}
