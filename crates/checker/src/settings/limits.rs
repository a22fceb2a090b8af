use std::ops::RangeInclusive;

use galilei_core::domain::Domain;
use galilei_core::extent::extent;
use galilei_core::{BoundaryKind, Named, Problem, Quantity, UnknownName};
use serde::{Deserialize, Serialize};

use super::CheckError;

/// The parts of a problem, other than fields and parameters, that can have a range.
const FRAME_NAMES: [&str; 6] = ["length", "origin", "duration", "t0", WALL_SPEED, FIXED_VALUE];
/// The values of `no-slip` walls.
pub(crate) const WALL_SPEED: &str = "wall-speed";
/// The values that `fixed` ends hold the fields to. Static fields keep their own.
pub(crate) const FIXED_VALUE: &str = "fixed-value";
/// With one block on an axis, no roll could move the data.
const FEWEST_BLOCKS: usize = 2;
/// A periodic stencil of three points needs a fourth to tell left from right.
const LEAST_SIZE: usize = 4;

/// What a solver can take. It is sent nothing else, in either frame, and a verdict that this
/// leaves open is `inconclusive`, with the reason.
///
/// ```
/// # use galilei_checker::Limits;
/// let learned_model = Limits::default().sizes([64]).range("u", -2.0, 2.0).range("nu", 0.1, 0.1);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    pub(crate) sizes: Option<Vec<usize>>,
    pub(crate) ranges: Named<[f64; 2]>,
    pub(crate) own_steps: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) block: Option<usize>,
}

impl Limits {
    /// Allows only these numbers of cells on an axis. Refinement needs three that double in turn.
    pub fn sizes(mut self, sizes: impl IntoIterator<Item = usize>) -> Self {
        self.sizes = Some(sizes.into_iter().collect());
        self
    }

    /// Allows only powers of two as numbers of cells.
    pub fn powers_of_two(self) -> Self {
        self.sizes((2..=Problem::MOST_NODES.ilog2()).map(|power| 1 << power))
    }

    /// Keeps a field, a parameter, `length`, `origin`, `duration`, `t0`, `wall-speed` or
    /// `fixed-value` within a range.
    pub fn range(mut self, name: &str, low: f64, high: f64) -> Self {
        self.ranges.set(name, [low, high]);
        self
    }

    /// Says that the solver chooses its own steps, and ignores the count that it is sent.
    pub fn own_steps(mut self) -> Self {
        self.own_steps = true;
        self
    }

    /// Says that the solver works in blocks of this many cells. Sizes are then two or more whole
    /// blocks, and rolls move whole blocks.
    #[doc(hidden)]
    pub fn block(mut self, cells: usize) -> Self {
        self.block = Some(cells);
        self
    }

    /// Whether an axis may have this many cells.
    pub fn allows_size(&self, cells: usize) -> bool {
        let is_whole_blocks =
            |block: usize| cells.is_multiple_of(block) && cells / FEWEST_BLOCKS >= block;
        self.sizes.as_ref().is_none_or(|sizes| sizes.contains(&cells))
            && self.block.is_none_or(is_whole_blocks)
    }

    /// The allowed sizes in a range or, if it has none, the nearest.
    pub(crate) fn sizes_near(&self, wanted: RangeInclusive<usize>) -> Vec<usize> {
        let within: Vec<usize> = wanted.clone().filter(|&cells| self.allows_size(cells)).collect();
        match (&self.sizes, self.block) {
            _ if !within.is_empty() => within,
            // Two sizes, so that the axes can differ.
            (None, Some(block)) => {
                let blocks = (wanted.start() / block).max(FEWEST_BLOCKS);
                vec![blocks * block, (blocks + 1) * block]
            }
            _ => Vec::from_iter(
                self.listed_sizes().min_by_key(|cells| cells.abs_diff(*wanted.start())),
            ),
        }
    }

    fn listed_sizes(&self) -> impl Iterator<Item = usize> {
        self.sizes.iter().flatten().copied().filter(|&cells| self.allows_size(cells))
    }

    /// The allowed size nearest to `wanted`, among those that can be doubled twice.
    pub(crate) fn refinable_size_near(&self, wanted: usize) -> Option<usize> {
        self.listed_sizes()
            .filter(|&cells| self.can_refine(cells))
            .min_by_key(|cells| cells.abs_diff(wanted))
    }

    pub(crate) fn can_refine(&self, cells: usize) -> bool {
        self.allows_size(2 * cells) && self.allows_size(4 * cells)
    }

