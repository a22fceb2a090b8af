//! Centred differences for Burgers' equation on a fixed grid.

use std::f64::consts::TAU;

use galilei_checker::{Cause, Claim, Problem, Solution, Symmetry, equations};
use galilei_core::extent::range;

use super::parts::{Answer, Fault, at, grid, spoiled};
use crate::Specimen;

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    SpeedViscosity,
    SpeedViscosityLeftwards,
    SpeedViscosityInCompression,
    SpeedCap,
    OwnNeighbour,
    SeamInCompression,
    StaleGhostAtStart,
    LastCellSkipped,
    UpdateInPlace,
    BlockRemainder,
    CentreAtHalfLength,
    ClampedToZeroOrigin,
    SpacingInF32,
    ClockInF32,
    DurationIsEndTime,
    RampInAbsoluteTime,
    StartUpAtZeroOnly,
    TimesSpacing,
    ViscosityFloor,
    FlushToZero,
    LeastStep,
    BackwardDifference,
    BackwardDifferenceAtStart,
    RareFilter,
    SummationOrder,
}

const FAULTS: &[Fault<Bug>] = {
    use Cause::*;
    use Symmetry::*;
    &[
        (Bug::SpeedViscosity, "viscosity grows with |u|", Boost, LaboratoryVelocity),
        (
            Bug::SpeedViscosityLeftwards,
            "viscosity grows with |u| where u < 0",
            Boost,
            LaboratoryVelocity,
        ),
        (
            Bug::SpeedViscosityInCompression,
            "viscosity grows with |u| in compression",
            Boost,
            LaboratoryVelocity,
        ),
        (Bug::SpeedCap, "advecting speed capped at 2", Boost, LaboratoryVelocity),
        (Bug::OwnNeighbour, "last node is its own right neighbour", CellShift, Seam),
        (Bug::SeamInCompression, "shock viscosity does not wrap", CellShift, Seam),
        (Bug::StaleGhostAtStart, "ghost cell unset in the first step", CellShift, Seam),
        (Bug::LastCellSkipped, "loop stops one cell short", CellShift, Seam),
        (Bug::UpdateInPlace, "update in place", CellShift, Seam),
        (Bug::BlockRemainder, "halo missing between blocks of 64", CellShift, CellIndex),
        (Bug::CentreAtHalfLength, "mesh stretching centred on L/2", SpaceShift, AbsolutePosition),
        (Bug::ClampedToZeroOrigin, "cells at x < 0 taken for ghosts", SpaceShift, AbsolutePosition),
        (Bug::SpacingInF32, "spacing from f32 coordinates", SpaceShift, SinglePrecisionCoordinate),
        (Bug::ClockInF32, "step from two f32 times", TimeShift, SinglePrecisionClock),
        (Bug::DurationIsEndTime, "step is t1 / steps", TimeShift, AbsoluteTime),
        (Bug::RampInAbsoluteTime, "viscosity ramped up from t = 0", TimeShift, AbsoluteTime),
        (Bug::StartUpAtZeroOnly, "start-up smoothing only if t = 0", TimeShift, AbsoluteTime),
        (Bug::TimesSpacing, "diffusion multiplied by dx, not divided", Units, MixedDimensions),
        (Bug::ViscosityFloor, "viscosity at least 1e-8", Units, HardCodedConstant),
        (Bug::FlushToZero, "|u| below 1e-10 set to zero", Units, HardCodedConstant),
        (Bug::LeastStep, "steps below 1e-9 skipped", Scaling, HardCodedConstant),
        (Bug::BackwardDifference, "backward difference for either sign", Reflection, OneSided),
        (
            Bug::BackwardDifferenceAtStart,
            "backward difference in the first step",
            Reflection,
            OneSided,
        ),
        (Bug::RareFilter, "lopsided filter every 100 steps", Reflection, OneSided),
        (Bug::SummationOrder, "(left − 2·centre) + right", Reflection, OrderOfOperations),
    ]
};

pub(super) fn specimens() -> Vec<Specimen> {
    spoiled(FAULTS, specimen).into_iter().chain([specimen("centred differences", None)]).collect()
}

