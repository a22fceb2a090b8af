//! One call of a solver, as its user would name it.

use std::fmt;

use galilei_core::{Symmetry, Transform};

/// The frame in which a case is given.
pub const ORIGINAL_FRAME: &Transform = &Transform::Composite(Vec::new());

/// A stage of one symmetry: "screening", "refining" or "explaining".
pub(super) type Task = (&'static str, Symmetry);

/// How large a problem is.
#[derive(Clone, Debug)]
pub struct Size {
    /// The count along each axis, or in all.
    pub shape: Vec<usize>,
    /// What is counted: "cells", say.
    pub of: &'static str,
    pub steps: usize,
    /// The sides of the domain, if they are known.
    pub lengths: Vec<f64>,
}

impl Size {
    pub(super) fn points(&self) -> usize {
        self.shape.iter().product()
    }
}

#[derive(Clone)]
pub(super) struct Request {
    pub(super) task: Option<Task>,
    pub(super) frame: Transform,
    pub(super) size: Size,
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Size { shape, of, steps, .. } = &self.size;
        match (self.task, &self.frame) {
            (None, frame) if frame == ORIGINAL_FRAME => f.write_str("running the original frame"),
            (None, frame) => write!(f, "trying {}: {frame}", frame.symmetry()),
            (Some((stage, symmetry)), frame) if frame == ORIGINAL_FRAME => {
                write!(f, "{stage} {symmetry}: the original frame")
            }
            (Some((stage, symmetry)), frame) => write!(f, "{stage} {symmetry}: {frame}"),
        }?;
        let shape: Vec<_> = shape.iter().map(usize::to_string).collect();
        let plural = if *steps == 1 { "" } else { "s" };
        write!(f, ", on {} {of}, {steps} step{plural}", shape.join(" × "))
    }
}
