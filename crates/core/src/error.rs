use std::str::FromStr;

use thiserror::Error;

use crate::{Symmetry, UnknownName};

/// An equation that is declared wrongly, or is asked for what it does not have.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum EquationError {
    /// A name is misspelt.
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    /// The declaration contradicts itself.
    #[error("equation `{equation}`: {problem}")]
    Invalid {
        /// The equation's name.
        equation: String,
        /// What is wrong.
        problem: String,
    },
    /// The equation does not have the symmetry.
    #[error("`{equation}` has no {symmetry} symmetry: {reason}")]
    Lacks {
        /// The equation's name.
        equation: String,
        /// What was asked for.
        symmetry: Symmetry,
        /// Why the equation lacks it.
        reason: String,
    },
    /// The fifth symmetry of Burgers' equation was asked for, on a domain that lacks it.
    #[error(
        "time inversion, (t, x, u) → (t/(1−εt), x/(1−εt), u(1−εt) + εx), cannot be checked: it \
         adds εx to the velocity, so it does not keep a periodic domain. It needs particles \
         in free space: `--particles --boundaries open`"
    )]
    TimeInversion,
}

impl FromStr for Symmetry {
    type Err = EquationError;

    fn from_str(name: &str) -> Result<Self, EquationError> {
        if matches!(name, "inversion" | "projective") {
            return Ok(Self::TimeInversion);
        }
        let found = Self::every().find(|symmetry| symmetry.name() == name);
        found.ok_or_else(|| UnknownName::new("symmetry", name, Self::every()).into())
    }
}

/// A problem that no scheme could solve as it is given.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum ProblemError {
    /// The problem has another number of axes than the scheme.
    #[error("the problem has {found} axes; the scheme takes {expected}")]
    Axes {
        /// The problem's.
        found: usize,
        /// The scheme's.
        expected: usize,
    },
    /// An axis has too few nodes for a stencil.
    #[error("axis {axis} has {found} nodes; at least {least} are needed")]
    TooFewNodes {
        /// Which axis.
        axis: usize,
        /// How many it has.
        found: usize,
        /// How many it needs.
        least: usize,
    },
    /// The nodes do not increase within one period.
    #[error("axis {axis}: node {node} is at {position}, and the next is at {next}, not after it")]
    UnorderedNodes {
        /// Which axis.
        axis: usize,
        /// The first node that is not before its successor.
        node: usize,
        /// Where it is.
        position: f64,
        /// Where its successor is.
        next: f64,
    },
    /// A scheme for uniform grids was given another.
    #[error("axis {axis}: node {node} is at {position}; a uniform grid has it at {expected}")]
    NotUniform {
        /// Which axis.
        axis: usize,
        /// The first node out of place.
        node: usize,
        /// Where it is.
        position: f64,
        /// Where it should be.
        expected: f64,
    },
    /// An axis has faces or ends that make no sense, or that the scheme does not take.
    #[error("axis {axis}: {problem}")]
    Grid {
        /// Which axis.
        axis: usize,
        /// What is wrong.
        problem: &'static str,
    },
    /// A mesh or particles make no sense, or the scheme takes another kind of domain.
    #[error("{0}")]
    Domain(&'static str),
    /// The fields lie elsewhere in their cells than the scheme has them.
    #[error("`{0}` is not staggered as the scheme has it")]
    Staggering(String),
    /// A field or a parameter is absent.
    #[error("`{0}` is missing")]
    Missing(String),
    /// A field does not have one value for each node.
    #[error("`{name}` has {found} values; the grid has {expected} nodes")]
    Length {
        /// The field.
        name: String,
        /// Its length.
        found: usize,
        /// The grid's.
        expected: usize,
    },
    /// A number is outside its valid range.
    #[error("`{name}` is {value}; it must be {valid}")]
    Value {
        /// The parameter, or the field with its index.
        name: String,
        /// What it is.
        value: f64,
        /// What it may be.
        valid: &'static str,
    },
}

/// Why a run gave no solution.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum SolveError {
    /// The input is invalid.
    #[error("invalid problem: {0}")]
    Problem(#[from] ProblemError),
    /// A moving mesh folded over.
    #[error("node {node} crossed the next in step {step}: the gap between them is {gap:e}")]
    NodesCrossed {
        /// The step, counted from 1.
        step: usize,
        /// The left node of the pair.
        node: usize,
        /// Their signed distance.
        gap: f64,
    },
    /// The result is not finite.
    #[error("the run blew up: `{field}` is {value} in cell {cell}{log}")]
    BlowUp {
        /// The field.
        field: String,
        /// The first such cell.
        cell: usize,
        /// NaN or an infinity.
        value: f64,
        /// What the solver logged, from a line break on; empty if it has no log.
        log: String,
    },
    /// The solver took too long. The checker does not repeat such a run.
    #[error("{0}")]
    TimedOut(String),
    /// Any other failure, in the solver's words.
    #[error("{0}")]
    Failed(String),
}
