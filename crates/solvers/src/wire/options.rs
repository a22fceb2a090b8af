//! What version 1 of the text form cannot say. Each option has a name and a count, and then that many
//! words, so that a reader can skip what it does not know.

use galilei_core::vectors::Vector;
use galilei_core::{Cells, Choice, Named, Problem};

pub(super) fn options(problem: &Problem) -> Vec<(&'static str, Vec<String>)> {
    let (mut boundaries, mut staggered) = (Vec::new(), Vec::new());
    for end in problem.ends() {
        boundaries.extend([end.kind.to_string(), end.values.iter().len().to_string()]);
        boundaries.extend(end.values.iter().flat_map(|(name, value)| [name.into(), number(value)]));
    }
    for (name, axes) in problem.staggered.iter() {
        staggered.extend([name.into(), axes.len().to_string()]);
        staggered.extend(axes.iter().map(usize::to_string));
    }
    let faces = problem.axes.iter().flat_map(|axis| axis.faces.iter().flatten());
    let mut all = vec![("tolerance", problem.tolerance.iter().map(number).collect())];
    if let Some(mesh) = &problem.mesh {
        let mut patches = vec![mesh.boundaries.len().to_string()];
        patches.extend(mesh.boundaries.iter().flat_map(|patch| lists(&patch.faces)));
        all.extend([
            ("points", points(mesh.dimensions, &mesh.points)),
            ("cells", lists(&mesh.cells)),
            ("patches", patches),
        ]);
    }
    if let Some(particles) = &problem.particles {
        all.extend([
            ("positions", points(particles.dimensions, &particles.positions)),
            ("volumes", particles.volumes.iter().map(number).collect()),
            ("box", particles.period.as_flattened().iter().map(number).collect()),
        ]);
    }
    all.extend([
        ("boundaries", boundaries),
        ("staggered", staggered),
        ("faces", faces.map(number).collect()),
        ("variant", choices(&problem.variant)),
        ("configuration", choices(&problem.configuration)),
    ]);
    all.retain(|(_, words)| !words.is_empty());
    all
}

/// A value must stay one word, or a reader would lose its count.
fn choices(options: &Named<Choice>) -> Vec<String> {
    let word = |value: &Choice| value.to_string().replace(char::is_whitespace, "_");
    options.iter().flat_map(|(option, value)| [option.into(), word(value)]).collect()
}

fn number(value: &f64) -> String {
    format!("{value:e}")
}

/// The number of dimensions, and then each point's coordinates.
fn points(dimensions: usize, points: &[Vector]) -> Vec<String> {
    let coordinates = points.iter().flat_map(|point| &point[..dimensions]).map(number);
    [dimensions.to_string()].into_iter().chain(coordinates).collect()
}

/// How many there are, and then each one's count of points and those points.
fn lists(cells: &Cells) -> Vec<String> {
    let each = cells.iter().flat_map(|cell| [cell.len()].into_iter().chain(cell.iter().copied()));
    [cells.len()].into_iter().chain(each).map(|index| index.to_string()).collect()
}
