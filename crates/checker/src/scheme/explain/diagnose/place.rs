//! When and where the frames first part.

use galilei_core::domain::Edge;
use galilei_core::frame::AXIS_NAMES;
use galilei_core::{BoundaryKind, Equation, Symmetry, Transform};

use super::inquiry::{Inquiry, Reading};
use crate::judge::{AnyCase, Comparison, Refinable, Refining, Subject, Trial};
use crate::scheme::cases::{Case, family};

/// A point is affected if its defect is above this share of the largest.
const AFFECTED: f64 = 0.05;
/// What a boundary does is below this share of its largest, away from the boundaries.
const SPREAD: f64 = 0.2;
/// A finer grid is tried only if it has no more points than this.
const MOST_POINTS: usize = 6000;
/// More affected cells than this are counted, and not listed.
const MOST_LISTED: usize = 8;
/// A property marks the affected points if there are this many, at least nine in ten of them have
/// it, and at most three in four of all points do.
const FEWEST_FOR_A_PATTERN: usize = 4;

/// The first difference.
pub(super) struct Parting {
    /// It ends with the step in which the frames part.
    pub(super) trial: Trial<Case>,
    pub(super) field: usize,
    /// The defect of that field at each point.
    pub(super) sizes: Vec<f64>,
    pub(super) affected: Vec<usize>,
    /// The edge of the domain that it is at, if any.
    pub(super) edge: Option<Edge>,
}

/// Finds it, and describes it.
pub(super) fn find_parting(inquiry: &mut Inquiry) -> Option<Parting> {
    let (case, transform) = telling_case(inquiry);
    let drawn = inquiry.drawn;
    inquiry.has_skipped = false;
    // On a fixed grid, only the whole run covers whole cells.
    let end_only = inquiry.solver.declared.limits.own_steps
        || (transform.symmetry() == Symmetry::Boost && !drawn.original.mesh_moves);
    let parted = if end_only {
        difference(inquiry, &case, &transform)
    } else {
        first_difference(inquiry, &case, &transform)
    };
    // A bisection that was cut short has not found the first step.
    let (trial, found) = parted
        .filter(|(trial, _)| end_only || trial.original.case.steps == 1 || !inquiry.has_skipped)?;
    let when = if inquiry.solver.declared.equation.is_steady {
        "the frames differ".into()
    } else if end_only {
        "the frames differ at the end of the run (no earlier step can be compared)".into()
    } else {
        format!("the frames part in step {}", trial.original.case.steps)
    };
    let sizes: Vec<f64> = found.pointwise(&trial.original, found.field).map(f64::abs).collect();
    let affected: Vec<usize> =
        (0..sizes.len()).filter(|&point| sizes[point] > AFFECTED * sizes[found.point]).collect();
    let (place, edge) = place(inquiry.solver.declared.equation, &trial, &found, &sizes, &affected);
    inquiry.note(format!("before shrinking, {when}, {place}"));
    Some(Parting { trial, field: found.field, sizes, affected, edge })
}

/// A finer grid keeps the edges of the two frames apart. It is used if it fails in its first step.
fn telling_case(inquiry: &mut Inquiry) -> (Case, Transform) {
    let Trial { original, transform, .. } = inquiry.drawn;
    let family = family(transform.symmetry());
    let finer = original.case.refined(inquiry.solver.declared.equation, 1);
    if family.only_renumbers() && finer.domain.points() <= MOST_POINTS {
        let transform = family.refined(transform, &original.case, &finer);
        if inquiry.read(&finer.cut_to(1), transform.clone()).size().is_some_and(|size| size > 0.0) {
            return (finer, transform);
        }
    }
    (original.case.clone(), transform.clone())
}

fn difference(
    inquiry: &mut Inquiry,
    case: &Case,
    transform: &Transform,
) -> Option<(Trial<Case>, Comparison<Case>)> {
    let transform = match transform {
        Transform::Composite(_) => inquiry.solver.refitted(inquiry.drawn, case),
        _ => transform.clone(),
    };
    match inquiry.read(case, transform) {
        Reading::Compared(trial, found) if !found.is_exact() => Some((*trial, found)),
        _ => None,
    }
}

/// Tries the first step, where most faults show, and then bisects.
fn first_difference(
    inquiry: &mut Inquiry,
    case: &Case,
    transform: &Transform,
) -> Option<(Trial<Case>, Comparison<Case>)> {
    let (mut agree, mut steps, mut differ, mut first) = (0, 1, case.steps + 1, None);
    while agree < steps && steps < differ {
        match difference(inquiry, &case.cut_to(steps), transform) {
            Some(parted) => (differ, first) = (steps, Some(parted)),
            None if steps == 1 && bisection_is_dear(inquiry, case) => return None,
            None => agree = steps,
        }
        steps = (agree + differ) / 2;
    }
    first
}

