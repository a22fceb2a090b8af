//! An equation of one's own: u_t + u u_x + a u_xx + b u_xxxx = 0.

use galilei_checker::{
    Check, Claim, Comoving, Dimension, Equation, Problem, Quantity, Solution, SolveError, StepRule,
    Symmetry,
};

fn kuramoto_sivashinsky() -> Equation {
    Equation::new("kuramoto-sivashinsky", 1)
        .field(Quantity::velocity("u", 0))
        .parameter(Quantity::positive("a", Dimension::new(2, -1, 0)).within(0.02, 0.05))
        .parameter(Quantity::positive("b", Dimension::new(4, -1, 0)).within(1e-3, 2e-3))
        .step_rule(StepRule::cfl(0.4).limit("a", 0.2).limit("b", 0.1))
}

fn centred(problem: &Problem) -> Result<Solution, SolveError> {
    let (n, h, dt) = (problem.cells(), problem.axes[0].spacing(), problem.dt());
    let (a, b) = (problem.parameters["a"] / h.powi(2), problem.parameters["b"] / h.powi(4));
    let mut u = problem.fields["u"].clone();
    for _ in 0..problem.steps {
        let padded = [&u[n - 2..], &u, &u[..2]].concat();
        for (u, s) in u.iter_mut().zip(padded.windows(5)) {
            let second = s[1] + s[3] - 2.0 * s[2];
            let fourth = s[0] + s[4] - 4.0 * (s[1] + s[3]) + 6.0 * s[2];
            *u -= dt * (s[2] * (s[3] - s[1]) / (2.0 * h) + a * second + b * fourth);
        }
    }
    Ok(Solution::new([("u", u)]))
}

#[test]
fn a_fixed_grid_keeps_boosts_to_second_order() {
    Check::new(kuramoto_sivashinsky(), centred)
        .expect(Symmetry::Boost, Claim::ConvergentAt(2.0))
        .assert();
}

#[test]
fn the_frame_of_the_mean_velocity_keeps_them_exactly() {
    let scheme = Comoving::new(kuramoto_sivashinsky(), centred).unwrap();
    Check::new(kuramoto_sivashinsky(), scheme).expect(Symmetry::Boost, Claim::Exact).assert();
}

#[test]
fn two_coefficients_leave_no_scaling() {
    let refusal = Check::new(kuramoto_sivashinsky(), centred).only([Symmetry::Scaling]).run();
    assert!(refusal.unwrap_err().to_string().contains("every rescaling changes"));
}
