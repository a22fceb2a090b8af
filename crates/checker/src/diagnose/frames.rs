//! Experiments for shifts, boosts and exchanges of the axes.

use galilei_core::{Transform, Verdict};

use super::{Cause, Inquiry, Reading};
use crate::baseline::largest_difference;
use crate::case::Case;
use crate::plan::timing::stable_steps;
use crate::support::{brief, small};

fn power_of_two_below(value: f64) -> f64 {
    value.log2().floor().exp2()
}

/// An odd multiple of a unit near a value, which single precision holds exactly.
fn odd_multiple(value: f64, unit: f64) -> f64 {
    if value == 0.0 {
        0.0
    } else {
        (2.0 * (value.abs() / unit / 2.0).floor().min(1e5) + 1.0).copysign(value) * unit
    }
}

impl Inquiry<'_> {
    /// Single precision shows no fault when every number is a short binary fraction, and only a
    /// faint one under a `modest` shift.
    fn is_single_precision(
        &mut self,
        case: Case,
        [binary, modest]: [Transform; 2],
        what: &str,
    ) -> bool {
        if self.read(case, binary).is_exact() {
            self.evidence
                .push(format!("the defect vanishes when all {what} are exact in single precision"));
            return true;
        }
        let faint = self
            .read(self.drawn.base.case.clone(), modest)
            .size()
            .filter(|&size| size > 0.0 && size < 1e-5);
        self.evidence.push(match faint {
            Some(size) => format!(
                "under a modest shift the defect is {}, the size of rounding in single precision",
                small(size)
            ),
            None => format!("the defect does not behave like {what} rounded to single precision"),
        });
        faint.is_some()
    }

    pub(super) fn clock(&mut self) -> Cause {
        let (mut case, Transform::TimeShift(shift)) =
            (self.small.base.case.clone(), &self.small.transform)
        else {
            return Cause::AbsoluteTime;
        };
        let dt = power_of_two_below(case.duration / case.steps as f64);
        case.duration = dt * case.steps as f64;
        let single = self.is_single_precision(
            case,
            [odd_multiple(*shift, dt), 0.7 * self.drawn.base.case.duration]
                .map(Transform::TimeShift),
            "times",
        );
        if single { Cause::SinglePrecisionClock } else { Cause::AbsoluteTime }
    }

    pub(super) fn coordinates(&mut self) -> Cause {
        let (mut case, &Transform::SpaceShift(mut shift)) =
            (self.small.base.case.clone(), &self.small.transform)
        else {
            return Cause::AbsolutePosition;
        };
        for (span, shift) in case.axes.iter_mut().zip(&mut shift) {
            let h = 2.0 * power_of_two_below(span.spacing());
            (span.origin, span.length, *shift) =
                (0.0, h * span.cells as f64, odd_multiple(*shift, h));
        }
        let modest = [0.7 * self.drawn.base.case.axes[0].length; 2];
        let single =
            self.is_single_precision(case, [shift, modest].map(Transform::SpaceShift), "positions");
        if single { Cause::SinglePrecisionCoordinate } else { Cause::AbsolutePosition }
    }

    pub(super) fn speed(&mut self, verdict: Verdict) -> Cause {
        let Transform::Boost(velocity) = self.drawn.transform else {
            return Cause::LaboratoryVelocity;
        };
        let boost = |times: f64| Transform::Boost(velocity.map(|along| times * along));
        let mut case = self.drawn.base.case.clone();
        case.steps = case
            .steps
            .max(stable_steps(self.lab, &self.drawn.base.problem, &[boost(4.0)]) as usize);
        let [slow, middle, fast] =
            [1.0, 2.0, 4.0].map(|times| self.read(case.clone(), boost(times)));
        if let [Some(first), Some(second), Some(third)] = [&slow, &middle, &fast].map(Reading::size)
        {
            let (speed, power) = (velocity[0].hypot(velocity[1]), (third / first).log2() / 2.0);
            let growth =
                if power.is_finite() { format!(": about speed^{power:.1}") } else { String::new() };
            let sizes = [first, second, third]
                .map(|size| if size.is_finite() { small(size) } else { "a failure".into() });
            self.evidence.push(format!(
                "at 1, 2 and 4 times a speed of {} the defect is {}{growth}",
                brief(speed),
                sizes.join(", ")
            ));
        }
        // Rounding is a noisy function of the speed, and a wrong term a smooth one.
        if let (true, Reading::Compared(trial, before)) = (self.drawn.base.mesh_moves, &slow)
            && let Reading::Compared(_, after) = self.read(case, boost(1.0 + 1e-4))
            && !before.is_exact()
            && before.resampling.is_none()
            && largest_difference(&before.back[before.field], &after.back[before.field])
                > 0.2 * before.defect() * trial.base.scales[before.field]
        {
            self.evidence.push(
                "a change of 0.01% in the speed changes the defect entirely, as rounding does"
                    .into(),
            );
            return Cause::Cancellation;
        }
        if verdict == Verdict::Convergent && !self.drawn.base.mesh_moves {
            Cause::GridAtRest
        } else {
            Cause::LaboratoryVelocity
        }
    }

    pub(super) fn axes(&mut self) -> Cause {
        let (case, transform) = (self.drawn.base.case.clone(), self.drawn.transform.clone());
        if transform.symmetry() == galilei_core::Symmetry::Rotation
            && self.read(case.clone(), Transform::AxisSwap).is_exact()
        {
            self.evidence.push(
                "exchanging the axes is exact, so it is the reflection within the turn that fails"
                    .into(),
            );
            return Cause::OneSided;
        }
        let mut square = case.clone();
        square.axes = vec![
            if case.axes[0].spacing() > case.axes[1].spacing() {
                case.axes[0]
            } else {
                case.axes[1]
            };
            2
        ];
        if self.read(square, transform.clone()).is_exact() {
            self.evidence.push("the defect vanishes on a square grid of square cells".into());
            return Cause::WrongSpacing;
        }
        let sizes = [1, 4].map(|times| {
            self.read(Case { steps: case.steps * times, ..case.clone() }, transform.clone()).size()
        });
        let [Some(coarse), Some(fine)] = sizes else { return Cause::UnequalAxes };
        self.evidence.push(format!(
            "the defect stays on a square grid; with steps a quarter as long it goes from {} to {}",
            small(coarse),
            small(fine)
        ));
        if fine < 0.45 * coarse { Cause::Splitting } else { Cause::UnequalAxes }
    }
}