/// Whether it would leave too little work for the experiments that come after it.
fn bisection_is_dear(inquiry: &Inquiry, case: &Case) -> bool {
    2.0 * (case.steps as f64).log2() * case.work() > inquiry.solver.work_left()
}

fn place(
    equation: &Equation,
    trial: &Trial<Case>,
    found: &Comparison<Case>,
    sizes: &[f64],
    affected: &[usize],
) -> (String, Option<Edge>) {
    if found.node_defect > found.field_defect {
        return (format!("in {}", trial.original.case.domain.positions_in_words()), None);
    }
    let (domain, points) = (&trial.original.case.domain, sizes.len());
    let change = match trial.transform.symmetry() {
        Symmetry::CellShift => trial.transform.change(),
        _ => Default::default(),
    };
    let place = trial.original.case.place_of(&equation.fields[found.field].name);
    let near = domain.edges_near(place, &change);
    // A steady problem spreads any fault everywhere, but one inside fades towards a fixed end.
    let is_held = |edge: &Edge| {
        equation.is_steady
            && matches!(*edge, Edge::Boundary(axis) if domain.spans()[axis].kinds() == [BoundaryKind::Fixed; 2])
    };
    let edge = edge_of(&near, sizes, affected, found.point)
        .or(near[found.point].iter().copied().find(is_held));
    let pattern = if edge == Some(Edge::Seam) {
        "at the periodic seam of one frame or the other".into()
    } else if let Some(Edge::Boundary(axis)) = edge {
        format!("at the ends of {}", AXIS_NAMES[axis])
    } else if edge == Some(Edge::Rim) {
        "at the boundary".into()
    } else if let Some(flow) = common_flow(equation, trial, place, affected) {
        format!("only where {flow}")
    } else if 2 * affected.len() > points {
        "everywhere".into()
    } else {
        "in scattered places".into()
    };
    let what = trial.original.case.domain.points_in_words();
    let listed = match (affected.len(), domain.dimensions()) {
        (1..=MOST_LISTED, 1) => format!("{what} {affected:?} of {points}"),
        (count, _) => format!("{count} of {points} {what}"),
    };
    (format!("in `{}`, {pattern} ({listed})", equation.fields[found.field].name), edge)
}

/// The edge at which the largest defect is, if the defect keeps to edges of that sort. A pressure
/// spreads what a boundary does, so there it is enough that the defect is far smaller elsewhere.
fn edge_of(near: &[Vec<Edge>], sizes: &[f64], affected: &[usize], largest: usize) -> Option<Edge> {
    let is_a_boundary = |edge: &Edge| *edge != Edge::Seam;
    let keeps_to = |edge: &Edge| {
        let is_there = |point: usize| {
            near[point].iter().any(|other| is_a_boundary(other) == is_a_boundary(edge))
        };
        let elsewhere = (0..sizes.len())
            .filter(|&point| !is_there(point))
            .map(|point| sizes[point])
            .reduce(f64::max);
        match elsewhere {
            Some(elsewhere) if is_a_boundary(edge) => elsewhere < SPREAD * sizes[largest],
            Some(_) => affected.iter().copied().all(is_there),
            None => false,
        }
    };
    let mut edges = near[largest].clone();
    edges.sort_by_key(|edge| !is_a_boundary(edge));
    edges.into_iter().find(keeps_to)
}

/// A sign of a velocity, or of its slope, that marks the affected points.
fn common_flow(
    equation: &Equation,
    trial: &Trial<Case>,
    place: &[usize],
    affected: &[usize],
) -> Option<String> {
    let domain = &trial.original.case.domain;
    for field in &equation.fields {
        let (Some(axis), name) = (field.axis(), &field.name) else { continue };
        if axis >= domain.dimensions() || trial.original.case.place_of(name) != place {
            continue;
        }
        let velocity = &trial.original.problem.fields[name];
        let [ahead, behind] =
            [1, -1].map(|offset| domain.neighbours(velocity, axis, offset, place));
        let slope: Vec<f64> = ahead.iter().zip(behind).map(|(a, b)| a - b).collect();
        let flows = [
            (velocity, 1.0, format!("{name} > 0")),
            (velocity, -1.0, format!("{name} < 0")),
            (&slope, -1.0, "the flow compresses".into()),
            (&slope, 1.0, "the flow expands".into()),
        ];
        for (values, sign, flow) in flows {
            if sign_marks(values, sign, affected) {
                return Some(flow);
            }
        }
    }
    None
}

fn sign_marks(values: &[f64], sign: f64, affected: &[usize]) -> bool {
    let overall = values.iter().filter(|&value| sign * value > 0.0).count();
    let among = affected.iter().filter(|&&point| sign * values[point] > 0.0).count();
    affected.len() >= FEWEST_FOR_A_PATTERN
        && 10 * among >= 9 * affected.len()
        && 4 * overall <= 3 * values.len()
}
