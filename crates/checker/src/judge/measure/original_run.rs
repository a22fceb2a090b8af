//! A case's run in the original frame, and its noise. All symmetries share it.

use galilei_core::Transform;
use galilei_core::extent::largest_difference;

use super::noise::hides_a_fault;
use super::round_off::RoundOff;
use super::scales::{scale_of_round_off, scales_and_conditions};
use crate::judge::subject::{AnyCase, AnyState, NoiseSource, ORIGINAL_FRAME, Run, Stop, Subject};

/// A solver may hand back its grid, rounded otherwise by up to this many units in the last place.
const SAME_GRID: f64 = 16.0;
/// The error of an iteration is taken to be at most this many times what was measured of it.
const ITERATION_MARGIN: f64 = 4.0;
/// Of a probe at a looser tolerance, no more than this is put down to round-off.
const USUAL_AMPLIFICATION: f64 = 8.0;
/// No model backs the noise of a single field, so a full check samples it this many times.
const PROBES_OF_EACH_FIELD: u64 = 2;

pub struct OriginalRun<C: AnyCase> {
    pub case: C,
    pub(crate) problem: C::Problem,
    pub run: Run<C::State>,
    pub(crate) mesh_moves: bool,
    /// The scale of each field, by which its defect is divided.
    pub(crate) scales: Vec<f64>,
    /// The scales of the fields that are all round-off, and zero for the others.
    least_scales: Vec<f64>,
    /// The largest ratio of size to scale among the fields that share their noise.
    condition: f64,
    /// How far the run moved each field.
    pub(super) changes: Vec<f64>,
    /// How far the result moves when the input's last bits do, in units of the estimate.
    pub(crate) amplification: f64,
    /// How far each step moves it when the solver's tolerance is looser.
    pub(crate) iteration_error: f64,
    /// The noise that each field has of its own.
    pub(super) field_noise: Vec<f64>,
}

impl<C: AnyCase> OriginalRun<C> {
    /// Its noise is that of a similar run, or none.
    pub(crate) fn of(
        subject: &impl Subject<Case = C>,
        case: C,
        problem: C::Problem,
        run: Run<C::State>,
        like: Option<&Self>,
    ) -> Self {
        let epsilon = subject.settings().arithmetic().epsilon;
        let rounding = SAME_GRID * epsilon + run.last_places.nodes / case.shortest_side();
        let zeros = || vec![0.0; run.last_places.fields.len()];
        let mut original = Self {
            mesh_moves: case.has_moved(&problem, &run.state, rounding),
            least_scales: like.map_or_else(zeros, |like| like.least_scales.clone()),
            amplification: like.map_or(0.0, |like| like.amplification),
            iteration_error: like.map_or(0.0, |like| like.iteration_error),
            field_noise: like.map_or_else(zeros, |like| like.field_noise.clone()),
            scales: Vec::new(),
            condition: 1.0,
            changes: Vec::new(),
            case,
            problem,
            run,
        };
        original.set_scales(subject);
        original
    }

    /// Runs a similar case, and takes its noise to be like this one's. One solver call.
    pub(crate) fn similar(
        &self,
        subject: &impl Subject<Case = C>,
        case: C,
        problem: C::Problem,
    ) -> Result<Self, Stop> {
        let run = subject.run(&problem, ORIGINAL_FRAME)?.with_the_fields_of(&self.run);
        Ok(Self::of(subject, case, problem, run, Some(self)))
    }

    /// Runs the case, and then probes of it.
    pub fn probed(subject: &impl Subject<Case = C>, case: C) -> Result<Self, Stop> {
        let (problem, source) = (subject.problem(&case), subject.noise_source());
        let run = subject.run(&problem, ORIGINAL_FRAME)?;
        let samples_each_field = source == NoiseSource::EachField && !subject.settings().quick;
        let count = if samples_each_field { PROBES_OF_EACH_FIELD } else { 1 };
        let mut probes = Vec::new();
        for stream in 0..count {
            probes.push(
                subject.probe(&problem, ORIGINAL_FRAME, &run, stream)?.with_the_fields_of(&run),
            );
        }
        let mut original = Self::of(subject, case, problem, run, None);
        original.take_in_probes(subject, &probes);
        if let NoiseSource::Iteration { error_each_step } = source {
            let distance = original.distance_beyond_digits(&original.run, &probes[0]);
            original.iteration_error = error_each_step.max(distance / original.case.steps() as f64);
            original.amplification = original.amplification.min(USUAL_AMPLIFICATION);
        }
        Ok(original)
    }

