//! Particles on a lattice that is disturbed at random, in a periodic box or in free space.

use std::f64::consts::TAU;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Edge, Geometry, Matched, Sketch, Smaller, Span, Thinned, Wave, scattered};
use crate::frame::{Change, Draws, Numbering, arrange};
use crate::numbers::extent::extent;
use crate::numbers::vectors::{Vector, norm};
use crate::problem::{BoundaryKind, Particles, Problem, State};

/// The most that a particle is moved, as a share of the spacing, and its volume changed. A saved
/// case holds only the seed, so these must never change.
const JITTER: f64 = 0.2;
const VOLUME_SPREAD: f64 = 0.05;
/// On a line the spacing varies smoothly by this share instead, so that refinement shows an order.
const WARP: f64 = 0.2;
/// Fewer along an axis would put a particle within a usual kernel's reach of its own image.
const FEWEST_IN_A_BOX: usize = 6;
/// A picture has no use for more than this many.
const MOST_DRAWN: usize = 1000;
/// Many particle codes compare every pair, so their work grows as the square of this.
const MOST_REFINED: usize = 1600;

/// Particles, as a case holds them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cloud {
    spans: Vec<Span>,
    is_free: bool,
    /// Without one, the lattice is regular.
    seed: Option<u64>,
    /// The fewest along an axis, if the user has asked for fewer than usual.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    fewest: Option<usize>,
}

impl Cloud {
    /// They are in free space if the first axis is open.
    pub(crate) fn drawn(spans: Vec<Span>, seed: Option<u64>) -> Self {
        let is_free = spans[0].kinds()[0] == BoundaryKind::Open;
        let sparsest = spans.iter().map(|span| span.cells).min();
        let spans = spans.into_iter().map(|span| Span { ends: None, ..span }).collect();
        let usual = Self { spans, is_free, seed, fewest: None };
        Self { fewest: sparsest.filter(|&count| count < usual.fewest()), ..usual }
    }

    pub(crate) fn of(particles: &Particles) -> Self {
        let Particles { dimensions, positions, volumes, period } = particles;
        let mean = volumes.iter().sum::<f64>() / volumes.len() as f64;
        let sizes = [mean, extent(volumes.iter().copied())[0]]
            .map(|volume| volume.powf(1.0 / *dimensions as f64));
        let spans = match period.is_empty() {
            true => scattered::box_around(positions, *dimensions, sizes),
            false => period.iter().map(|&axis| scattered::with_cells_of(axis, sizes)).collect(),
        };
        Self { spans, is_free: period.is_empty(), seed: None, fewest: None }
    }

    pub(crate) fn smaller(&self, way: usize) -> Option<Smaller<Self>> {
        let most = self.spans.iter().map(|span| span.cells).min().filter(|_| way == 0)?;
        let with_size = |cells: usize| Self {
            spans: self.spans.iter().map(|&span| Span { cells, ..span }).collect(),
            ..*self
        };
        Some(Smaller {
            candidates: (self.fewest()..=most).map(with_size).collect(),
            likely: vec![0, 1],
        })
    }

    fn fewest(&self) -> usize {
        match (self.is_free, self.spans.len()) {
            _ if let Some(fewest) = self.fewest => fewest.max(2),
            (false, _) => FEWEST_IN_A_BOX,
            (true, 1) => 4,
            (true, _) => 2,
        }
    }

