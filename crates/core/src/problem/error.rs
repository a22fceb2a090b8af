//! Why a problem cannot be solved.

use thiserror::Error;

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
    /// The machine cannot go on, as when a disk is full. That ends the check with an error.
    #[doc(hidden)]
    #[error("{0}")]
    Machine(String),
    /// Any other failure, in the solver's words.
    #[error("{0}")]
    Failed(String),
}