    pub(crate) fn has_sizes(&self) -> bool {
        self.sizes.is_some() || self.block.is_some()
    }

    pub(crate) fn has_ranges(&self) -> bool {
        self.ranges.iter().len() > 0
    }

    #[doc(hidden)]
    pub fn range_of(&self, name: &str) -> Option<[f64; 2]> {
        self.ranges.get(name).copied()
    }

    /// The speeds at which a `no-slip` wall may slide.
    pub(crate) fn wall_speeds(&self) -> [f64; 2] {
        self.range_of(WALL_SPEED).unwrap_or([f64::NEG_INFINITY, f64::INFINITY])
    }

    pub(crate) fn allows_domain(&self, domain: &Domain) -> bool {
        domain.spans().iter().all(|span| self.allows_size(span.cells))
    }

    /// The name of the first thing in a problem that is beyond the limits.
    #[doc(hidden)]
    pub fn exceeded_by(&self, problem: &Problem) -> Option<&str> {
        let domain = Domain::of(problem);
        if domain.is_a_grid() && !self.allows_domain(&domain) {
            return Some("sizes");
        }
        for (name, &[low, high]) in self.ranges.iter() {
            let Some([least, most]) = extent_of(name, problem, &domain) else { continue };
            // The ends of a shifted run are rounded, and so is their difference.
            let slack =
                if name == "duration" { 4.0 * f64::EPSILON * problem.t1.abs() } else { 0.0 };
            if least < low - slack || most > high + slack {
                return Some(name);
            }
        }
        None
    }

    pub(crate) fn validate<'a>(
        &self,
        quantities: impl Iterator<Item = &'a Quantity>,
    ) -> Result<(), CheckError> {
        let invalid = |problem: String| Err(CheckError::Invalid(problem));
        let most = Problem::MOST_NODES;
        if let Some(sizes) = &self.sizes
            && (sizes.is_empty() || sizes.iter().any(|size| !(LEAST_SIZE..=most).contains(size)))
        {
            return invalid(format!(
                "the sizes must be one or more numbers from {LEAST_SIZE} to {most}"
            ));
        }
        if self.block.is_some_and(|block| !(1..=most / FEWEST_BLOCKS).contains(&block)) {
            return invalid(format!("`--block` must be from 1 to {} cells", most / FEWEST_BLOCKS));
        }
        if self.sizes.is_some() && self.listed_sizes().next().is_none() {
            return invalid(
                "none of the `--sizes` is two or more whole blocks of `--block` cells".into(),
            );
        }
        let names: Vec<&str> = quantities.map(|q| q.name.as_str()).chain(FRAME_NAMES).collect();
        for (name, &[low, high]) in self.ranges.iter() {
            if !names.contains(&name) {
                return invalid(UnknownName::new("name with a range", name, &names).to_string());
            }
            if name == WALL_SPEED && !(low..=high).contains(&0.0) {
                return invalid(format!(
                    "the range of `{name}` must hold 0: no wall moves across itself"
                ));
            }
            if !(low <= high && (high - low).is_finite()) {
                return invalid(format!(
                    "the range of `{name}` is {low} to {high}; it must be finite and go from low \
                     to high"
                ));
            }
        }
        Ok(())
    }
}

/// The least and the greatest value that a name has in a problem.
fn extent_of(name: &str, problem: &Problem, domain: &Domain) -> Option<[f64; 2]> {
    if let Some(values) = problem.fields.get(name) {
        return Some(extent(values.iter().copied()));
    }
    if let Some(&value) = problem.parameters.get(name) {
        return Some([value; 2]);
    }
    match name {
        "length" => Some(extent(domain.spans().iter().map(|span| span.length))),
        "origin" => Some(extent(domain.spans().iter().map(|span| span.origin))),
        "duration" => Some([problem.t1 - problem.t0; 2]),
        "t0" => Some([problem.t0; 2]),
        FIXED_VALUE => {
            let ends = problem.ends().filter(|end| end.kind == BoundaryKind::Fixed);
            let is_held = |(field, _): &(&str, &f64)| {
                !problem.static_fields.iter().any(|given| given == field)
            };
            Some(extent(
                ends.flat_map(|end| end.values.iter().filter(is_held)).map(|(_, &value)| value),
            ))
        }
        WALL_SPEED => {
            let walls = problem.ends().filter(|end| end.kind == BoundaryKind::NoSlip);
            Some(extent(walls.flat_map(|wall| wall.values.values().copied())))
        }
        _ => None,
    }
}
