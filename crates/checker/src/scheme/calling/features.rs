//! Whether the solver heeds what is declared of it. One that ignores its walls, or gravity, keeps
//! every symmetry, and must not pass for that.

use std::sync::Arc;

use galilei_core::domain::{Domain, Stretch};
use galilei_core::frame::{AXIS_NAMES, Change};
use galilei_core::{BoundaryKind, Dimension, Kind, Problem, Role};

use super::Solver;
use crate::judge::{MARGIN, OriginalRun};
use crate::scheme::cases::Case;

pub(crate) const FIXED_VALUES: &str = "the `values` of a `fixed` end";
pub(crate) const WALL_VALUES: &str = "the `values` of a `no-slip` wall";

/// A value that the solver should heed is changed by this share.
const NUDGE: f64 = 0.25;
/// One case can fail to show a feature by chance, as when all its flow leaves by a fixed end.
const TRIES: usize = 3;

/// Makes problems that differ in one feature, if this case has it. A solver may heed only the sign
/// of a value or the side of a threshold that it is on, so the later ones differ by more.
type Vary<'a> = Box<dyn Fn(&OriginalRun<Case>) -> Vec<Problem> + 'a>;

/// Says so if changing some feature changes nothing.
pub(crate) fn why_ignored<'a>(
    solver: &Solver,
    runs: &'a [Arc<OriginalRun<Case>>],
) -> Option<String> {
    let declared = &solver.declared;
    let with_ends = |axis: usize| {
        Some((
            axis,
            runs.iter()
                .find(|run| run.problem.axes.get(axis).is_some_and(|axis| !axis.is_periodic()))?,
        ))
    };
    // An axis that is ignored alone fails an exchange too, so a quick check tries only the first.
    let most = if solver.settings.quick { 1 } else { usize::MAX };
    for (axis, run) in (0..declared.equation.dimensions).filter_map(with_ends).take(most) {
        if wraps_around(solver, run, axis) {
            let name = AXIS_NAMES[axis];
            return Some(format!(
                "the solver treats {name} as periodic, though the request gives it boundaries"
            ));
        }
    }
    for (feature, vary) in features(solver) {
        let varied = |run: &'a Arc<OriginalRun<Case>>| {
            let mut problems = vary(run);
            problems.retain(|problem| *problem != run.problem && declared.admits(problem));
            (!problems.is_empty()).then_some((run, problems))
        };
        let mut outcomes = runs.iter().filter_map(varied).take(TRIES).map(|(run, problems)| {
            problems.iter().all(|problem| gives_the_same(solver, run, problem, None))
        });
        if outcomes.next() == Some(true) && outcomes.all(|is_the_same| is_the_same) {
            return Some(format!(
                "the solver ignores {feature}: a change there does not change its result"
            ));
        }
    }
    None
}

fn features<'a>(solver: &'a Solver) -> Vec<(String, Vary<'a>)> {
    let equation = solver.declared.equation;
    let mut features: Vec<(String, Vary)> = vec![
        (
            "the `faces` of a stretched grid".into(),
            Box::new(|run| Vec::from_iter(with_equal_cells(run))),
        ),
        (FIXED_VALUES.into(), Box::new(|run| with_other_values(run, BoundaryKind::Fixed))),
    ];
    // Without viscosity, a wall has no hold on the flow along it.
    let is_a_viscosity = |q: &&galilei_core::Quantity| q.dimension == Dimension::new(2, -1, 0);
    if equation
        .quantities()
        .filter(is_a_viscosity)
        .any(|q| equation.step_rule.limits.get(&q.name).is_some())
    {
        features.push((
            WALL_VALUES.into(),
            Box::new(|run| with_other_values(run, BoundaryKind::NoSlip)),
        ));
    }
    // For a scalar, `slip` and `open` are the same.
    if equation.fields.iter().any(|field| field.axis().is_some()) {
        features.push((
            "the difference between a wall and an `open` end".into(),
            Box::new(|run| Vec::from_iter(with_an_end_opened(run))),
        ));
    }
    for field in equation.fields.iter().filter(|field| field.role.is_given()) {
        let vary = move |run: &OriginalRun<Case>| {
            let values = &run.problem.fields[&field.name];
            let nudged = values.iter().map(|value| value * (1.0 - NUDGE)).collect();
            // A constant source has no steady state where no end is fixed.
            let ends = field
                .range
                .into_iter()
                .filter(|_| field.role != Role::Source)
                .map(|end| vec![end; values.len()]);
            let with = |values| run.problem.clone().with_field(&field.name, values);
            [nudged].into_iter().chain(ends).map(with).collect()
        };
        let sort = if field.role == Role::Carried { "carried" } else { "static" };
        features.push((format!("the {sort} field `{}`", field.name), Box::new(vary)));
    }
    features.extend(directed_parameters(solver));
    features
}

