//! The declarations that can be advised.

use galilei_core::{BoundaryKind, Equation};

use crate::settings::{Precision, Settings};

/// A solver that blows up is tried with steps this many times shorter.
const SHORTER_STEPS: f64 = 4.0;
/// The tolerance to start from. The check tightens it for as long as the solver follows.
pub(super) const USUAL_TOLERANCE: f64 = 1e-8;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Declaration {
    Steady,
    /// The limit of this name is zero.
    Zero(&'static str),
    SinglePrecision,
    Staggered,
    /// On these axes.
    Walls(Vec<usize>),
    PowersOfTwo,
    /// The solver stops on other grids.
    Square,
    /// It runs on other grids, but takes their cells to be square.
    OneSpacing,
    ShorterSteps,
    Block(usize),
    UnitRange(f64),
    SolverTolerance,
}

impl Declaration {
    pub(super) fn add_to(&self, equation: &mut Equation, settings: &mut Settings) {
        let limits = settings.limits.clone();
        match self {
            Self::Steady => equation.is_steady = true,
            Self::Zero(name) => settings.limits = limits.range(name, 0.0, 0.0),
            Self::SinglePrecision => settings.precision = Precision::F32,
            Self::Staggered => settings.grids.staggered = true,
            Self::Walls(axes) => settings
                .grids
                .boundaries_on
                .extend(axes.iter().map(|&axis| (axis, vec![BoundaryKind::Slip]))),
            Self::PowersOfTwo => settings.limits = limits.powers_of_two(),
            Self::Square | Self::OneSpacing => settings.grids.square = true,
            Self::ShorterSteps => {
                let rule = &mut equation.step_rule;
                rule.limits
                    .values_mut()
                    .chain([&mut rule.cfl])
                    .for_each(|number| *number /= SHORTER_STEPS);
            }
            Self::Block(cells) => settings.limits = limits.block(*cells),
            Self::UnitRange(factor) => settings.unit_range = Some(*factor),
            Self::SolverTolerance => settings.solver_tolerance = Some(USUAL_TOLERANCE),
        }
    }

    /// Whether it makes a claim hold by asking less, as by no longer trying the frames in which it failed.
    pub(super) fn weakens_a_claim(&self) -> bool {
        matches!(
            self,
            Self::SinglePrecision
                | Self::Walls(_)
                | Self::OneSpacing
                | Self::Block(_)
                | Self::UnitRange(_)
        )
    }
}