    pub(crate) fn take_in_probes(
        &mut self,
        subject: &impl Subject<Case = C>,
        probes: &[Run<C::State>],
    ) {
        let epsilon = subject.settings().arithmetic().epsilon;
        let starts = subject.starts(&self.problem, &self.run.state);
        for (field, (name, end)) in self.run.state.fields().iter().enumerate() {
            for probe in probes {
                let scale =
                    scale_of_round_off(&starts[field], end, &probe.state.fields()[name], epsilon);
                self.least_scales[field] = self.least_scales[field].max(scale);
            }
        }
        // The probes may have changed the scales, and the noise is relative to them.
        self.field_noise.fill(0.0);
        self.set_scales(subject);
        for probe in probes {
            if subject.noise_source() == NoiseSource::EachField {
                let distances = self.distances_beyond_digits(&self.run, probe);
                for (noise, distance) in self.field_noise.iter_mut().zip(distances) {
                    *noise = noise.max(distance);
                }
            } else {
                let distance = self.distance_beyond_digits(&self.run, probe);
                self.amplification = self.amplification.max(distance / self.own_estimate(subject));
            }
        }
    }

    fn set_scales(&mut self, subject: &impl Subject<Case = C>) {
        let epsilon = subject.settings().arithmetic().epsilon;
        let (starts, result) =
            (subject.starts(&self.problem, &self.run.state), self.run.state.fields());
        let wave_speed = subject.wave_speed(&self.problem);
        let (scales, conditions) =
            scales_and_conditions(&starts, result, &self.least_scales, wave_speed, epsilon);
        let fields = starts.iter().zip(result.values()).zip(&scales);
        self.changes = fields
            .map(|((start, end), scale)| largest_difference(&start.values, end) / scale)
            .collect();
        self.scales = scales;
        if subject.noise_source() == NoiseSource::EachField {
            let rounding = self.rounding(subject);
            for (noise, condition) in self.field_noise.iter_mut().zip(conditions) {
                *noise = noise.max(rounding * condition);
            }
        } else {
            self.condition = conditions.into_iter().fold(1.0, f64::max);
        }
    }

    /// For each field, the noise that it is allowed of its own. For one that is too noisy to be
    /// compared, that is infinite.
    pub(super) fn allowed_noise(&self) -> Vec<f64> {
        let allowed = |&noise: &f64| if hides_a_fault(noise) { f64::INFINITY } else { noise };
        self.field_noise.iter().map(allowed).collect()
    }

    /// How far the run moved the fields.
    pub(crate) fn change(&self) -> f64 {
        self.changes.iter().copied().fold(0.0, f64::max)
    }

    /// For each field, the largest difference between two runs that their printing does not explain,
    /// relative to its scale.
    pub(super) fn distances_beyond_digits(
        &self,
        first: &Run<C::State>,
        second: &Run<C::State>,
    ) -> Vec<f64> {
        let mut distances = Vec::new();
        let fields = first.state.fields().values().zip(second.state.fields().values());
        for (field, (a, b)) in fields.enumerate() {
            let printing = first.last_places.fields[field] + second.last_places.fields[field];
            distances.push((largest_difference(a, b) - printing) / self.scales[field]);
        }
        distances
    }

    /// The largest of those.
    pub(crate) fn distance_beyond_digits(
        &self,
        first: &Run<C::State>,
        second: &Run<C::State>,
    ) -> f64 {
        self.distances_beyond_digits(first, second).into_iter().fold(0.0, f64::max)
    }

    /// The most that iterating can leave in this run and in one at another tolerance.
    pub(crate) fn iteration_bound(&self, other: Option<f64>) -> f64 {
        let Some(tolerance) = self.run.tolerance else { return 0.0 };
        let asked_for = other.unwrap_or(0.0).max(tolerance) * self.condition;
        ITERATION_MARGIN * self.case.steps() as f64 * self.iteration_error.max(asked_for)
    }

    /// The round-off of the values alone, without that of the clock and the coordinates.
    pub(super) fn rounding(&self, subject: &impl Subject<Case = C>) -> f64 {
        subject.settings().arithmetic().epsilon * self.condition * (self.case.steps() as f64).sqrt()
    }

    /// The round-off that plain arithmetic leaves in this run.
    pub(crate) fn own_estimate(&self, subject: &impl Subject<Case = C>) -> f64 {
        self.estimate(subject, &self.problem, ORIGINAL_FRAME)
    }

    /// The same, for its problem as it is posed in a frame.
    pub(crate) fn estimate(
        &self,
        subject: &impl Subject<Case = C>,
        posed: &C::Problem,
        frame: &Transform,
    ) -> f64 {
        let round_off = RoundOff {
            epsilon: subject.settings().arithmetic().epsilon,
            steps: self.case.steps() as f64,
            scales: &self.scales,
            condition: self.condition,
            change: self.change(),
            mesh_moves: self.mesh_moves,
        };
        round_off.in_frame(&subject.magnitudes(posed, frame))
    }
}