    /// How far along the box each is, and its share of the volume. In free space the outer ones
    /// are on the sides of the box.
    fn lattice(&self) -> (Vec<Vector>, Vec<f64>) {
        let shape: Vec<usize> = self.spans.iter().map(|span| span.cells).collect();
        let (mut draws, disorder) =
            (Draws::new(self.seed.unwrap_or(0), 0), f64::from(self.seed.is_some()));
        let (phase, mut places, mut shares) = (TAU * draws.signed(), Vec::new(), Vec::new());
        for particle in 0..self.points() {
            let (mut at, mut share) = ([0.0; 3], 1.0);
            for (axis, (index, &count)) in
                scattered::lattice_indices(particle, &shape).into_iter().zip(&shape).enumerate()
            {
                let (start, gaps) = if self.is_free { (0.0, count - 1) } else { (0.5, count) };
                let jitter = if shape.len() > 1 { disorder * JITTER * draws.signed() } else { 0.0 };
                at[axis] = (index as f64 + start + jitter) / gaps as f64;
                share /= gaps as f64;
            }
            if shape.len() > 1 {
                share *= 1.0 + disorder * VOLUME_SPREAD * draws.signed();
            } else {
                let (angle, warp) = (TAU * at[0] + phase, disorder * WARP);
                at[0] += warp / TAU * (angle.sin() - phase.sin());
                share *= 1.0 + warp * angle.cos();
            }
            places.push(at);
            shares.push(share);
        }
        (places, shares)
    }

    fn period(&self) -> Vec<[f64; 2]> {
        self.spans.iter().filter(|_| !self.is_free).map(|span| [span.origin, span.length]).collect()
    }

    fn move_into_its_box(&self, particles: &mut Particles, from: &[Span]) {
        scattered::refit(&mut particles.positions, from, &self.spans);
        let growth: f64 =
            self.spans.iter().zip(from).map(|(to, from)| to.length / from.length).product();
        particles.volumes.iter_mut().for_each(|volume| *volume *= growth);
        particles.period = self.period();
    }
}

fn positions(state: &State) -> &[Vector] {
    state.particles.as_ref().map_or(&[], |particles| &particles.positions)
}

impl Geometry for Cloud {
    fn spans(&self) -> &[Span] {
        &self.spans
    }

    fn points(&self) -> usize {
        self.spans.iter().map(|span| span.cells).fold(1, usize::saturating_mul)
    }

    fn values_at(&self, _: &[usize]) -> usize {
        self.points()
    }