/// One feature for each kind. A solver that ignores only one component fails an exchange of axes.
fn directed_parameters<'a>(solver: &'a Solver) -> Vec<(String, Vary<'a>)> {
    let kinds: [fn(Kind) -> bool; 4] = [
        |kind| matches!(kind, Kind::Vector(_)),
        |kind| matches!(kind, Kind::Axial(_)),
        |kind| matches!(kind, Kind::Position(_)),
        |kind| matches!(kind, Kind::Tensor(..)),
    ];
    let mut features: Vec<(String, Vary)> = Vec::new();
    for is_of_the_kind in kinds {
        let parameters = solver.declared.equation.parameters.iter();
        let names: Vec<&str> =
            parameters.filter(|p| is_of_the_kind(p.kind)).map(|p| &*p.name).collect();
        let feature = format!("`{}`", names.join("`, `"));
        // A tensor with the other sign would be unstable.
        let factors: &[f64] =
            if is_of_the_kind(Kind::Tensor(0, 0)) { &[1.0 - NUDGE] } else { &[1.0 - NUDGE, -1.0] };
        let vary = move |run: &OriginalRun<Case>| {
            let times = |factor: &f64| {
                let mut problem = run.problem.clone();
                names.iter().for_each(|&name| problem.parameters[name] *= factor);
                problem
            };
            factors.iter().map(times).collect()
        };
        features.push((feature, Box::new(vary)));
    }
    features
}

fn with_equal_cells(run: &OriginalRun<Case>) -> Option<Problem> {
    let domain = &run.case.domain;
    let even = domain.resized(|spans| {
        spans.iter_mut().for_each(|s| s.stretch = s.stretch.map(|_| Stretch::default()))
    });
    if !domain.spans().iter().any(|span| span.is_stretched()) {
        return None;
    }
    let mut problem = run.problem.clone();
    even.lay_out(&mut problem);
    problem
        .axes
        .iter_mut()
        .zip(&run.problem.axes)
        .for_each(|(new, old)| new.ends.clone_from(&old.ends));
    Some(problem)
}

/// All values change alike, so that what flows in and out still balances.
fn with_other_values(run: &OriginalRun<Case>, kind: BoundaryKind) -> Vec<Problem> {
    let mut problem = run.problem.clone();
    let ends = problem.ends_mut();
    for end in ends.filter(|end| end.kind == kind) {
        for (field, _) in run
            .problem
            .fields
            .iter()
            .filter(|(field, _)| !run.problem.static_fields.iter().any(|given| given == field))
        {
            end.values.get_mut(field).into_iter().for_each(|value| *value *= 1.0 - NUDGE);
        }
    }
    vec![problem]
}

fn with_an_end_opened(run: &OriginalRun<Case>) -> Option<Problem> {
    let mut problem = run.problem.clone();
    let wall = problem.ends_mut().find(|end| end.kind.is_wall())?;
    *wall = galilei_core::Boundary::new(BoundaryKind::Open, []);
    Some(problem)
}

/// Whether data that is rolled half way along an axis with boundaries gives the result, rolled.
fn wraps_around(solver: &Solver, run: &OriginalRun<Case>, axis: usize) -> bool {
    // A periodic code cannot so much as read a field that has a value on both end faces.
    if run.problem.staggered.values().any(|place| place.contains(&axis)) {
        return false;
    }
    let (mut problem, mut roll) = (run.problem.clone(), [0; 3]);
    roll[axis] = problem.axes[axis].cells() as i64 / 2;
    let mut state = galilei_core::State::initial(&problem);
    Domain::of(&problem).carry(&Change { roll, ..Change::default() }, &mut state);
    problem.fields = state.fields;
    gives_the_same(
        solver,
        run,
        &problem,
        Some(Change { roll: roll.map(|cells| -cells), ..Change::default() }),
    )
}

fn gives_the_same(
    solver: &Solver,
    run: &OriginalRun<Case>,
    problem: &Problem,
    back: Option<Change>,
) -> bool {
    let Ok(mut other) = solver.solve(problem) else { return false };
    if let Some(back) = back {
        run.case.domain.carry(&back, &mut other.state);
    }
    for name in &problem.static_fields {
        other.state.fields[name].clone_from(&run.run.state.fields[name]);
    }
    let round_off = MARGIN * run.own_estimate(solver) * (1.0 + run.amplification);
    run.distance_beyond_digits(&run.run, &other) <= round_off + run.iteration_bound(None)
}
