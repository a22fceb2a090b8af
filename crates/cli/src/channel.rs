//! What the paper argues from: a channel flow's error against its bulk velocity.

use anyhow::{Context, Result};
use galilei_core::{Scheme, State, Transform};
use galilei_report::plot::{Mark, Plot, Scale, Series};
use galilei_report::{Channel, ChannelError};
use galilei_schemes::{BuiltIn, exact};

const SCHEMES: [&str; 3] = ["channel-2d", "convecting-channel-2d", "comoving-channel-2d"];
const VELOCITIES: [f64; 6] = [0.0, 0.5, 1.0, 2.0, 4.0, 8.0];

/// Nothing, if none of the schemes is one of the channel's.
pub(crate) fn against_bulk_velocity(schemes: &[BuiltIn]) -> Result<Option<Channel>> {
    let (mut errors, mut series) = (Vec::new(), Vec::new());
    for scheme in schemes.iter().filter(|scheme| SCHEMES.contains(&scheme.name())) {
        let mut points = Vec::new();
        for velocity in VELOCITIES {
            let error = error(scheme, velocity).with_context(|| scheme.name().to_owned())?;
            points.push([velocity, error]);
            errors.push(ChannelError {
                scheme: scheme.name().into(),
                velocity,
                relative_error: error,
            });
        }
        series.push(Series::new(scheme.name(), Mark::Both, points));
    }
    let plot = Plot {
        name: "channel-error".into(),
        title: "A wave in a channel".into(),
        x: Scale::linear("bulk velocity U"),
        y: Scale::log("largest error / amplitude"),
        series,
    };
    Ok((!errors.is_empty()).then_some(Channel { errors, plot }))
}

/// The wave, run with the fluid and the walls moving at a velocity, and transformed back.
fn error(scheme: &BuiltIn, velocity: f64) -> Result<f64> {
    let equation = scheme.equation();
    let reference = exact::channel_wave(equation)
        .context("it is not for `navier-stokes`")?
        .on_grids(scheme.grids());
    let (original, boost) = (reference.problem(Channel::CELLS), Transform::Boost([velocity, 0.0]));
    let mut problem = boost.problem(equation, &[], &original);
    problem.steps = problem.steps.max(equation.least_steps(&[], &problem).ceil() as usize);
    let state = State::reached(&problem, scheme.solve(&problem)?)?;
    let at_the_end = reference.fields(problem.t1, &original.axes);
    let amplitude = at_the_end.values().flatten().fold(0.0, |most, value| value.abs().max(most));
    Ok(reference.error_of(&boost.inverse().state(equation, state)).max / amplitude)
}