fn specimen(name: &str, bug: Option<Bug>) -> Specimen {
    let specimen = Specimen::sound(name, equations::burgers(), move |p: &Problem| solve(p, bug));
    if matches!(bug, None | Some(Bug::SummationOrder)) {
        specimen.claiming(Symmetry::Reflection, Claim::Bitwise)
    } else {
        specimen
    }
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let ((n, mut h, whole_step), axis) = (grid(problem), &problem.axes[0]);
    let (mut u, mut next) = (problem.fields["u"].clone(), vec![0.0; n]);
    let range = range(&u);
    if bug == Some(Bug::SpacingInF32) {
        h = f64::from(axis.nodes[1] as f32 - axis.nodes[0] as f32);
    }
    for step in 0..problem.steps {
        let t = problem.t0 + step as f64 * whole_step;
        let dt = match bug {
            Some(Bug::ClockInF32) => f64::from((t + whole_step) as f32 - t as f32),
            Some(Bug::DurationIsEndTime) => problem.t1 / problem.steps as f64,
            Some(Bug::LeastStep) if whole_step < 1e-9 => 0.0,
            _ => whole_step,
        };
        let physical = problem.parameters["nu"];
        for i in 0..n {
            let (mut left, centre, mut right) = (at(&u, i, -1), u[i], at(&u, i, 1));
            match bug {
                Some(Bug::OwnNeighbour) if i == n - 1 => right = centre,
                Some(Bug::StaleGhostAtStart) if i == 0 && step == 0 => left = 0.0,
                Some(Bug::UpdateInPlace) if i > 0 => left = next[i - 1],
                Some(Bug::BlockRemainder) if i > 0 && i % 64 == 0 => left = centre,
                _ => {}
            }
            let with_speed = physical * (1.0 + 0.1 * centre.abs() / range);
            let nu = match bug {
                Some(Bug::SpeedViscosity) => with_speed,
                Some(Bug::SpeedViscosityLeftwards) if centre < 0.0 => with_speed,
                Some(Bug::SpeedViscosityInCompression) if right < left => with_speed,
                Some(Bug::SeamInCompression) if i > 0 && right < left => {
                    physical + 0.1 * h * (left - right)
                }
                Some(Bug::CentreAtHalfLength) => {
                    physical
                        * (1.0
                            + (TAU * (axis.nodes[i] - axis.length / 2.0) / axis.length).cos()
                                / n as f64)
                }
                Some(Bug::RampInAbsoluteTime) => physical * ((t + dt) / (4.0 * dt)).min(1.0),
                Some(Bug::StartUpAtZeroOnly) if t == 0.0 => 2.0 * physical,
                Some(Bug::TimesSpacing) => physical * h * h,
                Some(Bug::ViscosityFloor) => physical.max(1e-8),
                _ => physical,
            };
            let slope = match bug {
                Some(Bug::BackwardDifference) => (centre - left) / h,
                Some(Bug::BackwardDifferenceAtStart) if step == 0 => (centre - left) / h,
                _ => (right - left) / (2.0 * h),
            };
            let speed = if bug == Some(Bug::SpeedCap) { centre.clamp(-2.0, 2.0) } else { centre };
            let curvature = if bug == Some(Bug::SummationOrder) {
                (left - 2.0 * centre) + right
            } else {
                (left + right) - 2.0 * centre
            };
            let new = centre + dt * (nu * curvature / (h * h) - speed * slope);
            next[i] = match bug {
                Some(Bug::LastCellSkipped) if i == n - 1 => centre,
                Some(Bug::ClampedToZeroOrigin) if axis.nodes[i] < 0.0 => centre,
                Some(Bug::FlushToZero) if new.abs() < 1e-10 => 0.0,
                Some(Bug::RareFilter) if step % 100 == 99 => new + 0.01 * (left - centre),
                _ => new,
            };
        }
        std::mem::swap(&mut u, &mut next);
    }
    Ok(Solution::new([("u", u)]))
}
