//! Lays what led to an origin beside what led to its twin, to see where the two part. That finds a
//! value which is not odd, but belongs to another point or another side.

use std::collections::HashMap;

use rustc_hash::FxHashSet;

use super::clusters::Cluster;
use super::twins::{Twins, behind};
use crate::magnitudes::rough_key;
use crate::origins::Origin;
use crate::record::{MOST_PLACES, Place};
use crate::run::Run;

/// This many operations behind an origin are looked for, among this many behind its twin.
const MOST_FOLLOWED: usize = 32;
const MOST_COMPARED: usize = 48;

/// What the samples of a cluster say. Each number is a mean over them.
#[derive(Default)]
pub(super) struct Partings<'a> {
    /// That of an origin and its twin.
    pub(super) likeness: f64,
    /// Whether the twin is at the same site.
    pub(super) is_its_own_twin: f64,
    /// For each depth of the calls, whether the twin is on the same lines up to that one.
    pub(super) is_called_elsewhere: [f64; MOST_PLACES],
    /// The lines that make values which the twin lacks.
    pub(super) lines: HashMap<&'a Place, Votes>,
}

#[derive(Clone, Copy)]
pub(super) struct Votes {
    /// A run, and one of its operations on the line.
    pub(super) side: usize,
    pub(super) operation: usize,
    /// The twin's fork, if that operation is a fork.
    pub(super) twin: Option<usize>,
    pub(super) is_the_fork: f64,
    pub(super) share_of_starts: f64,
}

impl<'a> Partings<'a> {
    pub(super) fn of(cluster: &Cluster, runs: &[Run<'a>; 2], twins: &[Twins; 2]) -> Self {
        let (mut partings, part) = (Self::default(), 1.0 / cluster.samples.len() as f64);
        for &(side, origin) in &cluster.samples {
            let Some(&twin) = twins[1 - side].of(&twins[side], origin).first() else { continue };
            let (run, other) = (&runs[side], &runs[1 - side]);
            partings.likeness += part * twin.likeness;
            let (own, its) =
                (run.record.site_of(origin.last()), other.record.site_of(twin.origin.last()));
            if own == its {
                partings.is_its_own_twin += part;
            } else if let Some(depth) = own.places.iter().zip(&its.places).position(|(a, b)| a != b)
            {
                partings.is_called_elsewhere[depth] += part;
            }

            let parting = Parting::of(run, origin, other, twin.origin);
            let its_fork = Parting::of(other, twin.origin, run, origin).fork;
            for &operation in [parting.fork].iter().chain(&parting.path) {
                let twin = (operation == parting.fork).then_some(its_fork);
                let none = Votes { side, operation, twin, is_the_fork: 0.0, share_of_starts: 0.0 };
                partings.lines.entry(run.line(operation)).or_insert(none);
            }
            partings.lines.entry(run.line(parting.fork)).and_modify(|it| it.is_the_fork += part);
            for &start in &parting.starts {
                let share = part / parting.starts.len() as f64;
                partings.lines.entry(run.line(start)).and_modify(|it| it.share_of_starts += share);
            }
        }
        partings
    }
}

/// The way back from one origin, through the values that its twin lacks.
struct Parting {
    /// The operations that make them.
    path: Vec<usize>,
    /// Where the way divides or ends.
    fork: usize,
    /// Where it ends: at values that the twin has, or that were given.
    starts: Vec<usize>,
}

impl Parting {
    fn of(run: &Run, origin: &Origin, other: &Run, twin: &Origin) -> Self {
        let operands = |at: usize| other.first_operands(at);
        let theirs = behind(other, twin, MOST_COMPARED).into_iter().flat_map(operands);
        let theirs: FxHashSet<u32> = theirs.map(|at| rough_key(other.record.values[at])).collect();
        let is_lacking = |&at: &usize| !theirs.contains(&rough_key(run.record.values[at]));

        let (mut path, mut fork, mut starts) = (vec![origin.last()], None, Vec::new());
        let mut next = 0;
        while let Some(&at) = path.get(next).filter(|_| next < MOST_FOLLOWED) {
            let lacking = run.data_operands(at).filter(is_lacking);
            let mut ways: Vec<_> =
                lacking.map(|it| run.flow.maker(it).map(|it| it.operation)).collect();
            ways.dedup_by(|a, b| a.is_some() && a == b);
            if ways.is_empty() || ways.contains(&None) {
                starts.push(at);
            }
            if ways.len() > 1 {
                fork.get_or_insert(at);
            }
            for maker in ways.into_iter().flatten() {
                if !path.contains(&maker) {
                    path.push(maker);
                }
            }
            next += 1;
        }
        Self { fork: fork.unwrap_or(path[next - 1]), path, starts }
    }
}
