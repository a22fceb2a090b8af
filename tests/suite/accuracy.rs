//! The built-in schemes against independent values and exact solutions.

use approx::assert_abs_diff_eq;
use galilei_core::{Axis, Problem, ProblemError, Scheme, SolveError, State};
use galilei_schemes::{exact, named};
use serde_json::Value;

fn fixture(name: &str) -> Value {
    let path = crate::harness::fixture(&format!("{name}.json"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    serde_json::from_value(value.clone()).unwrap()
}

fn run(name: &str, problem: &Problem) -> Result<State, SolveError> {
    State::reached(problem, named(name).unwrap().solve(problem)?)
}

#[test]
fn the_exact_solution_matches_the_reference() {
    let cases = fixture("exact-solution")["cases"].as_array().unwrap().clone();
    assert_eq!(cases.len(), 8);
    for case in cases {
        let (nu, t) = (case["nu"].as_f64().unwrap(), case["t"].as_f64().unwrap());
        for (x, u) in numbers(&case["x"]).into_iter().zip(numbers(&case["u"])) {
            assert_abs_diff_eq!(exact::burgers_sine(nu, t, x), u, epsilon = 1e-12);
        }
    }
}

#[test]
fn the_papers_schemes_match_the_reference() {
    let schemes = fixture("paper-case")["schemes"].as_object().unwrap().clone();
    assert_eq!(schemes.len(), 8);
    for (name, reference) in schemes {
        if name != "adaptive" {
            let state = run(&name, &exact::paper_problem(64)).unwrap();
            assert_abs_diff_eq!(
                &state.axes[0].nodes[..],
                &numbers(&reference["x"])[..],
                epsilon = 1e-11
            );
            assert_abs_diff_eq!(
                &state.fields["u"][..],
                &numbers(&reference["u"])[..],
                epsilon = 1e-11
            );
        }
        for (nodes, expected) in reference["max_error"].as_object().unwrap() {
            let state = run(&name, &exact::paper_problem(nodes.parse().unwrap())).unwrap();
            let ratio = exact::paper_case().error_of(&state).max / expected.as_f64().unwrap();
            // The reference errors have four digits.
            let allowed = if name == "adaptive" { 0.05 } else { 1e-3 };
            assert!((ratio - 1.0).abs() < allowed, "{name} on {nodes} nodes: ratio {ratio}");
        }
    }
}

#[test]
fn each_scheme_reaches_its_design_order() {
    for scheme in galilei_schemes::all() {
        let reference = scheme.reference().unwrap();
        let error = |cells| reference.error(&scheme, &reference.problem(cells)).unwrap().mean;
        let (coarse, design) = match scheme.name() {
            "projection-linear" => (128, 1.0),
            "weno5" => (64, 5.0),
            "spectral" => (16, 8.0),
            "spectral-kdv" => (48, 8.0),
            "sph-3d" => (8, 2.0),
            "sph" | "sph-2d" | "lagrangian-nodes" | "fem-heat-2d" => (16, 2.0),
            name if name.starts_with("mesh-") => (16, 1.0),
            "fv-euler-3d" => (32, 2.0),
            _ if scheme.equation().dimensions == 3 => (12, 2.0),
            _ if scheme.equation().name == "navier-stokes" => (24, 2.0),
            _ if scheme.equation().dimensions == 2 => (64, 2.0),
            _ => (256, 2.0),
        };
        let order = (error(coarse) / error(2 * coarse)).log2();
        assert!(order > design - 0.2, "{}: order {order}", scheme.name());
    }
}

#[test]
fn the_shock_schemes_converge_to_the_riemann_solutions() {
    for name in ["fv-euler", "moving-euler", "fv-shallow-water", "moving-shallow-water"] {
        let scheme = named(name).unwrap();
        let reference = exact::shocks(scheme.equation()).unwrap();
        let error = |cells| reference.error(&scheme, &reference.problem(cells)).unwrap().mean;
        let (coarse, fine) = (error(200), error(1600));
        assert!(fine < 2e-3 && (coarse / fine).log2() / 3.0 > 0.7, "{name}: {coarse}, {fine}");
    }
}

#[test]
fn moving_meshes_conserve_to_round_off() {
    let totals = |state: &State| {
        let (axis, mut totals) = (&state.axes[0], [0.0; 3]);
        for (i, density) in state.fields.values().next().unwrap().iter().enumerate() {
            let volume = (axis.node(i as isize + 1) - axis.node(i as isize - 1)) / 2.0;
            let u = state.fields["u"][i];
            let energy = state.fields.get("p").map_or(0.0, |p| p[i] / 0.4 + 0.5 * density * u * u);
            for (total, amount) in totals.iter_mut().zip([*density, density * u, energy]) {
                *total += volume * amount;
            }
        }
        totals
    };
    for name in ["moving-euler", "moving-shallow-water"] {
        let mut problem = exact::shocks(named(name).unwrap().equation()).unwrap().problem(100);
        problem.fields["u"].iter_mut().enumerate().for_each(|(i, u)| *u = 0.3 + 0.001 * i as f64);
        let (before, after) =
            (totals(&State::initial(&problem)), totals(&run(name, &problem).unwrap()));
        assert_abs_diff_eq!(&before[..], &after[..], epsilon = 1e-13);
    }
}

#[test]
fn bad_input_is_a_typed_error_with_its_values() {
    let good = exact::paper_problem(8);
    let on = |nodes: &[f64]| {
        let mut problem = good.clone().with_field("u", vec![0.5; nodes.len()]);
        problem.axes = vec![Axis::with_nodes(nodes.to_vec(), 0.0, 4.0)];
        problem
    };
    let cases = [
        (good.clone().with_parameter("nu", -1.0), "`nu` is -1"),
        (good.clone().with_field("u", vec![f64::NAN; 8]), "`u[0]` is NaN"),
        (good.clone().with_field("u", vec![0.0; 7]), "7 values; the grid has 8"),
        (on(&[1.0, 2.0]), "2 nodes; at least 3"),
        (on(&[1.0, 3.0, 2.0]), "node 1 is at 3, and the next is at 2"),
    ];
    for scheme in galilei_schemes::all()
        .iter()
        .filter(|s| *s.equation() == galilei_core::equations::burgers() && s.grids().is_plain())
    {
        for (problem, message) in &cases {
            let error = scheme.solve(problem).unwrap_err();
            assert!(
                matches!(error, SolveError::Problem(_)) && error.to_string().contains(message),
                "{error}"
            );
        }
    }
    let uneven = run("ftcs", &on(&[0.5, 1.0, 3.0]));
    assert!(matches!(uneven, Err(SolveError::Problem(ProblemError::NotUniform { node: 1, .. }))));
}

#[test]
fn crossed_nodes_and_blow_ups_are_errors() {
    let mut problem = exact::paper_problem(64).with_parameter("nu", 0.0);
    (problem.t1, problem.steps) = (2.0, 200);
    let crossed = run("lagrangian", &problem);
    assert!(
        matches!(crossed, Err(SolveError::NodesCrossed { step: 101, node: 31 | 32, .. })),
        "{crossed:?}"
    );
    // Particles that fly apart stop feeling each other, and stay finite.
    for scheme in galilei_schemes::all().iter().filter(|scheme| !scheme.name().starts_with("sph")) {
        let mut unstable = scheme.reference().unwrap().problem(16);
        (unstable.t1, unstable.steps) = (1e6, 400);
        let result = scheme.solve(&unstable);
        let stopped =
            matches!(result, Err(SolveError::BlowUp { .. } | SolveError::NodesCrossed { .. }));
        // An integrating factor damps Burgers' equation at any step.
        assert!(stopped || scheme.name() == "spectral", "{}", scheme.name());
    }
}