    fn flaw(&self) -> Option<&'static str> {
        self.spans
            .iter()
            .any(|span| span.cells < self.fewest())
            .then_some("it has too few particles along an axis")
    }

    fn resize(&mut self, spans: Vec<Span>) {
        self.spans = spans;
    }

    fn refine(&mut self, halvings: usize) {
        let on_the_side = usize::from(self.is_free);
        self.spans
            .iter_mut()
            .for_each(|span| span.cells = ((span.cells - on_the_side) << halvings) + on_the_side);
    }

    fn lay_out(&self, problem: &mut Problem) {
        let (places, shares) = self.lattice();
        let mut particles = Particles::new(self.spans.len(), places, shares, Vec::new());
        self.move_into_its_box(&mut particles, &[Span::periodic(1, 0.0, 1.0); 3]);
        problem.particles = Some(particles.into());
    }

    fn refit(&self, problem: &mut Problem) {
        if let Some(particles) = problem.particles.as_mut().map(Arc::make_mut) {
            self.move_into_its_box(particles, &Self::of(particles).spans);
        }
    }

    fn admits(&self, change: &Change) -> bool {
        let suits_its_space = match self.is_free {
            true => change.roll == [0; 3],
            false => change.turn.is_of_a_box() && change.inversion == 0.0,
        };
        suits_its_space && scattered::keeps_to(change, self.spans.len())
    }

    fn carry(&self, change: &Change, state: &mut State) {
        let Some(particles) = state.particles.as_mut().map(Arc::make_mut) else { return };
        let (dimensions, time) = (particles.dimensions, state.time);
        change.on_points(&mut particles.positions, dimensions, time);
        let growth = (change.factors.length / change.contraction(time)).powi(dimensions as i32);
        particles.volumes.iter_mut().for_each(|volume| *volume *= growth);
        let side = |new: usize| {
            let (old, sign) = change.turn.sources(new)[0];
            let [origin, length] = particles.period[old];
            let origin = if sign < 0.0 { -(origin + length) } else { origin };
            [
                origin * change.factors.length + change.displacement(time)[new],
                length * change.factors.length,
            ]
        };
        particles.period = (0..particles.period.len()).map(side).collect();
        // A roll moves them through a box that stays.
        if change.roll != [0; 3] {
            for (axis, span) in self.spans.iter().enumerate() {
                particles
                    .positions
                    .iter_mut()
                    .for_each(|at| at[axis] += change.roll[axis] as f64 * span.spacing());
            }
            particles.fold();
        }
        let count = particles.positions.len();
        if let Some(order) =
            change.shuffle.as_ref().and_then(|shuffle| shuffle.order(Numbering::Points, 0, count))
        {
            arrange(&mut particles.positions, &order);
            state
                .fields
                .values_mut()
                .chain([&mut particles.volumes])
                .for_each(|values| arrange(values, &order));
        }
    }

    fn has_moved(&self, _: &Problem, state: &State, _: f64) -> bool {
        state.mesh_moved
    }

    fn matched(&self, state: &State, other: &State, _: f64) -> Matched {
        let (mut apart, [shortest, _]) =
            (0.0_f64, extent(self.spans.iter().map(|span| span.length)));
        if let Some(particles) = &state.particles {
            for (&at, &other) in particles.positions.iter().zip(positions(other)) {
                apart = apart.max(norm(particles.between(at, other).map(|along| along / shortest)));
            }
        }
        Matched {
            fields: other.fields.values().cloned().collect(),
            node_defect: apart,
            interpolation: None,
        }
    }

    fn add_wave(&self, wave: &Wave, _: &[usize], values: &mut [f64]) {
        scattered::add_wave(&self.spans, &self.lattice().0, wave, None, values);
    }

    fn add_slope(&self, wave: &Wave, axis: usize, _: &[usize], values: &mut [f64]) {
        scattered::add_wave(&self.spans, &self.lattice().0, wave, Some(axis), values);
    }

    fn fractions(&self, axis: usize, _: &[usize]) -> Vec<f64> {
        self.lattice().0.iter().map(|at| at[axis]).collect()
    }

    fn neighbours(&self, values: &[f64], _: usize, _: i64, _: &[usize]) -> Vec<f64> {
        values.to_vec()
    }

    fn low_modes(&self, _: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
        scattered::low_modes(&self.lattice().0, self.spans.len(), fields)
    }

    fn most_refined_points(&self) -> usize {
        MOST_REFINED
    }

    fn points_in_words(&self) -> &'static str {
        "particles"
    }

    fn positions_in_words(&self) -> &'static str {
        "the positions of the particles"
    }

    fn name_point(&self, state: &State, _: &[usize], point: usize) -> String {
        format!(
            "particle {point} {}",
            scattered::coordinates(positions(state)[point], self.spans.len())
        )
    }

    fn edges_near(&self, _: &[usize], _: &Change) -> Vec<Vec<Edge>> {
        vec![Vec::new(); self.points()]
    }

    fn thinned(&self, state: &State, _: &[usize], _: usize, around: usize) -> Thinned {
        let all = positions(state);
        let mut points = scattered::nearest(all, all[around], MOST_DRAWN);
        if self.spans.len() == 1 {
            points.sort_by(|&a, &b| all[a][0].total_cmp(&all[b][0]));
            let nodes = vec![points.iter().map(|&point| all[point][0]).collect()];
            return Thinned { nodes, points, sketch: Sketch::default() };
        }
        let dots = points
            .iter()
            .enumerate()
            .map(|(value, &point)| (vec![scattered::projected(all[point])], Some(value)));
        Thinned {
            nodes: Vec::new(),
            sketch: Sketch { shapes: dots.collect(), boundary: Vec::new() },
            points,
        }
    }
}

impl fmt::Display for Cloud {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let space = if self.is_free { "free space" } else { "a periodic box" };
        write!(f, "{} particles in {space}", self.points())?;
        scattered::describe_box(&self.spans, f)
    }
}
