//! A subject that solves nothing. Its field `u` starts as a ramp from 0 to 1 and ends halved, and `w`
//! stays at 2. A test says what goes wrong, and in which calls.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

use galilei_core::frame::Direction;
use galilei_core::{Claim, Factors, Named, SolveError, Symmetry, Transform};

use crate::judge::*;
use crate::settings::{CheckError, Settings};

pub(super) type Fields = Named<Vec<f64>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Toy {
    pub(super) cells: usize,
    pub(super) steps: usize,
    pub(super) is_rough: bool,
    pub(super) has_walls: bool,
}

pub(super) const fn toy(cells: usize, steps: usize) -> Toy {
    Toy { cells, steps, is_rough: false, has_walls: false }
}

/// One call of the solver.
#[derive(Clone, Debug)]
pub(super) struct Call {
    pub(super) case: Toy,
    pub(super) frame: Transform,
    pub(super) parameters: SchemeParameters,
    pub(super) probe: Option<u64>,
}

impl Call {
    pub(super) fn is_original(&self) -> bool {
        self.frame == *ORIGINAL_FRAME
    }

    pub(super) fn is_under(&self, symmetry: Symmetry) -> bool {
        !self.is_original() && self.frame.symmetry() == symmetry
    }
}

type Fault = dyn Fn(&Call, &mut Fields) -> Result<(), SolveError> + Send + Sync;

#[derive(Clone)]
pub(super) struct MadeUp {
    pub(super) settings: Settings,
    pub(super) cases: Vec<Toy>,
    pub(super) symmetries: Vec<Symmetry>,
    pub(super) noise_source: NoiseSource,
    pub(super) caution: Caution,
    pub(super) can_refine: bool,
    pub(super) most_cells: usize,
    pub(super) own_parameters: Vec<String>,
    /// What the last printed place of `u` is in every frame but the original.
    pub(super) last_place: f64,
    fault: Arc<Fault>,
    budget: Budget,
    calls: Arc<Mutex<Vec<Call>>>,
}

impl MadeUp {
    /// It is checked for this symmetry alone, on one case. `fault` may change or refuse any result.
    pub(super) fn new(
        symmetry: Symmetry,
        fault: impl Fn(&Call, &mut Fields) -> Result<(), SolveError> + Send + Sync + 'static,
    ) -> Self {
        Self {
            settings: Settings::default(),
            cases: vec![toy(16, 4)],
            symmetries: vec![symmetry],
            noise_source: NoiseSource::RoundOff,
            caution: Caution::None,
            can_refine: true,
            most_cells: usize::MAX,
            own_parameters: Vec::new(),
            last_place: 0.0,
            fault: Arc::new(fault),
            budget: Budget::new(None),
            calls: Arc::default(),
        }
    }

    /// In every frame but the original, this much is added to all of `u`.
    pub(super) fn with_defect(
        symmetry: Symmetry,
        defect: impl Fn(&Call) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self::new(symmetry, move |call, fields| {
            add(fields, "u", if call.is_original() { 0.0 } else { defect(call) });
            Ok(())
        })
    }

    pub(super) fn claiming(mut self, claim: Claim) -> Self {
        self.settings.claims.push((self.symmetries[0], claim));
        self
    }

    pub(super) fn originals(&self) -> OriginalRuns<Toy> {
        let runs = self.cases.iter().map(|case| OriginalRun::probed(self, *case)).collect();
        OriginalRuns::new(self, &self.cases, runs)
    }

    /// The first trial of its first symmetry.
    pub(super) fn trial(&self) -> Trial<Toy> {
        let original = OriginalRun::probed(self, self.cases[0]).unwrap();
        Trial::new(original.into(), frames(self.symmetries[0]).remove(0))
    }

    pub(super) fn screen(&self) -> Screen<Toy> {
        let mut screen = Screen::draw(self, &self.originals().runs, self.symmetries[0], &[], None);
        screen.finish(self);
        screen
    }

    pub(super) fn findings(&self) -> Vec<Finding> {
        findings(self, &self.originals(), &select(self).unwrap(), &|_| {}).unwrap().findings
    }

    pub(super) fn finding(&self) -> Finding {
        self.findings().remove(0)
    }

    pub(super) fn calls(&self) -> Vec<Call> {
        self.calls.lock().unwrap().clone()
    }

    fn answer(&self, call: Call) -> Result<Run<Fields>, Stop> {
        let Toy { cells, steps, .. } = call.case;
        let size = Size { shape: vec![cells], of: "cells", steps, lengths: Vec::new() };
        self.budget.watching(&call.frame, size, || self.make_up(&call))
    }

