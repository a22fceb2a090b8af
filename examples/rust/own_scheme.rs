use galilei_checker::{Check, Claim, Problem, Solution, SolveError, Symmetry, equations};

fn my_scheme(problem: &Problem) -> Result<Solution, SolveError> {
    let (n, h, dt) = (problem.cells(), problem.axes[0].spacing(), problem.dt());
    let (nu, mut u) = (problem.parameters["nu"], problem.fields["u"].clone());
    for _ in 0..problem.steps {
        let step = |i: usize| {
            let (w, c, e) = (u[(i + n - 1) % n], u[i], u[(i + 1) % n]);
            c + dt * (nu * (w + e - 2.0 * c) / (h * h) - c * (e - w) / (2.0 * h))
        };
        u = (0..n).map(step).collect();
    }
    Ok(Solution::new([("u", u)]))
}

#[test]
fn keeps_the_symmetries_of_burgers() {
    Check::new(equations::burgers(), my_scheme)
        .expect(Symmetry::Boost, Claim::ConvergentAt(2.0))
        .assert();
}
