//! Declarations that would explain a failure, if the solver is sound and only lacks them.

use galilei_core::{Equation, Kind, Quantity, Symmetry, Verdict, equations};

use crate::judge::{Cause, Decision, Symptom};
use crate::scheme::calling::Solver;
use crate::scheme::cases::{Case, family};
use crate::scheme::declared::Declared;
use crate::settings::needs_refinement;

/// An iteration that is stopped early leaves defects below this.
const ITERATION_ERROR: f64 = 1e-3;

pub(crate) const ITERATES: &str = "if the solver iterates, the error of its iteration: declare that with \
    `--solver-tolerance`, and read `tolerance` from each request";
const IGNORES_TOLERANCE: &str = "the error of an iteration that does not read `tolerance` from the \
    request: a smaller one did not change the result";

pub(crate) const WALLS: &str =
    "if the solver has walls or open ends there: declare them with `--boundaries`";
const STRETCHED: &str = "if the solver's cells are of unequal width: declare that with `--stretched`, \
    and read `faces` from each request";
pub(crate) const STAGGERED: &str = "if the solver keeps velocities or magnetic fields on the faces of its cells: \
    declare that with `--staggered`, or give each field its own `staggered`";
const DIRECTED: &str = "if something has a direction, as gravity, Coriolis' f, a magnetic field or a \
    vorticity do: declare it, with a `kind` such as `vector-y` or `axial-z`";
const TRIANGLES: &str = "if the solver cuts its cells into triangles along one diagonal, its mesh has \
    no mirror: give it meshes with `--mesh triangles`, or say so with `[lacks]`";
const FRAME: &str = "if the problem singles out a frame: declare a bed or a coefficient as a `static` \
    field, Coriolis' f as an `axial-z` parameter, and a drag with `[lacks]`";
const OWN_GRID: &str = "if the solver has a grid of its own, as a particle-in-cell code does, a shift by \
    the spacing of the particles is not one by its cells: claim less, with `--expect cell-shift=convergent`";
const LIGHT: &str = "if the solver has E and B in the same units: multiply the B of each request by c, and \
    divide that of its result, since Galilei's equations are E_t = c² ∇×B and B_t = −∇×E";
/// Values that are half a cell from where they are taken to be leave a defect of the first order.
const MOST_ORDER_OF_STAGGERING: f64 = 1.5;

/// The features of real grids and equations that look like this failure when they are not declared.
fn undeclared(declared: &Declared, decision: &Decision<Case>, cause: Cause) -> Vec<&'static str> {
    let (grids, equation, mut hints) = (declared.grids, declared.equation, Vec::new());
    let (vanishes, stays) =
        (decision.verdict != Verdict::Broken, decision.verdict != Verdict::Convergent);
    let has_a_direction =
        |q: &Quantity| matches!(q.kind, Kind::Vector(_) | Kind::Axial(_) | Kind::Tensor(..));
    let directed = (stays && !equation.parameters.iter().any(has_a_direction)).then_some(DIRECTED);
    let walls = (!grids.has_boundaries()).then_some(WALLS);
    let stretched = grids.stretched.is_empty().then_some(STRETCHED);
    match cause {
        _ if decision.symmetry == Symmetry::Units && has_light_in_si_units(equation) => {
            hints.push(LIGHT)
        }
        Cause::OwnGrid if !needs_refinement(decision.claim) => hints.push(OWN_GRID),
        Cause::OneSided | Cause::UnequalAxes if !grids.layout.is_a_grid() => hints.extend(directed),
        _ if !grids.layout.is_a_grid() => {}
        Cause::Seam => hints.extend(walls),
        Cause::CellIndex => {
            hints.extend(stretched);
            // A pressure carries what a wall does to every cell at once.
            hints.extend(walls);
        }
        Cause::LaboratoryVelocity if decision.verdict == Verdict::Broken => hints.push(FRAME),
        Cause::OneSided | Cause::UnequalAxes | Cause::WrongSpacing => {
            let is_first_order =
                decision.order.is_none_or(|order| order < MOST_ORDER_OF_STAGGERING);
            let could_be_staggered = grids.staggering(equation).is_empty()
                && equation.fields.iter().any(|field| !field.kind.axes().is_empty());
            hints.extend(
                (cause == Cause::OneSided && vanishes && is_first_order && could_be_staggered)
                    .then_some(STAGGERED),
            );
            hints.extend(directed);
            hints.extend(
                (cause == Cause::OneSided && vanishes && equation.dimensions > 1)
                    .then_some(TRIANGLES),
            );
            hints.extend(stretched.filter(|_| stays && cause != Cause::OneSided));
        }
        _ => {}
    }
    hints
}

fn has_light_in_si_units(equation: &Equation) -> bool {
    equations::named("maxwell", equation.dimensions).is_ok_and(|maxwell| {
        let table = |equation: &Equation| {
            equation.fields.iter().map(|field| (field.kind, field.dimension)).collect::<Vec<_>>()
        };
        table(equation).starts_with(&table(&maxwell))
    })
}

pub(crate) fn hints(solver: &Solver, decision: &Decision<Case>, cause: Cause) -> Vec<String> {
    let Some(witness) = &decision.witness else { return Vec::new() };
    let mut hints: Vec<String> =
        undeclared(&solver.declared, decision, cause).into_iter().map(String::from).collect();
    let stays = match (witness.symptom, decision.limit) {
        (Symptom::Persists(_), Some(limit)) => limit.value,
        (Symptom::Inexact, _) => {
            decision.trials.iter().map(|trial| trial.defect).fold(0.0, f64::max)
        }
        _ => f64::INFINITY,
    };
    let is_truncation =
        family(decision.symmetry).nature().shows_truncation_error && decision.order.is_some();
    let is_known = [
        Cause::NotRepeatable,
        Cause::SinglePrecisionClock,
        Cause::SinglePrecisionCoordinate,
        Cause::SchemeParameter,
        Cause::GridSize,
    ]
    .contains(&cause);
    if witness.found.is_some() && stays < ITERATION_ERROR && !is_truncation && !is_known {
        match &solver.iteration {
            None => hints.push(ITERATES.into()),
            Some(iteration) if !iteration.is_followed => hints.push(IGNORES_TOLERANCE.into()),
            Some(_) => {}
        }
    }
    hints
}
