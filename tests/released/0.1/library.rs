//! Every public item of the core, checker and scheme crates, as a program outside them uses it.

use std::collections::{BTreeSet, HashSet};
use std::error::Error;
use std::f64::consts::TAU;
use std::fmt::{Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Duration;

use galilei_checker::{
    Axis, Cause, Check, CheckError, Claim, Comoving, Counterexample, Data, Diagnosis, Dimension,
    Equation, EquationError, Factors, Finding, Frames, Initial, Kind, Limit, Limits, Named,
    Outcome, Precision, Problem, ProblemError, Quantity, Sample, Scheme, Solution, SolveError,
    StepRule, Symmetry, Transform, UnknownName, Verdict, equations,
};
use galilei_core::State;
use galilei_schemes::exact::{self, Errors, Reference};
use galilei_schemes::{BuiltIn, named};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn plain<T: Clone + Debug + PartialEq + Send + Sync>(value: &T) {
    assert_eq!(&value.clone(), value);
}

fn stored<T: Clone + Debug + PartialEq + Send + Sync + Serialize + DeserializeOwned>(value: &T) {
    assert_eq!(&serde_json::from_value::<T>(serde_json::to_value(value).unwrap()).unwrap(), value);
}

fn spelt<T: Copy + Serialize>(values: &[T]) -> String {
    serde_json::to_string(values).unwrap().replace(['"', '[', ']'], "").replace(',', " ")
}

fn message(error: impl Error + Send + Sync + 'static) -> String {
    error.to_string()
}

fn shown(value: impl Display) -> String {
    value.to_string()
}

#[test]
fn the_checker_gives_the_cores_own_types() {
    let _: Option<(galilei_core::Axis, galilei_core::Claim, galilei_core::Dimension)> =
        None::<(Axis, Claim, Dimension)>;
    let _: Option<(galilei_core::Equation, galilei_core::EquationError, galilei_core::Factors)> =
        None::<(Equation, EquationError, Factors)>;
    let _: Option<(galilei_core::Kind, galilei_core::Named<u8>, galilei_core::Problem)> =
        None::<(Kind, Named<u8>, Problem)>;
    let _: Option<(galilei_core::ProblemError, galilei_core::Quantity, galilei_core::Solution)> =
        None::<(ProblemError, Quantity, Solution)>;
    let _: Option<(galilei_core::SolveError, galilei_core::StepRule, galilei_core::Symmetry)> =
        None::<(SolveError, StepRule, Symmetry)>;
    let _: Option<(galilei_core::Transform, galilei_core::UnknownName, galilei_core::Verdict)> =
        None::<(Transform, UnknownName, Verdict)>;
    let _: Option<galilei_core::Comoving<&dyn galilei_core::Scheme>> =
        None::<Comoving<&dyn Scheme>>;
    assert_eq!(galilei_core::equations::burgers(), equations::burgers());
}

#[test]
fn names() {
    use Symmetry::*;
    let symmetries = [
        TimeShift, SpaceShift, CellShift, Boost, Scaling, Units, Reflection, AxisSwap, Rotation,
        Composite,
    ];
    assert_eq!(
        spelt(&symmetries),
        "time-shift space-shift cell-shift boost scaling units reflection axis-swap rotation composite"
    );
    for symmetry in symmetries {
        assert!(Symmetry::ALL.contains(&symmetry) && shown(symmetry) == symmetry.name());
        assert_eq!(symmetry.name().parse(), Ok::<_, EquationError>(symmetry));
        stored(&symmetry);
    }
    assert!(symmetries.is_sorted() && HashSet::from(symmetries).len() == 10);
    assert_eq!([Boost, Units].map(Symmetry::default_claim), [Claim::Convergent, Claim::Exact]);

    let claims = [
        Claim::Bitwise,
        Claim::Exact,
        Claim::SemiInvariant,
        Claim::Convergent,
        Claim::ConvergentAt(1.5),
        Claim::Broken,
    ];
    assert_eq!(spelt(&claims), "bitwise exact semi-invariant convergent convergent:1.5 broken");
    for claim in claims {
        assert_eq!(shown(claim).parse(), Ok::<_, UnknownName>(claim));
        assert_eq!(Claim::try_from(String::from(claim)), Ok(claim));
        stored(&claim);
    }
    let verdicts = [
        Verdict::Exact,
        Verdict::SemiInvariant,
        Verdict::Convergent,
        Verdict::Broken,
        Verdict::Inconclusive,
    ];
    assert_eq!(spelt(&verdicts), "exact semi-invariant convergent broken inconclusive");
    assert!(verdicts.is_sorted() && BTreeSet::from(verdicts).len() == 5);
    assert_eq!(shown(Claim::Bitwise.weakest_verdict()), "exact");
    stored(&Verdict::Broken);

    assert_eq!(spelt(&[Precision::default(), Precision::F64, Precision::F32]), "f64 f64 f32");
    assert_eq!(shown(Precision::F32).parse(), Ok::<_, UnknownName>(Precision::F32));
    assert_eq!(
        ["smooth".parse(), shown(Data::Shocks).parse()],
        [Ok(Data::Smooth), Ok(Data::Shocks)]
    );
    assert_eq!(Data::default(), Data::Smooth);

    let causes = [
        Cause::NotRepeatable,
        Cause::SinglePrecisionClock,
        Cause::AbsoluteTime,
        Cause::SinglePrecisionCoordinate,
        Cause::AbsolutePosition,
        Cause::Seam,
        Cause::CellIndex,
        Cause::GridAtRest,
        Cause::LaboratoryVelocity,
        Cause::Cancellation,
        Cause::HardCodedConstant,
        Cause::MixedDimensions,
        Cause::SchemeParameter,
        Cause::OneSided,
        Cause::OrderOfOperations,
        Cause::WrongSpacing,
        Cause::Splitting,
        Cause::UnequalAxes,
        Cause::Combination,
    ];
    assert_eq!(
        spelt(&causes),
        "not-repeatable single-precision-clock absolute-time single-precision-coordinate \
         absolute-position seam cell-index grid-at-rest laboratory-velocity cancellation \
         hard-coded-constant mixed-dimensions scheme-parameter one-sided order-of-operations \
         wrong-spacing splitting unequal-axes combination"
    );
    assert_eq!(causes.map(shown).into_iter().collect::<HashSet<_>>().len(), causes.len());
    stored(&Cause::Seam);
}

#[test]
fn named_values() {
    let mut values: Named<f64> = [("b", 1.0), ("a", 2.0)].into_iter().collect();
    values.set(String::from("c"), 3.0);
    values["a"] += 1.0;
    *values.get_mut("b").unwrap() += 1.0;
    values.values_mut().for_each(|value| *value *= 2.0);
    assert_eq!((values["a"], values.get("b"), values.get("z")), (6.0, Some(&4.0), None));
    assert_eq!((values.iter().len(), values.values().len()), (3, 3));
    assert_eq!(values.map(|value| *value as u8).into_iter().next(), Some(("b".into(), 4)));
    assert_ne!(values, Named::default());
    assert_eq!(serde_json::to_string(&values).unwrap(), r#"{"b":4.0,"a":6.0,"c":6.0}"#);
    assert_eq!(serde_json::from_str::<Named<u8>>(r#"{"k":1}"#).unwrap()["k"], 1);
}

#[test]
fn equations_and_quantities() {
    const VISCOSITY: Dimension = Dimension::new(2, -1, 0);
    let Dimension { length, time, mass, .. } = VISCOSITY;
    assert_eq!(
        ([length, time, mass], Dimension::VELOCITY.powers()),
        ([2_i8, -1, 0], [1_i32, -1, 0])
    );
    assert_eq!(Dimension::default(), Dimension::NONE);

    let Quantity { name, dimension, kind, range, .. } =
        Quantity::velocity("u", 0).within(-2.0, 2.0);
    assert_eq!((&name[..], dimension, kind), ("u", Dimension::VELOCITY, Kind::Velocity(0)));
    assert_eq!((range, Quantity::velocity("v", 1).axis()), ([-2.0, 2.0], Some(1)));
    let nu = Quantity::positive("nu", VISCOSITY).fixed(0.1);
    let tracer = Quantity::scalar("s", Dimension::NONE);
    assert_eq!([nu.kind, tracer.kind], [Kind::Positive, Kind::Scalar]);

    let rule = StepRule::cfl(0.3).wave_speed([("s", 1.0)]).limit("nu", 0.1);
    let StepRule { cfl, wave_speed, limits, .. } = rule.clone();
    assert_eq!((cfl, wave_speed["s"], limits["nu"], StepRule::default().cfl), (0.3, 1.0, 0.1, 0.4));
    let equation = Equation::new("mine", 1)
        .field(Quantity::velocity("u", 0))
        .field(tracer)
        .parameter(nu)
        .step_rule(rule)
        .without(Symmetry::Reflection, "the wind");
    stored(&equation.fields[0]);
    stored(&equation);
    let Equation { name, dimensions, fields, parameters, step_rule, .. } = equation.clone();
    assert_eq!((&name[..], dimensions, fields.len(), parameters.len()), ("mine", 1, 2, 1));
    assert_eq!((step_rule.cfl, equation.quantities().count()), (0.3, 3));
    assert_eq!((equation.validate(&[]), equation.scalings()), (Ok(()), vec![[1, 2, 0]]));
    assert_eq!(equation.symmetries().len(), 7);
    let Err(EquationError::Lacks { equation: _, symmetry: Symmetry::Reflection, reason }) =
        equation.require(Symmetry::Reflection)
    else {
        panic!("it should lack reflections")
    };
    assert_eq!(reason, "the wind");
    let problem = Problem::new("mine", vec![Axis::uniform(4, 0.0, 4.0)], [0.0, 3.0], 1)
        .with_field("u", vec![1.0; 4])
        .with_field("s", vec![2.0; 4])
        .with_parameter("nu", 0.1);
    assert_eq!((equation.wave_speed(&problem), equation.least_steps(&[], &problem)), (2.0, 30.0));

    let built_in = [
        equations::burgers(),
        equations::inviscid_burgers(),
        equations::advection(),
        equations::heat(),
        equations::kdv(),
        equations::shallow_water(),
        equations::euler(),
    ];
    for equation in built_in {
        assert!(equations::NAMES.contains(&equation.name.as_str()));
        assert_eq!(equations::named(&equation.name, 1), Ok(equation));
    }
    let planar = equations::named("euler", 2).unwrap();
    assert_eq!(planar.symmetries().len(), 10);
    assert!(planar.quantities().map(|q| &q.name).eq(["rho", "u", "v", "p", "gamma"]));
}

#[test]
fn problems_and_solutions() {
    let axis = Axis::uniform(4, 1.0, 8.0);
    let Axis { origin, length, nodes, .. } = axis.clone();
    assert_eq!(Axis::with_nodes(nodes, origin, length), axis);
    assert_eq!((axis.cells(), axis.spacing(), axis.node(-1), axis.nodes[0]), (4, 2.0, 0.0, 2.0));

    let problem = Problem::new("burgers", vec![axis], [1.0, 2.0], 4)
        .with_parameter("nu", 0.1)
        .with_field("u", vec![1.0, 2.0, 3.0, 4.0]);
    assert_eq!((problem.dt(), problem.shape(), problem.cells()), (0.25, vec![4], 4));
    assert_eq!(problem.validate(&equations::burgers()), Ok(()));
    let Problem { equation, t0, t1, steps, axes, parameters, fields, .. } = problem.clone();
    assert_eq!((&equation[..], t0, t1, steps, parameters["nu"]), ("burgers", 1.0, 2.0, 4, 0.1));

    let solution = Solution::new(fields.clone()).on_nodes(vec![vec![3.0, 5.0, 7.0, 9.0]]);
    assert_eq!((solution.validate(&problem), &solution.fields), (Ok(()), &fields));
    assert_eq!(Solution::new([("u", vec![0.0])]).nodes, None);
    let State { time, axes: moved, fields: same, mesh_moved, .. } =
        State::reached(&problem, solution.clone()).unwrap();
    assert_eq!((time, moved[0].nodes[0], same, mesh_moved), (2.0, 3.0, fields, true));
    assert_eq!(State::initial(&problem).axes, axes);
    plain(&(State::initial(&problem), problem, solution));
}

#[test]
fn transformations() {
    let factors = Factors::powers_of(2.0, [1, 2, 0]);
    let Factors { length, time, mass, .. } = factors;
    assert_eq!(([length, time, mass], Factors::from([2.0, 4.0, 1.0])), (factors.each(), factors));
    assert_eq!(factors.of(Dimension::VELOCITY), 0.5);

    let equation = equations::named("burgers", 2).unwrap();
    let axes = vec![Axis::uniform(3, 0.0, 3.0), Axis::uniform(4, 0.0, 8.0)];
    let problem = Problem::new("burgers", axes, [1.0, 2.0], 1)
        .with_parameter("nu", 1.0)
        .with_parameter("c", 1.0)
        .with_field("u", (1..=12).map(f64::from).collect())
        .with_field("v", (21..=32).map(f64::from).collect());
    // What becomes of t1, the first x and y, the first u and v, nu, and the scheme's own c.
    let cases = [
        (Transform::TimeShift(1.0), [3.0, 0.5, 1.0, 1.0, 21.0, 1.0, 1.0]),
        (Transform::SpaceShift([1.0, 2.0]), [2.0, 1.5, 3.0, 1.0, 21.0, 1.0, 1.0]),
        (Transform::CellShift([1, 2]), [2.0, 0.5, 1.0, 11.0, 31.0, 1.0, 1.0]),
        (Transform::Boost([1.0, 2.0]), [2.0, 1.5, 3.0, 2.0, 23.0, 1.0, 1.0]),
        (Transform::Scaling(factors), [8.0, 1.0, 2.0, 0.5, 10.5, 1.0, 0.5]),
        (Transform::Units([2.0, 1.0, 1.0].into()), [2.0, 1.0, 2.0, 2.0, 42.0, 4.0, 2.0]),
        (Transform::Reflection(1), [2.0, 0.5, -7.0, 4.0, -24.0, 1.0, 1.0]),
        (Transform::AxisSwap, [2.0, 1.0, 0.5, 21.0, 1.0, 1.0, 1.0]),
        (Transform::Rotation(1), [2.0, -7.0, 0.5, -24.0, 4.0, 1.0, 1.0]),
        (
            Transform::Composite(vec![Transform::TimeShift(1.0), Transform::Boost([1.0, 0.0])]),
            [3.0, 2.5, 1.0, 2.0, 21.0, 1.0, 1.0],
        ),
    ];
    let own = [Quantity::positive("c", Dimension::VELOCITY)];
    for (transform, expected) in cases {
        let posed = transform.problem(&equation, &own, &problem);
        let ([x, y], [u, v]) =
            ([0, 1].map(|a| posed.axes[a].nodes[0]), ["u", "v"].map(|f| posed.fields[f][0]));
        let found = [posed.t1, x, y, u, v, posed.parameters["nu"], posed.parameters["c"]];
        assert_eq!(found, expected, "{transform}");
        let back = transform.inverse().state(&equation, State::initial(&posed));
        assert_eq!(back, State::initial(&problem), "{}", transform.symmetry());
        stored(&transform);
    }
}

#[test]
fn errors() {
    let unknown = UnknownName::new("colour", "gren", ["green", "red"]);
    assert!(message(unknown.clone()).contains("green"));
    let equation_errors = [
        EquationError::Unknown(unknown.clone()),
        unknown.into(),
        EquationError::Invalid { equation: "e".into(), problem: "p".into() },
        EquationError::Lacks {
            equation: "e".into(),
            symmetry: Symmetry::Boost,
            reason: "r".into(),
        },
        EquationError::TimeInversion,
    ];
    let problem_errors = [
        ProblemError::Axes { found: 1, expected: 2 },
        ProblemError::TooFewNodes { axis: 0, found: 1, least: 3 },
        ProblemError::UnorderedNodes { axis: 0, node: 1, position: 2.0, next: 1.0 },
        ProblemError::NotUniform { axis: 0, node: 1, position: 2.0, expected: 1.0 },
        ProblemError::Missing("u".into()),
        ProblemError::Length { name: "u".into(), found: 1, expected: 2 },
        ProblemError::Value { name: "u".into(), value: 1.0, valid: "negative" },
    ];
    let solve_errors = [
        SolveError::Problem(problem_errors[0].clone()),
        problem_errors[0].clone().into(),
        SolveError::NodesCrossed { step: 1, node: 2, gap: -1.0 },
        SolveError::BlowUp { field: "u".into(), cell: 1, value: f64::INFINITY, log: String::new() },
        SolveError::TimedOut("slow".into()),
        SolveError::Failed("no".into()),
    ];
    let check_errors = [
        CheckError::Equation(equation_errors[0].clone()),
        equation_errors[0].clone().into(),
        CheckError::Invalid("no".into()),
        CheckError::CannotRun { case: "c".into(), error: solve_errors[0].clone() },
        CheckError::Counterexample { path: PathBuf::from("p"), problem: "p".into() },
    ];
    plain(&(equation_errors.clone(), problem_errors.clone(), solve_errors.clone()));
    let messages = [
        equation_errors.map(message).to_vec(),
        problem_errors.map(message).to_vec(),
        solve_errors.map(message).to_vec(),
        check_errors.map(message).to_vec(),
    ];
    assert!(messages.concat().iter().all(|message| !message.is_empty()));
}

#[test]
fn built_in_schemes_and_exact_solutions() {
    let names = "ftcs convecting lagrangian adaptive projection projection-fixed projection-linear \
        projection-spline spectral spectral-kdv comoving-ftcs projection-2d weno5 heat heat-2d \
        fv-advection fv-advection-2d fv-burgers fv-burgers-2d fv-shallow-water fv-shallow-water-2d \
        fv-euler fv-euler-2d moving-shallow-water moving-euler";
    let all: Vec<BuiltIn> = galilei_schemes::all();
    for name in names.split_whitespace() {
        assert!(all.iter().any(|scheme| scheme.name() == name && !scheme.summary().is_empty()));
    }
    let _: UnknownName = named("none").err().unwrap();
    let scheme = named("convecting").unwrap();
    assert!(scheme.claims().contains(&(Symmetry::Boost, Claim::SemiInvariant)));
    assert_eq!((scheme.equation(), &scheme.parameters()[0].name[..]), (&equations::burgers(), "c"));

    let (reference, problem): (Reference, Problem) =
        (exact::paper_case(), exact::paper_problem(64));
    let errors @ Errors { max, mean, .. } = reference.error(&scheme, &problem).unwrap();
    assert!(0.0 < mean && mean < max && max < 2e-2);
    plain(&errors);
    assert!(reference.error_of(&State::initial(&problem)).max < 1e-12);
    let x = problem.axes[0].nodes[5];
    assert_eq!(reference.fields(0.5, &problem.axes)["u"][5], exact::burgers_sine(0.1, 0.5, x));
    assert_eq!(exact::smooth(&equations::kdv()).unwrap().problem(16).cells(), 16);
    assert!(exact::shocks(&equations::euler()).unwrap().name().contains("Sod"));
}

/// A scheme by the trait, with a parameter of its own.
#[derive(Clone, Debug)]
struct Convecting;

impl Scheme for Convecting {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        named("convecting").unwrap().solve(problem)
    }

    fn parameters(&self) -> Vec<Quantity> {
        vec![Quantity::velocity("c", 0).fixed(0.5)]
    }
}

fn ftcs(problem: &Problem) -> Result<Solution, SolveError> {
    named("ftcs").unwrap().solve(problem)
}

#[test]
fn checks_that_hold() {
    let folder = tempfile::tempdir().unwrap();
    let semi_invariant = [Symmetry::Boost, Symmetry::Scaling, Symmetry::Reflection];
    Check::new(equations::burgers(), &Convecting as &dyn Scheme)
        .expect_all(semi_invariant.map(|symmetry| (symmetry, Claim::SemiInvariant)))
        .counterexamples(folder.path())
        .assert();
    let _ = format!("{:?}", Comoving::new(equations::burgers(), Convecting).unwrap().clone());
    let comoving = Comoving::new(equations::burgers(), ftcs).unwrap();
    let exact = Check::new(equations::burgers(), comoving).expect(Symmetry::Boost, Claim::Exact);
    assert!(exact.run().unwrap().holds());

    let planar = named("fv-advection-2d").unwrap();
    let every = Check::new(planar.equation().clone(), planar).only(Symmetry::ALL.iter().copied());
    assert!(every.run().unwrap().holds());

    let limits = Limits::default().powers_of_two().range("u", -1e3, 1e3).own_steps();
    assert!(limits.allows_size(64) && !limits.clone().sizes([48]).allows_size(64));
    stored(&limits);
    let wave = (0..32).map(|i| (TAU * f64::from(i) / 32.0).sin()).collect();
    let initial = Initial::new(0.0, TAU, [("u", wave)]);
    plain(&initial);
    let outcome = Check::new(equations::burgers(), |problem: &Problem| ftcs(problem))
        .name("mine")
        .seed(4)
        .precision(Precision::F32)
        .data(Data::Smooth)
        .initial(initial)
        .limits(limits)
        .tolerance(1e-9)
        .jobs(2)
        .shard(1, 2)
        .time_budget(Duration::from_secs(600))
        .run()
        .unwrap();
    plain(&outcome);
    assert!(outcome.holds() && shown(&outcome).contains("mine"));
    let Outcome { scheme, equation, dimensions, precision, seed, solver_calls, .. } = &outcome;
    assert_eq!((&scheme[..], &equation[..], *dimensions), ("mine", "burgers", 1_usize));
    assert!((*precision, *seed) == (Precision::F32, 4_u64) && *solver_calls > 0_usize);
    let (findings, notes): (Vec<Finding>, Vec<String>) = (outcome.findings, outcome.notes);
    assert!(findings.len() == 4 && notes.iter().any(|note| note.contains("own steps")));
}

#[test]
fn a_check_that_fails() {
    let folder = tempfile::tempdir().unwrap();
    let check = || {
        Check::new(equations::burgers(), ftcs)
            .name("fixed grid")
            .only([Symmetry::Boost, Symmetry::CellShift])
            .expect(Symmetry::Boost, Claim::Exact)
            .counterexamples(folder.path().to_path_buf())
    };
    let outcome = check().run().unwrap();
    assert!(!outcome.holds() && outcome.finding(Symmetry::Units).is_none());
    assert_eq!(outcome.finding(Symmetry::CellShift).unwrap().bitwise, Some(true));

    let finding = outcome.finding(Symmetry::Boost).unwrap().clone();
    assert_eq!(finding.summary(), "convergent, order 2.0");
    let details: Vec<(&'static str, String)> = finding.details();
    assert!(details.iter().any(|(label, _)| *label == "likely cause"));
    assert!(shown(&finding).starts_with("boost"));
    let read: Finding = serde_json::from_value(serde_json::to_value(&finding).unwrap()).unwrap();
    assert_eq!(read.defect, finding.defect);

    let Finding { symmetry, verdict, claim, holds, defect, floor, order, .. } = finding;
    assert_eq!((symmetry, verdict), (Symmetry::Boost, Verdict::Convergent));
    assert!(claim == Claim::Exact && !holds && defect > floor && order > Some(1.9_f64));
    let words: [Option<String>; 4] =
        [finding.field, finding.place, finding.case, finding.transform];
    assert!(words.iter().all(Option::is_some));
    let _: Option<String> = finding.reason;
    let limit @ Limit { value, uncertainty, .. } = finding.limit.unwrap();
    assert!(value < 1e-3_f64 && uncertainty < 1e-3_f64);
    let Sample { cells, defect, mean, floor, .. } = finding.refinement[0];
    assert!(cells > 8_usize && defect > mean && mean > floor && !finding.trials.is_empty());
    let diagnosis = finding.diagnosis.unwrap();
    stored(&(limit, finding.refinement, diagnosis.clone()));
    let Diagnosis { evidence, cause, .. } = diagnosis;
    assert!(cause == Cause::GridAtRest && !evidence.concat().is_empty());
    let frames = finding.frames.unwrap();
    plain(&frames);
    let Frames { field, nodes, rest, back, scale, .. } = frames;
    assert!(field == "u" && nodes[0].len() == rest.len() && rest != back && scale > 0.0_f64);

    let saved: Counterexample = Counterexample::load(finding.saved.unwrap()).unwrap();
    assert_eq!(Some(&saved), finding.counterexample.as_ref());
    stored(&saved);
    assert!(saved.equation() == &equations::burgers() && saved.scheme_parameters().is_empty());
    assert!(saved.shape() == [8] && saved.steps() > 0);
    assert!(matches!(saved.transform(), Transform::Boost([_, 0.0])));
    assert!(!check().replay(&saved).unwrap().holds());
    assert!(catch_unwind(AssertUnwindSafe(|| check().assert())).is_err());
}
