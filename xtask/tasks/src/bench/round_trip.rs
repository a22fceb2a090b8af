//! Reading, turning, renumbering and comparing a mesh.

use std::path::Path;
use std::time::Instant;

use anyhow::{Result, ensure};
use galilei_checker::{Numbering, Problem, Shuffle, Transform, equations};
use galilei_core::State;
use galilei_core::domain::Domain;
use galilei_core::extent::largest_difference;

/// The seconds that it takes, there and back, with two fields of a velocity.
pub fn seconds(path: &Path) -> Result<f64> {
    let (start, equation) = (Instant::now(), equations::named("burgers", 2)?);
    let mesh = galilei_formats::read_mesh(path)?;
    let (u, v) = mesh.sites().into_iter().map(|[x, y, _]| (x, y)).unzip();
    let mut problem =
        Problem::new("burgers", Vec::new(), [0.0, 1.0], 1).with_field("u", u).with_field("v", v);
    problem.mesh = Some(mesh.into());
    let parts = [Numbering::Points, Numbering::Cells, Numbering::Faces, Numbering::Corners];
    let turn = Transform::Turn { about: [0.0, 0.0, 1.0], degrees: 40.0 };
    let frame = Transform::Composite(vec![turn, Transform::Renumbering(Shuffle::new(1, parts))]);
    let back =
        frame.inverse().state(&equation, State::initial(&frame.problem(&equation, &[], &problem)));
    let matched = Domain::of(&problem).matched(&State::initial(&problem), &back, 0.0);
    ensure!(
        largest_difference(&matched.fields[0], &problem.fields["u"]) < 1e-14,
        "the frames differ"
    );
    Ok(start.elapsed().as_secs_f64())
}
