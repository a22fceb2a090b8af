//! A mesh that moves as a whole, which is how a case is seen from a moving frame.

use galilei_core::vectors::Vector;

use crate::case::{Case, Line, Settings};
use crate::syntax::{Item, entries_of};

pub(crate) const MOTION: &str = "constant/dynamicMeshDict";

pub(crate) fn set_in_motion(case: &mut Case, velocity: Vector) {
    let motion = format!(
        "motionSolver solidBody; solidBodyMotionFunction linearMotion; velocity {};",
        Item::list(&velocity)
    );
    let text = match case.line {
        Line::Com => format!("dynamicFvMesh dynamicMotionSolverFvMesh; {motion}"),
        Line::Org => format!(
            "mover {{ type motionSolver; libs (\"libfvMeshMovers.so\"); select all; {motion} }}"
        ),
    };
    case.settings.set(MOTION, Settings::of(entries_of(&text)));
}
