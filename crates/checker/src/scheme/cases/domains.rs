//! Random domains, of the sorts that the solver has declared.

use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::RangeInclusive;

use galilei_core::domain::{Domain, Span, Stretch};
use galilei_core::{Boundary, BoundaryKind, Layout, Mesh, Patch};

use super::Random;
use super::random::alternating;
use super::ranges::{nearest_zero, usable_range};
use super::roles::Role;
use crate::scheme::declared::Declared;

const USUAL_LENGTHS: [f64; 2] = [3.0, 9.0];
/// Bodies in free space need no neighbours for a kernel, and each pair of them may cost a force.
const USUAL_BODIES: usize = 36;
/// The widest cell is then about twice the narrowest, which costs few steps.
const STRETCHING: [f64; 2] = [0.25, 0.4];

/// Draws the domains of a check in turn, so that together they have every kind at every end.
pub(super) struct Domains<'a> {
    declared: &'a Declared<'a>,
    /// For each axis, how many of them have had boundaries on it.
    bounded: [usize; 3],
    /// The kind that the first of them starts from.
    first_kind: usize,
    /// Ends and stretchings have a stream of their own.
    random: Random,
}

impl<'a> Domains<'a> {
    pub(super) fn new(declared: &'a Declared<'a>, seed: u64) -> Self {
        let mut random = Random::new(seed, u64::MAX - 1);
        let first_kind = random.count(0, 11);
        Self { declared, bounded: [0; 3], first_kind, random }
    }

    pub(super) fn draw(&mut self, random: &mut Random, index: usize, role: Role) -> Domain {
        if let Some(mesh) = &self.declared.grids.own_mesh {
            return self.own_mesh(mesh, index);
        }
        let dimensions = self.declared.equation.dimensions;
        let [short, long] = usable_range(self.declared, "length", USUAL_LENGTHS);
        let mut spans: Vec<Span> = Vec::new();
        for axis in 0..dimensions {
            let is_odd = (index + axis * (index / 2)) % 2 == 1;
            let sizes = match self.particle_count() {
                Some(count) => vec![lattice_of(count, dimensions)[(axis + index) % dimensions]],
                None => self.best_sizes(role, &spans, is_odd),
            };
            // The axes take turns to be the longer, so that cells are not square.
            let place = match dimensions {
                1 => random.between(0.0, 1.0),
                2 => 0.5 + alternating(index + axis) * random.between(0.1, 0.35),
                _ => 0.15 + 0.25 * ((index + axis) % 3) as f64 + random.between(0.0, 0.15),
            };
            let (cells, length) = (random.one_of(&sizes), short + (long - short) * place);
            let span = Span::periodic(cells, nearest_zero(self.declared, "origin"), length);
            spans.push(if self.declared.grids.square {
                *spans.first().unwrap_or(&span)
            } else {
                span
            });
        }
        let grid = self.with_features(&Domain::grid(spans), index, role);
        if self.declared.grids.layout.is_a_grid() {
            return grid;
        }
        // Cells and kernels want about the same spacing on every axis.
        let mut spans = grid.spans().to_vec();
        let spacing = spans[0].spacing();
        for span in &mut spans[1..] {
            span.length =
                (spacing * span.cells as f64 * self.random.between(0.9, 1.1)).clamp(short, long);
        }
        if self.declared.grids.layout == Layout::Particles {
            // Time inversion is refined on the gentle cases, which are then the free ones.
            let kinds = self.declared.grids.kinds_on(0);
            spans[0].ends = Some(
                [kinds[if role == Role::Gentle { kinds.len() - 1 } else { index % kinds.len() }];
                    2],
            );
        }
        Domain::drawn(self.declared.grids, spans, Some(self.random.count(0, 1 << 30) as u64))
    }

    fn particle_count(&self) -> Option<usize> {
        let is_of_bodies = self.declared.keeps_its_particles
            && self.declared.grids.kinds_on(0) == [BoundaryKind::Open];
        self.declared.grids.particle_count.or(is_of_bodies.then_some(USUAL_BODIES))
    }

    /// Groups with no kind of their own take the declared ones in turn.
    fn own_mesh(&self, mesh: &Mesh, index: usize) -> Domain {
        let (grids, mut mesh) = (self.declared.grids, mesh.clone());
        let kinds = grids.kinds_on(0);
        mesh.fields_at = grids.fields_at.unwrap_or_default();
        for (turn, patch) in mesh.boundaries.iter_mut().enumerate() {
            let own = patch.name.as_ref().and_then(|name| grids.groups.get(name));
            patch.boundary =
                Boundary::new(*own.unwrap_or(&kinds[(index + turn) % kinds.len()]), []);
        }
        let is_fixed = |patch: &Patch| patch.boundary.kind == BoundaryKind::Fixed;
        if self.declared.needs_a_fixed_end() && !mesh.boundaries.iter().any(is_fixed) {
            let has_no_kind = |patch: &&mut Patch| {
                patch.name.as_ref().is_none_or(|name| grids.groups.get(name).is_none())
            };
            if let Some(patch) = mesh.boundaries.iter_mut().find(has_no_kind) {
                patch.boundary.kind = BoundaryKind::Fixed;
            }
        }
        Domain::given(&mesh.into())
    }

