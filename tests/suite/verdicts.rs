//! The verdicts that the paper's schemes, and the others, must get.

use galilei_checker::Symmetry::{Boost, Reflection, Scaling};
use galilei_checker::Verdict::{Convergent, Exact, SemiInvariant};
use galilei_checker::{Check, Claim, Comoving, Data, Problem, Scheme, Transform};
use galilei_core::{Factors, State};
use galilei_schemes::{exact, named};
use rayon::prelude::*;

use crate::snapshots::claimed;

#[test]
fn the_papers_schemes_get_their_verdicts_on_fifty_seeds() {
    let table = [
        ("ftcs", [Convergent, Exact, Exact]),
        ("convecting", [SemiInvariant, SemiInvariant, SemiInvariant]),
        ("lagrangian", [Exact, Exact, Exact]),
        ("adaptive", [Exact, SemiInvariant, Exact]),
        ("projection", [Exact, Exact, Exact]),
        ("projection-fixed", [Convergent, Exact, Exact]),
        ("projection-linear", [Exact, Exact, Exact]),
        ("projection-spline", [Exact, Exact, Exact]),
    ];
    (0..50).into_par_iter().for_each(|seed| {
        for (name, verdicts) in table {
            let scheme = named(name).unwrap();
            let outcome = claimed(&scheme).seed(seed).run().unwrap();
            assert!(
                outcome.findings.len() == 8 && outcome.holds() && outcome.solver_calls <= 200,
                "{outcome}"
            );
            for finding in &outcome.findings {
                let place = [Boost, Scaling, Reflection]
                    .iter()
                    .position(|&symmetry| symmetry == finding.symmetry);
                assert_eq!(
                    finding.verdict,
                    place.map_or(Exact, |place| verdicts[place]),
                    "{outcome}"
                );
                assert!(finding.order.is_none_or(|order| (order - 2.0).abs() < 0.1), "{outcome}");
            }
        }
    });
}

#[test]
fn the_shock_schemes_keep_their_claims_on_discontinuous_data() {
    let schemes = galilei_schemes::all()
        .into_iter()
        .filter(|scheme| ["fv-", "moving-"].iter().any(|start| scheme.name().starts_with(start)));
    schemes.collect::<Vec<_>>().par_iter().for_each(|scheme| {
        let outcome = claimed(scheme).data(Data::Shocks).run().unwrap();
        assert!(outcome.holds(), "{outcome}");
    });
}

#[test]
fn moving_meshes_are_exact_at_mach_100() {
    for name in ["moving-euler", "moving-shallow-water"] {
        let (scheme, boost) = (named(name).unwrap(), Transform::Boost([150.0, 0.0]));
        let problem = exact::shocks(scheme.equation()).unwrap().problem(64);
        let [rest, fast] = [problem.clone(), boost.problem(scheme.equation(), &[], &problem)]
            .map(|p| State::reached(&p, scheme.solve(&p).unwrap()).unwrap());
        let back = boost.inverse().state(scheme.equation(), fast);
        let values = |state: &State| {
            state.fields.values().flatten().chain(&state.axes[0].nodes).copied().collect::<Vec<_>>()
        };
        approx::assert_abs_diff_eq!(&values(&rest)[..], &values(&back)[..], epsilon = 1e-10);
    }
}

#[test]
fn the_comoving_wrapper_makes_any_fixed_grid_exact_under_boosts() {
    for name in ["weno5", "spectral-kdv", "fv-advection", "fv-euler", "fv-shallow-water-2d"] {
        let scheme = named(name).unwrap();
        let equation = scheme.equation().clone();
        let outcome = Check::new(equation.clone(), Comoving::new(equation, scheme).unwrap())
            .expect(Boost, Claim::Exact)
            .run()
            .unwrap();
        assert!(outcome.holds(), "{name}: {outcome}");
    }
}

/// A scheme that converges must land near the transformed exact solution, whatever the frame.
#[test]
fn each_transformation_maps_exact_solutions_to_exact_solutions() {
    for name in [
        "spectral",
        "spectral-kdv",
        "weno5",
        "heat-2d",
        "fv-advection-2d",
        "fv-shallow-water-2d",
        "fv-euler-2d",
    ] {
        let scheme = named(name).unwrap();
        let (equation, reference) = (scheme.equation(), exact::smooth(scheme.equation()).unwrap());
        let transforms = [
            Transform::TimeShift(3.0),
            Transform::SpaceShift([1.3, -0.4]),
            Transform::CellShift([5, 2]),
            Transform::Boost([0.7, -0.3]),
            Transform::Scaling(Factors::powers_of(1.7, equation.scalings()[0])),
            Transform::Units([2.3, 0.4, 5.0].into()),
            Transform::Reflection(0),
            Transform::AxisSwap,
            Transform::Rotation(1),
        ];
        let mut problem: Problem = reference.problem(64);
        problem.steps *= 2;
        let mut unchanged = State::initial(&problem);
        unchanged.time = problem.t1;
        for transform in
            transforms.iter().filter(|transform| equation.require(transform.symmetry()).is_ok())
        {
            let posed = transform.problem(equation, &[], &problem);
            let back = transform
                .inverse()
                .state(equation, State::reached(&posed, scheme.solve(&posed).unwrap()).unwrap());
            let share = reference.error_of(&back).mean / reference.error_of(&unchanged).mean;
            assert!(share < 0.05, "{name}, {transform}: the error is {share} of the change");
        }
    }
}
