//! Under a change of units or a shift, both runs make the same operations in the same order.

use std::collections::HashMap;

use galilei_core::tracing::Likeness;

use super::marks::Odd;
use crate::noise::Noise;
use crate::record::{Kind, Record, Site};

/// Where one run has skipped a branch, this many operations of a site are searched on each side
/// for the one at which the runs are in step again.
const MOST_SKIPPED: usize = 32;

pub(super) fn odd(own: &Record, other: &Record, likeness: &Likeness, tolerance: f64) -> Odd {
    let pairing = Pairing { own, other, likeness, tolerance };
    let mut odd =
        Odd { values: vec![true; own.values.len()], partners: vec![None; own.operations.len()] };
    let theirs = by_site(other);
    for (site, ours) in by_site(own) {
        if let Some(theirs) = theirs.get(site) {
            pairing.compare_at_a_site(&ours, theirs, &mut odd);
        }
    }
    odd
}

fn by_site(record: &Record) -> HashMap<&Site, Vec<usize>> {
    let mut lists = vec![Vec::new(); record.sites.len()];
    for (index, operation) in record.operations.iter().enumerate() {
        if !operation.kind.copies() {
            lists[operation.site as usize].push(index);
        }
    }
    let mut sites: HashMap<&Site, Vec<usize>> = HashMap::new();
    for (site, list) in record.sites.iter().zip(lists) {
        sites.entry(site).or_default().extend(list);
    }
    // Several processes or chains of calls may share a site.
    sites.values_mut().for_each(|list| list.sort_unstable());
    sites
}

struct Pairing<'a> {
    own: &'a Record,
    other: &'a Record,
    likeness: &'a Likeness,
    tolerance: f64,
}

impl Pairing<'_> {
    fn compare_at_a_site(&self, ours: &[usize], theirs: &[usize], odd: &mut Odd) {
        let mut next = 0;
        for &own in ours {
            let nearby =
                (0..=MOST_SKIPPED).flat_map(|far| [next + far, next.wrapping_sub(far + 1)]);
            // With as many operations in each run, none was skipped.
            let tried = if ours.len() == theirs.len() { 1 } else { usize::MAX };
            let noise = Noise::of(self.own, own, self.tolerance);
            let is_partner = |&at: &usize| {
                theirs.get(at).is_some_and(|&other| self.have_like_operands(own, other, noise))
            };
            if let Some(at) = nearby.take(tried).find(is_partner) {
                next = at;
                odd.partners[own] = Some(theirs[at] as u32);
            }
            if let Some(&other) = theirs.get(next) {
                self.compare(own, other, noise, odd);
            }
            next += 1;
        }
    }

    fn have_like_operands(&self, own: usize, other: usize, noise: Noise) -> bool {
        let (ours, theirs) = (self.own.operands_of(own), self.other.operands_of(other));
        ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(&a, &b)| self.are_alike(a, b, noise))
    }

    fn compare(&self, own: usize, other: usize, noise: Noise, odd: &mut Odd) {
        let (ours, theirs) = (self.own.operations[own], self.other.operations[other]);
        let pairs =
            ours.operands().zip(theirs.operands()).chain(ours.results().zip(theirs.results()));
        for (at, there) in pairs {
            let (a, b) = (self.own.values[at], self.other.values[there]);
            let is_an_outcome = ours.kind == Kind::Comparison && ours.results().contains(&at);
            odd.values[at] = if is_an_outcome { a != b } else { !self.are_alike(a, b, noise) };
        }
    }

    fn are_alike(&self, own: f64, other: f64, noise: Noise) -> bool {
        if own == other || !(own.is_finite() || other.is_finite()) {
            return true;
        }
        match self.likeness {
            Likeness::Shifted { amounts } => amounts.iter().chain(&[0.0]).any(|&amount| {
                let allowed = amounts.iter().fold(noise, |noise, &size| noise.beside(size)).at(own);
                ((other - own).abs() - amount.abs()).abs() <= allowed
            }),
            _ => {
                let unscaled = other / 2.0_f64.powf((other / own).abs().log2().round());
                own.abs() <= noise.at(0.0) || (unscaled - own).abs() <= noise.at(own)
            }
        }
    }
}
