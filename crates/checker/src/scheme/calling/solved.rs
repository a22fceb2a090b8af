//! The problems that a solver has solved, kept so that it can be traced on them all.

use std::sync::{Mutex, PoisonError};

use galilei_core::Problem;

/// Problems are kept up to this many values of their fields, which is 64 MB.
const MOST_VALUES: usize = 8_000_000;

#[derive(Default)]
pub(super) struct Solved(Mutex<Kept>);

#[derive(Default)]
pub(super) struct Kept {
    pub(super) problems: Vec<Problem>,
    /// How many there was no room for.
    pub(super) dropped: usize,
    values: usize,
}

impl Solved {
    pub(super) fn add(&self, problem: &Problem) {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let values = kept.values + problem.fields.values().map(Vec::len).sum::<usize>();
        if values <= MOST_VALUES {
            kept.values = values;
            kept.problems.push(problem.clone());
        } else {
            kept.dropped += 1;
        }
    }

    pub(super) fn take(&self) -> Kept {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_does_not_fit_is_counted() {
        let (solved, mut problem) =
            (Solved::default(), Problem::new("heat", Vec::new(), [0.0, 1.0], 1));
        problem.fields.set("q", vec![0.0; MOST_VALUES / 2]);
        (0..3).for_each(|_| solved.add(&problem));
        let kept = solved.take();
        assert_eq!((kept.problems.len(), kept.dropped), (2, 1));
    }
}
