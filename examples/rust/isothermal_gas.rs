//! A system of one's own: an isothermal gas with the sound speed c, which carries a tracer s.

use galilei_checker::{
    Check, Data, Dimension, Equation, Problem, Quantity, Solution, SolveError, StepRule,
};

fn isothermal_gas() -> Equation {
    Equation::new("isothermal-gas", 1)
        .field(Quantity::positive("rho", Dimension::new(-3, 0, 1)))
        .field(Quantity::velocity("u", 0))
        .field(Quantity::scalar("s", Dimension::NONE).within(0.0, 1.0))
        // A speed with no direction: boosts and reflections leave it alone.
        .parameter(Quantity::positive("c", Dimension::VELOCITY))
        .step_rule(StepRule::cfl(0.4).wave_speed([("c", 1.0)]))
}

fn rusanov(problem: &Problem) -> Result<Solution, SolveError> {
    let (n, c) = (problem.cells(), problem.parameters["c"]);
    let ratio = problem.dt() / problem.axes[0].spacing();
    let [rho, u, s] = ["rho", "u", "s"].map(|name| &problem.fields[name]);
    let mut q: Vec<[f64; 3]> = (0..n).map(|i| [rho[i], rho[i] * u[i], rho[i] * s[i]]).collect();
    let physical = |[rho, m, s]: [f64; 3]| [m, m * (m / rho) + c * c * rho, s * (m / rho)];
    for _ in 0..problem.steps {
        let face = |i: usize| {
            let (left, right) = (q[i], q[(i + 1) % n]);
            let speed = (left[1] / left[0]).abs().max((right[1] / right[0]).abs()) + c;
            [0, 1, 2].map(|k| physical(left)[k] + physical(right)[k] - speed * (right[k] - left[k]))
        };
        let flux: Vec<[f64; 3]> = (0..n).map(face).collect();
        for i in 0..n {
            q[i] =
                [0, 1, 2].map(|k| q[i][k] - 0.5 * ratio * (flux[i][k] - flux[(i + n - 1) % n][k]));
        }
    }
    let column = |value: fn(&[f64; 3]) -> f64| q.iter().map(value).collect();
    Ok(Solution::new([
        ("rho", column(|q| q[0])),
        ("u", column(|q| q[1] / q[0])),
        ("s", column(|q| q[2] / q[0])),
    ]))
}

#[test]
fn keeps_its_symmetries_through_shocks() {
    Check::new(isothermal_gas(), rusanov).data(Data::Shocks).assert();
}