    fn make_up(&self, call: &Call) -> Result<Run<Fields>, Stop> {
        self.budget.spend(call.case.work() as u64)?;
        self.calls.lock().unwrap().push(call.clone());
        let mut fields = start(call.case);
        // As in any solver that takes the steps it is given, their number shows in the last bits.
        let divisor = 2.0 + call.case.steps as f64 * 4.0 * f64::EPSILON;
        fields["u"].iter_mut().for_each(|value| *value /= divisor);
        (self.fault)(call, &mut fields).map_err(Stop::Failed)?;
        let mut run = Run::new(fields);
        run.last_places.fields[0] = if call.is_original() { 0.0 } else { self.last_place };
        Ok(run)
    }
}

pub(super) fn start(case: Toy) -> Fields {
    let ramp = (0..case.cells).map(|cell| cell as f64 / (case.cells - 1) as f64);
    Named::from_iter([("u", ramp.collect()), ("w", vec![2.0; case.cells])])
}

pub(super) fn add(fields: &mut Fields, field: &str, amount: f64) {
    fields[field].iter_mut().for_each(|value| *value += amount);
}

pub(super) fn crash() -> SolveError {
    SolveError::Failed("it crashed".into())
}

fn frames(symmetry: Symmetry) -> Vec<Transform> {
    match symmetry {
        Symmetry::TimeShift => (1..=8).map(|delay| Transform::TimeShift(delay.into())).collect(),
        Symmetry::Boost => vec![Transform::Boost([1.0, 0.0]), Transform::Boost([-1.0, 0.0])],
        Symmetry::CellShift => vec![Transform::CellShift([1, 0])],
        Symmetry::Reflection => vec![Transform::Reflection(0)],
        Symmetry::Units => {
            [1e-8, 1e8].map(|length| Transform::Units(Factors::from([length, 1.0, 1.0]))).into()
        }
        other => panic!("no frames are made up for {other}"),
    }
}

impl AnyState for Fields {
    fn fields(&self) -> &Fields {
        self
    }

    fn fields_mut(&mut self) -> &mut Fields {
        self
    }
}

impl fmt::Display for Toy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} cells, {} steps", self.cells, self.steps)
    }
}

impl AnyCase for Toy {
    type Problem = Call;
    type State = Fields;

    fn steps(&self) -> usize {
        self.steps
    }

    fn points(&self) -> usize {
        self.cells
    }

    fn is_rough(&self) -> bool {
        self.is_rough
    }

    fn name_point(&self, _: &Fields, _: &str, index: usize) -> String {
        format!("cell {index}")
    }
}

impl Refinable for Toy {
    fn dimensions(&self) -> usize {
        1
    }

    fn duration(&self) -> f64 {
        1.0
    }

    fn fineness(&self) -> f64 {
        self.cells as f64
    }

    fn keeps_the_order(&self) -> bool {
        !self.is_rough && !self.has_walls
    }

    fn most_points(&self) -> usize {
        usize::MAX
    }

    fn is_fine(&self) -> bool {
        self.cells > 100
    }

    fn has_the_ends_of(&self, other: &Self) -> bool {
        self.has_walls == other.has_walls
    }

    fn cut_to(&self, steps: usize) -> Self {
        Self { steps, ..*self }
    }

    fn in_steps(&self, steps: usize) -> Self {
        Self { steps, ..*self }
    }

    fn low_modes(&self, _: &Fields, fields: Vec<Vec<f64>>) -> Vec<f64> {
        fields.iter().map(|values| values.iter().sum::<f64>() / values.len() as f64).collect()
    }
}

impl Subject for MadeUp {
    type Case = Toy;

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn with_budget(&self, budget: Budget) -> Self {
        Self { budget, ..self.clone() }
    }

    fn problem(&self, case: &Toy) -> Call {
        Call {
            case: *case,
            frame: ORIGINAL_FRAME.clone(),
            parameters: SchemeParameters::Kept,
            probe: None,
        }
    }

    fn posed(
        &self,
        problem: &Call,
        frame: &Transform,
        parameters: SchemeParameters,
    ) -> Result<Call, Stop> {
        Ok(Call { frame: frame.clone(), parameters, ..*problem })
    }

    fn run(&self, posed: &Call, _: &Transform) -> Result<Run<Fields>, Stop> {
        self.answer(posed.clone())
    }

    fn probe(
        &self,
        posed: &Call,
        _: &Transform,
        _: &Run<Fields>,
        stream: u64,
    ) -> Result<Run<Fields>, Stop> {
        self.answer(Call { probe: Some(stream), ..posed.clone() })
    }

    fn noise_source(&self) -> NoiseSource {
        self.noise_source
    }

