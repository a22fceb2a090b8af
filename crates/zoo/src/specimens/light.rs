//! Maxwell's equations on Yee's grid, and the wave equation, both by leapfrog.

use galilei_checker::{Cause, Claim, Problem, Solution, Symmetry};
use galilei_core::Grids;

use super::lattice::built_in;
use super::parts::{Answer, at, grid};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    SpeedNotSquared,
    SlowAlongZ,
    CurlLacksASign,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Cause::*, Symmetry::*};
    let yee = |name: &str, dimensions, bug| {
        let grids = Grids { staggered: true, ..Grids::default() };
        Specimen::sound(name, built_in("maxwell", dimensions), move |p: &Problem| maxwell(p, bug))
            .on(grids)
    };
    let across = |name, bug| yee(name, 1, bug).claiming(Exchange, Claim::Exact);
    let string = |name: &str, bug| {
        Specimen::sound(name, built_in("wave", 1), move |p: &Problem| wave(p, bug))
            .on(Grids::default())
    };
    vec![
        across("light along a line", None),
        yee("light in a plane", 2, None),
        yee("light in space", 3, None),
        string("a string", None),
        across("one polarisation is 1% slower", Some(Bug::SlowAlongZ))
            .breaking(Exchange, UnequalAxes),
        yee("a term of a curl has the wrong sign", 2, Some(Bug::CurlLacksASign))
            .breaking(AxisSwap, UnequalAxes),
        yee("light with c for c²", 1, Some(Bug::SpeedNotSquared)).breaking(Units, MixedDimensions),
        string("a string with c for c²", Some(Bug::SpeedNotSquared))
            .breaking(Units, MixedDimensions),
    ]
}

fn square_of_the_speed(problem: &Problem, bug: Option<Bug>) -> f64 {
    problem.parameters["c"].powi(if bug == Some(Bug::SpeedNotSquared) { 1 } else { 2 })
}

fn wave(problem: &Problem, bug: Option<Bug>) -> Answer {
    let ((n, h, dt), square) = (grid(problem), square_of_the_speed(problem, bug));
    let [mut q, mut rate] = ["q", "q_t"].map(|name| problem.fields[name].clone());
    for _ in 0..problem.steps {
        (0..n).for_each(|i| q[i] += 0.5 * dt * rate[i]);
        (0..n).for_each(|i| {
            rate[i] += dt * square * (at(&q, i, -1) + at(&q, i, 1) - 2.0 * q[i]) / (h * h)
        });
        (0..n).for_each(|i| q[i] += 0.5 * dt * rate[i]);
    }
    Ok(Solution::new([("q", q), ("q_t", rate)]))
}

/// Adds `factor` times the curl of a field. From edges to faces the differences look ahead.
fn add_curl(
    problem: &Problem,
    to: &mut [Vec<f64>; 3],
    of: &[Vec<f64>; 3],
    looks_ahead: bool,
    factor: impl Fn(usize, usize) -> f64,
) {
    let shape = problem.shape();
    for (axis, &count) in shape.iter().enumerate() {
        let stride: usize = shape[axis + 1..].iter().product();
        for (component, source, sign) in
            [((axis + 2) % 3, (axis + 1) % 3, 1.0), ((axis + 1) % 3, (axis + 2) % 3, -1.0)]
        {
            let weight = sign * factor(component, axis) / problem.axes[axis].spacing();
            for (point, value) in to[component].iter_mut().enumerate() {
                let place = point / stride % count;
                let next = (place + if looks_ahead { 1 } else { count - 1 }) % count;
                let difference =
                    of[source][point - place * stride + next * stride] - of[source][point];
                *value += weight * if looks_ahead { difference } else { -difference };
            }
        }
    }
}

fn maxwell(problem: &Problem, bug: Option<Bug>) -> Answer {
    let names = [["ex", "ey", "ez"], ["bx", "by", "bz"]];
    let [mut e, mut b] = names.map(|names| names.map(|name| problem.fields[name].clone()));
    let (dt, square) = (problem.dt(), square_of_the_speed(problem, bug));
    let spoilt = |component: usize, axis: usize| match (bug, component, axis) {
        (Some(Bug::SlowAlongZ), 2, _) => 0.98,
        (Some(Bug::CurlLacksASign), 0, 1) => -1.0,
        _ => 1.0,
    };
    for _ in 0..problem.steps {
        add_curl(problem, &mut b, &e, true, |_, _| -0.5 * dt);
        add_curl(problem, &mut e, &b, false, |component, axis| {
            spoilt(component, axis) * square * dt
        });
        add_curl(problem, &mut b, &e, true, |_, _| -0.5 * dt);
    }
    Ok(Solution::new(names.concat().into_iter().zip(e.into_iter().chain(b))))
}
