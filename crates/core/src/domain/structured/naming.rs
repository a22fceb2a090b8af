//! Grids and their points in words.

use std::fmt;

use super::indexing;
use crate::domain::Span;
use crate::frame::AXIS_NAMES;
use crate::numbers::digits::brief;
use crate::problem::{Axis, BoundaryKind};

/// "at the high y wall, cell (3, 7) (x = 0.875, y = 1.9)"
pub(super) fn name_point(axes: &[Axis], shape: &[usize], place: &[usize], point: usize) -> String {
    let indices = indexing::indices(shape, point);
    let (mut coordinates, mut ends) = (Vec::new(), Vec::new());
    for (index, (axis, &along)) in axes.iter().zip(&indices).enumerate() {
        let (name, on_faces) = (AXIS_NAMES[index], place.contains(&index));
        coordinates.push(format!("{name} = {}", brief(axis.positions(on_faces)[along])));
        // A wall holds the value on its own face, so what it does shows in the next.
        let depth = 1 + usize::from(on_faces);
        let sides = [("low", along < depth), ("high", along + depth >= shape[index])];
        for ((side, is_there), kind) in sides.into_iter().zip(axis.kinds()) {
            match kind {
                _ if !is_there => {}
                BoundaryKind::Periodic => {}
                _ if kind.is_wall() => ends.push(format!("the {side} {name} wall")),
                _ => ends.push(format!("the {side} {name} end ({kind})")),
            }
        }
    }
    let at = if ends.is_empty() { String::new() } else { format!("at {}, ", ends.join(" and ")) };
    let what = ["cell", "face", "edge", "corner"]
        [place.len() + usize::from(place.len() == 2 && axes.len() == 2)];
    let numbers: Vec<String> = indices.iter().map(usize::to_string).collect();
    match &numbers[..] {
        [number] => format!("{at}{what} {number} ({})", coordinates[0]),
        _ => format!("{at}{what} ({}) ({})", numbers.join(", "), coordinates.join(", ")),
    }
}

/// "8 × 6 cells, L = 6, H = 3 (stretched, slip to no-slip)"
pub(super) fn describe(spans: &[Span], f: &mut fmt::Formatter) -> fmt::Result {
    let cells: Vec<String> = spans.iter().map(|span| span.cells.to_string()).collect();
    write!(f, "{} cells", cells.join(" × "))?;
    for (span, name) in spans.iter().zip(Span::LENGTH_NAMES) {
        write!(f, ", {name} = {}", brief(span.length))?;
        if span.origin != 0.0 {
            write!(f, " from {}", brief(span.origin))?;
        }
        let mut features = Vec::new();
        if span.is_stretched() {
            features.push("stretched".into());
        }
        if let ([low, high], false) = (span.kinds(), span.is_periodic()) {
            features.push(format!("{low} to {high}"));
        }
        if !features.is_empty() {
            write!(f, " ({})", features.join(", "))?;
        }
    }
    Ok(())
}
