//! The built-in schemes on real grids, as they are and with a slip in the code around them.

use galilei_checker::{Cause, Claim, Problem, Scheme, Symmetry};
use galilei_schemes::BuiltIn;

use super::parts::Answer;
use crate::Specimen;

type Wrapper = fn(&BuiltIn, &Problem) -> Answer;

pub(super) fn specimens() -> Vec<Specimen> {
    use Cause::*;
    use Symmetry::{AxisSwap, Boost, Reflection, TimeInversion};
    let sound = [
        "channel-2d",
        "comoving-channel-2d",
        "fv-basin-2d",
        "fv-mhd",
        "vorticity-2d",
        "fem-heat-3d",
        "mesh-advection-3d",
        "lagrangian-nodes",
        "sph",
    ];
    let mut specimens: Vec<_> =
        sound.map(|name| around(name, name, |host, p| host.solve(p))).into();
    specimens.extend([
        around("a channel whose far wall never slides", "channel-2d", far_wall_at_rest)
            .breaking(Reflection, Boundary),
        around(
            "a co-moving channel that leaves its walls behind",
            "comoving-channel-2d",
            walls_follow_the_fluid,
        )
        .claiming(Boost, Claim::Exact)
        .breaking(Boost, LaboratoryVelocity),
        around("B added to the velocity as if it were a polar vector", "fv-mhd", field_pushes)
            .breaking(Reflection, OneSided),
        around("vorticity of one sign is damped more", "vorticity-2d", cyclones_decay)
            .breaking(Reflection, OneSided),
        around("w rounded to single precision", "navier-stokes-3d", w_in_single)
            .breaking(AxisSwap, UnequalAxes),
        around("the end nodes take their neighbours' speed", "lagrangian-nodes", ends_follow)
            .breaking(TimeInversion, Cause::TimeInversion),
    ]);
    specimens
}

fn around(name: &str, host: &str, wrapper: Wrapper) -> Specimen {
    let host = galilei_schemes::named(host).expect("it is built in");
    let (claims, grids) = (host.claims().to_vec(), host.grids().clone());
    let specimen =
        Specimen::sound(name, host.equation().clone(), move |p: &Problem| wrapper(&host, p));
    Specimen { claims, ..specimen }.on(grids)
}

fn with_walls(problem: &Problem, speed: impl Fn(usize, f64) -> f64) -> Problem {
    let mut problem = problem.clone();
    for (side, end) in problem.axes[1].ends.iter_mut().flatten().enumerate() {
        if let Some(u) = end.values.get_mut("u") {
            *u = speed(side, *u);
        }
    }
    problem
}

fn far_wall_at_rest(host: &BuiltIn, problem: &Problem) -> Answer {
    host.solve(&with_walls(problem, |side, u| if side == 1 { 0.0 } else { u }))
}

/// The walls keep the speeds that they have in the original frame, in the frame that moves.
fn walls_follow_the_fluid(host: &BuiltIn, problem: &Problem) -> Answer {
    let mean = problem.fields["u"].iter().sum::<f64>() / problem.cells() as f64;
    host.solve(&with_walls(problem, |_, u| u + mean))
}

fn field_pushes(host: &BuiltIn, problem: &Problem) -> Answer {
    let mut solution = host.solve(problem)?;
    let (by, rho) = (&problem.fields["by"], &problem.fields["rho"]);
    solution.fields["v"]
        .iter_mut()
        .zip(by.iter().zip(rho))
        .for_each(|(v, (by, rho))| *v += 1e-4 * by / rho.sqrt());
    Ok(solution)
}

fn cyclones_decay(host: &BuiltIn, problem: &Problem) -> Answer {
    let mut solution = host.solve(problem)?;
    solution.fields["omega"].iter_mut().for_each(|omega| *omega -= 1e-5 * omega.max(0.0));
    Ok(solution)
}

fn w_in_single(host: &BuiltIn, problem: &Problem) -> Answer {
    let mut solution = host.solve(problem)?;
    solution.fields["w"].iter_mut().for_each(|w| *w = f64::from(*w as f32));
    Ok(solution)
}

/// Viscosity then holds back a uniform stretching, which time inversion adds.
fn ends_follow(host: &BuiltIn, problem: &Problem) -> Answer {
    let mut solution = host.solve(problem)?;
    let (u, x) = (&mut solution.fields["u"], solution.positions.as_ref().expect("they move"));
    let (last, spread) = (u.len() - 1, problem.parameters["nu"] * (problem.t1 - problem.t0));
    for (end, next) in [(0, 1), (last, last - 1)] {
        u[end] += (u[next] - u[end]) * spread.sqrt() / (x[next][0] - x[end][0]).abs();
    }
    Ok(solution)
}
