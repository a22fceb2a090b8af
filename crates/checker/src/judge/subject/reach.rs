//! How far each unit has been rescaled, and where the solver became too slow to go on.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::Duration;

use galilei_core::Factors;
use galilei_core::digits::{brief, rounded};

use super::watch::locked;

/// Which rescalings of a subject are approached in steps before any call has been slow.
#[derive(Clone, Copy, PartialEq)]
pub enum Caution {
    None,
    /// A neighbour search with a hard-coded radius stalls there.
    ShorterLengths,
    /// A hard-coded length makes work either way, and a hard-coded time step only in longer runs.
    LengthsAndLongerTimes,
}

impl Caution {
    pub(crate) fn covers(self, Way { unit, is_up }: Way) -> bool {
        match self {
            Self::None => false,
            Self::ShorterLengths => unit == "length" && !is_up,
            Self::LengthsAndLongerTimes => unit == "length" || (unit == "time" && is_up),
        }
    }
}

/// One unit, made larger or smaller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Way {
    pub(crate) unit: &'static str,
    pub(crate) is_up: bool,
}

impl Way {
    /// This many doublings or halvings.
    pub(crate) fn by(self, octaves: f64) -> Factors {
        Factors::of_units([(self.unit, self.factor(octaves))])
    }

    fn factor(self, octaves: f64) -> f64 {
        (if self.is_up { octaves } else { -octaves }).exp2()
    }

    fn in_words(self, octaves: f64) -> String {
        format!("{} × {}", self.unit, brief(rounded(self.factor(octaves), 3)))
    }
}

/// What is known of one way. Distances are in octaves.
#[derive(Clone, Copy, Default)]
pub(crate) struct Explored {
    /// Where the last step went.
    pub(crate) stepped_to: f64,
    /// What it took, and whether that was clearly more than in the original frame.
    pub(crate) took: Duration,
    pub(crate) has_grown: bool,
    /// Whether a trial beyond the steps was slow.
    pub(crate) is_suspect: bool,
    /// The furthest frame in which a call was not too slow.
    pub(crate) reached: f64,
    pub(crate) too_slow: Option<TooSlow>,
}

#[derive(Clone, Copy)]
pub(crate) struct TooSlow {
    pub(crate) at: f64,
    pub(crate) took: Duration,
    /// What the same case took in the original frame.
    pub(crate) usual: Duration,
}

#[derive(Default)]
pub(crate) struct Reach(Mutex<BTreeMap<Way, Explored>>);

impl Reach {
    pub(crate) fn of(&self, way: Way) -> Explored {
        locked(&self.0).get(&way).copied().unwrap_or_default()
    }

    pub(crate) fn update(&self, way: Way, change: impl FnOnce(&mut Explored)) {
        change(locked(&self.0).entry(way).or_default());
    }

    /// Why a way has ended, if it has.
    pub(crate) fn why_no_further(&self, way: Way) -> Option<String> {
        let Explored { reached, too_slow, .. } = self.of(way);
        let TooSlow { at, took, usual } = too_slow?;
        let [took, usual] = [took, usual].map(|time| brief(rounded(time.as_secs_f64(), 2)));
        Some(format!(
            "nothing beyond {} was tested: at {} a call takes {took} s, against {usual} s in the \
             original frame",
            way.in_words(reached),
            way.in_words(at)
        ))
    }

    pub(crate) fn note(&self, way: Way) -> Option<String> {
        Some(format!(
            "{}. Look for a hard-coded length, time step or tolerance that makes work, or keep \
             away from such units with `--unit-range`",
            self.why_no_further(way)?
        ))
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let ways: Vec<Way> = locked(&self.0).keys().copied().collect();
        ways.into_iter().filter_map(|way| self.note(way)).collect()
    }
}