    /// Gives a domain its ends and its stretching.
    pub(super) fn with_features(&mut self, domain: &Domain, index: usize, role: Role) -> Domain {
        let grids = self.declared.grids;
        domain.resized(|spans| {
            for (axis, span) in spans.iter_mut().enumerate() {
                span.ends = grids.has_boundaries().then(|| self.ends(axis, index, role));
                span.stretch = (!grids.stretched.is_empty()).then(|| self.stretch(axis, index));
            }
            if self.declared.needs_a_fixed_end() {
                self.fix_an_end(spans, index);
            }
        })
    }

    /// Unless one is fixed already. The ends that may be fixed take turns.
    fn fix_an_end(&self, spans: &mut [Span], index: usize) {
        let fixed = BoundaryKind::Fixed;
        if spans.iter().any(|span| span.kinds().contains(&fixed)) {
            return;
        }
        let axes: Vec<usize> = (0..spans.len())
            .filter(|&axis| self.declared.grids.kinds_on(axis).contains(&fixed))
            .collect();
        let span = &mut spans[axes[index / 2 % axes.len()]];
        let mut ends = if span.is_periodic() { [fixed; 2] } else { span.kinds() };
        ends[index % 2] = fixed;
        span.ends = Some(ends);
    }

    fn ends(&mut self, axis: usize, index: usize, role: Role) -> [BoundaryKind; 2] {
        let mut kinds = self.declared.grids.kinds_on(axis);
        let may_be_periodic = kinds[0] == BoundaryKind::Periodic;
        kinds.retain(|&kind| kind != BoundaryKind::Periodic);
        // Boosts are refined on the gentle cases: which are as periodic as can be. In two
        // dimensions, where a second can be afforded, the first has boundaries on y.
        let is_last = axis == 1 && self.declared.equation.dimensions == 2;
        let has_another = (0..axis).any(|other| self.declared.grids.can_slide_along(other));
        let prefers_periodic = match role {
            Role::Gentle => !(index == 0 && is_last && has_another),
            _ => (index + axis).is_multiple_of(3),
        };
        if kinds.is_empty() || (may_be_periodic && prefers_periodic) {
            return [BoundaryKind::Periodic; 2];
        }
        // With each lap through the kinds, the high end falls one further behind the low one. The
        // axes are out of step, so that one's ends cannot stand in for another's.
        let (turn, count) = (self.bounded[axis], kinds.len());
        self.bounded[axis] += 1;
        let low = self.first_kind + turn + axis / 2;
        [kinds[low % count], kinds[(low + 1 + axis + turn / count) % count]]
    }

    fn stretch(&mut self, axis: usize, index: usize) -> Stretch {
        if !self.declared.grids.stretched.contains(&axis) {
            return Stretch::default();
        }
        // Far from a multiple of π, so that no mirror leaves the widths as they are.
        let phase = alternating(index) * (FRAC_PI_2 + PI * self.random.between(-0.3, 0.3));
        Stretch { amplitude: self.random.between(STRETCHING[0], STRETCHING[1]), phase }
    }

    /// As far as the limits allow: sizes that can be refined, that differ from those of the other
    /// axes, and that are odd or even as asked.
    fn best_sizes(&self, role: Role, others: &[Span], odd: bool) -> Vec<usize> {
        let limits = self.declared.limits;
        let usual =
            usual_sizes(self.declared.grids.layout, self.declared.equation.dimensions, role);
        let mut sizes = limits.sizes_near(usual.clone());
        if role != Role::Long && !sizes.iter().any(|&cells| limits.can_refine(cells)) {
            sizes.extend(limits.refinable_size_near(*usual.end()));
        }
        let mut prefer = |wish: &dyn Fn(&usize) -> bool| {
            if sizes.iter().any(wish) {
                sizes.retain(wish);
            }
        };
        prefer(&|&cells| limits.can_refine(cells));
        prefer(&|&cells| others.iter().all(|span| span.cells != cells));
        prefer(&|&cells| cells % 2 == usize::from(odd));
        sizes
    }
}

/// The particles along each axis, two or more, of a lattice that has about this many.
fn lattice_of(count: usize, dimensions: usize) -> Vec<usize> {
    let mut left = count as f64;
    let along = |axes_left: usize| {
        let size = left.powf((axes_left as f64).recip()).round().max(2.0);
        left /= size;
        size as usize
    };
    (1..=dimensions).rev().map(along).collect()
}

fn usual_sizes(layout: Layout, dimensions: usize, role: Role) -> RangeInclusive<usize> {
    match (dimensions, role) {
        // Each box of a mesh is several cells, and each particle has dozens of neighbours.
        (2, _) if layout.is_a_mesh() => 5..=8,
        (3, _) if layout.is_a_mesh() => 3..=5,
        (2, _) if layout == Layout::Particles => 7..=10,
        (3, _) if layout == Layout::Particles => 6..=7,
        (1, Role::Gentle | Role::Jumps) => 24..=32,
        (1, Role::Long) => 65..=100,
        (1, _) => 16..=31,
        (2, Role::Gentle) => 8..=11,
        (2, Role::Long) => 17..=24,
        (2, _) => 10..=16,
        (_, Role::Gentle | Role::Jumps) => 6..=8,
        (_, Role::Long) => 8..=11,
        (_, _) => 6..=9,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_lattice_is_within_a_third_of_any_count_that_fills_it() {
        for dimensions in 1..=3 {
            for count in 1 << dimensions..2000 {
                let found: usize = super::lattice_of(count, dimensions).into_iter().product();
                assert!(3 * found.abs_diff(count) <= count, "{found} for {count}");
            }
        }
    }
}
