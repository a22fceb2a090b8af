//! How the defect of a boost depends on its speed, and on particles that it carries over a seam.

use galilei_core::digits::brief;
use galilei_core::extent::largest_difference;
use galilei_core::{Transform, Verdict};

use super::inquiry::{Inquiry, Reading};
use super::parts::in_words;
use crate::judge::{Cause, Trial};
use crate::scheme::cases::{Case, stable_steps};

/// Rounding is a noisy function of the speed, and a wrong term a smooth one: only rounding moves by
/// this share of itself when the speed changes by 0.01%.
const NOISY: f64 = 0.2;

/// A particle that covers this share of its way to the seam stays clear of it, with its own motion.
const SHARE_OF_THE_WAY: f64 = 0.25;

pub(super) fn speed(inquiry: &mut Inquiry, verdict: Verdict) -> Cause {
    if let Some(short) = clear_of_the_seam(inquiry.drawn) {
        match inquiry.read(&short, inquiry.drawn.transform.clone()) {
            Reading::Unknown => return Cause::Unknown,
            reading if reading.is_exact() => {
                inquiry.note(
                    "the same boost is exact over a time in which no particle leaves the box",
                );
                return Cause::Seam;
            }
            _ => inquiry.note("it fails too over a time in which no particle leaves the box"),
        }
    }
    let (original, is_refined) =
        (&inquiry.drawn.original, verdict == Verdict::Broken && !inquiry.crashes);
    let velocity = inquiry.drawn.transform.change().velocity;
    let boost = |times: f64| Transform::boost(velocity.map(|along| times * along));
    let steps = stable_steps(&inquiry.solver.declared, &original.problem, &[boost(4.0)]) as usize;
    let case = Case { steps: steps.max(original.case.steps), ..original.case.clone() };

    let readings = [1.0, 2.0, 4.0].map(|times| inquiry.read(&case, boost(times)));
    if let [Some(slow), Some(middle), Some(fast)] = readings.each_ref().map(Reading::size) {
        inquiry.note(growth(velocity.into_iter().fold(0.0, f64::hypot), [slow, middle, fast]));
    }
    if original.mesh_moves
        && let Reading::Compared(trial, before) = &readings[0]
        && let Reading::Compared(_, after) = inquiry.read(&case, boost(1.0001))
        && !before.is_exact()
        && before.interpolation.is_none()
    {
        let field = before.field;
        let moved = largest_difference(&before.back[field], &after.back[field]);
        if moved > NOISY * before.defect() * trial.original.scales[field] {
            inquiry.note(
                "a change of 0.01% in the speed changes the defect entirely, as rounding does",
            );
            return Cause::Cancellation;
        }
    }
    // Refinement is the experiment that tells a fixed grid's truncation error from a fault.
    match verdict {
        Verdict::Convergent if !original.mesh_moves => Cause::GridAtRest,
        Verdict::Inconclusive if !original.mesh_moves => Cause::Unknown,
        _ if readings[0].size().is_none() && !is_refined => Cause::Unknown,
        _ => Cause::LaboratoryVelocity,
    }
}

/// If the boost carries particles through the ends of their periodic box, the case with steps so
/// short that it does not.
fn clear_of_the_seam(trial: &Trial<Case>) -> Option<Case> {
    let (case, velocity) = (&trial.original.case, trial.transform.change().velocity);
    let particles = trial.original.problem.particles.as_ref()?;
    let mut first_crossing = f64::INFINITY;
    for (axis, [origin, length]) in particles.period.iter().enumerate() {
        for position in &particles.positions {
            let way = (position[axis] - origin).min(origin + length - position[axis]);
            first_crossing = first_crossing.min(way / velocity[axis].abs());
        }
    }
    let duration = SHARE_OF_THE_WAY * first_crossing;
    (duration > 0.0 && first_crossing < case.duration).then(|| Case { duration, ..case.clone() })
}

fn growth(speed: f64, defects: [f64; 3]) -> String {
    let sizes = defects.map(in_words);
    let (speed, sizes) = (brief(speed), sizes.join(", "));
    let power = (defects[2] / defects[0]).log2() / 2.0;
    let law = if power.is_finite() { format!(": about speed^{power:.1}") } else { String::new() };
    format!("at 1, 2 and 4 times a speed of {speed} the defect is {sizes}{law}")
}