    fn starts<'a>(&self, problem: &'a Call, _: &Fields) -> Vec<Start<'a>> {
        let of_field = |(_, values): (String, Vec<f64>)| Start {
            values: values.into(),
            components: 1,
            ..Start::default()
        };
        start(problem.case).into_iter().map(of_field).collect()
    }

    fn caution(&self) -> Caution {
        self.caution
    }

    fn starts_from_given_data(&self) -> bool {
        false
    }
}

impl Screening for MadeUp {
    fn symmetries(&self) -> Vec<Symmetry> {
        self.symmetries.clone()
    }

    fn plan(
        &self,
        runs: &[Arc<OriginalRun<Toy>>],
        symmetry: Symmetry,
        exact: &[Symmetry],
        most: Option<usize>,
    ) -> Plan {
        let frames = match symmetry {
            Symmetry::Composite if exact.is_empty() => Vec::new(),
            Symmetry::Composite => vec![Transform::Composite(
                exact.iter().map(|&part| frames(part).remove(0)).collect(),
            )],
            _ => frames(symmetry),
        };
        let all = (0..runs.len())
            .flat_map(|index| frames.iter().map(move |frame| (index, frame.clone())));
        Plan { frames: all.take(most.unwrap_or(usize::MAX)).collect(), ..Plan::default() }
    }

    fn quick_trials(&self, _: Symmetry) -> RangeInclusive<usize> {
        1..=100
    }

    fn rounds_nothing(&self, transform: &Transform) -> bool {
        [Symmetry::Reflection, Symmetry::CellShift].contains(&transform.symmetry())
    }

    fn directions(&self, _: Rescaling) -> Vec<Direction> {
        vec![vec![("length", 1)]]
    }

    fn nature(&self, symmetry: Symmetry) -> Nature {
        match symmetry {
            Symmetry::Boost => Nature { shows_truncation_error: true, ..Nature::default() },
            Symmetry::Reflection => {
                Nature { fails_through: &[Symmetry::CellShift], ..Nature::default() }
            }
            _ => Nature::default(),
        }
    }

    fn extreme_frames(
        &self,
        runs: &[Arc<OriginalRun<Toy>>],
        symmetry: Symmetry,
    ) -> Vec<(Toy, Vec<Transform>)> {
        let fast = (runs[0].case, vec![Transform::Boost([100.0, 0.0])]);
        if symmetry == Symmetry::Boost { vec![fast] } else { Vec::new() }
    }

    fn parameters_left_behind(&self, _: &[Trial<Toy>]) -> Vec<String> {
        self.own_parameters.clone()
    }
}

impl Deciding for MadeUp {
    fn refiner(&self) -> Option<&dyn Refiner<Toy>> {
        if self.can_refine { Some(self) } else { None }
    }
}

impl Refining for MadeUp {
    const GENTLE_CASES: usize = 2;

    fn halved(&self, case: &Toy, halvings: usize) -> Toy {
        Toy { cells: case.cells << halvings, steps: case.steps << halvings, ..*case }
    }

    fn rung(
        &self,
        trials: &[Trial<Toy>],
        ladder: Ladder,
        grid: usize,
        is_affordable: &dyn Fn(&Toy) -> bool,
    ) -> Result<Rung<Toy>, NoFinerCase> {
        let coarse = trials[0].original.case;
        let mut case = self.halved(&coarse, grid);
        case.cells = match ladder.sizes {
            Sizes::Doubled => case.cells,
            Sizes::NearlyDoubled | Sizes::SameRemainders => case.cells | (coarse.cells & 1),
            Sizes::Times(factor) => (factor * coarse.cells as f64).round() as usize,
        };
        if case.cells > self.most_cells {
            return Err(NoFinerCase::Because("it takes no more cells"));
        }
        let frames = trials.iter().map(|trial| trial.transform.clone()).collect();
        is_affordable(&case)
            .then(|| Rung { case, problem: self.problem(&case), frames })
            .ok_or(NoFinerCase::TooCostly)
    }

    fn refitted(&self, trial: &Trial<Toy>, _: &Toy) -> Transform {
        trial.transform.clone()
    }
}

impl Explaining for MadeUp {
    fn diagnose(&self, _: &Screen<Toy>, _: &Decision<Toy>, _: &Witness<Toy>) -> Option<Diagnosis> {
        Some(Diagnosis::new(Cause::Seam, vec!["it was diagnosed".into()]))
    }

    fn record(
        &self,
        _: &mut Finding,
        _: &Decision<Toy>,
        _: &Witness<Toy>,
    ) -> Result<(), CheckError> {
        Ok(())
    }
}
