//! Where and when another value of an option changes the result.

use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Choice, Transform};

use super::inquiry::Inquiry;
use super::place::Parting;
use crate::judge::Cause;

/// One step carries a wrong ghost value this many cells at most, with stages and wide stencils.
const REACH: f64 = 3.0;
/// Edges that are near more than this share of an axis would fit any defect.
const MOST_COVERED: f64 = 0.8;
/// A defect in more than this share of the cells is not that of an edge.
const WIDESPREAD: f64 = 0.25;
/// More edges than this are not listed.
const MOST_LISTED: usize = 8;

pub(super) fn variant(inquiry: &mut Inquiry, parting: Option<&Parting>) -> Cause {
    let (Some(parting), Transform::Variant { usual, value, .. }) =
        (parting, &inquiry.drawn.transform)
    else {
        return Cause::Unknown;
    };
    let (case, is_a_grid) =
        (&parting.trial.original.case, parting.trial.original.case.domain.is_a_grid());
    let field = &inquiry.solver.declared.equation.fields[parting.field].name;
    let mut explanations = Vec::new();
    for (axis, span) in case.domain.spans().iter().enumerate().filter(|_| is_a_grid) {
        let fractions = case.domain.fractions(axis, case.place_of(field));
        let places: Vec<f64> =
            parting.affected.iter().map(|&point| fractions[point] * span.cells as f64).collect();
        // The ends of an axis are edges however the domain is divided, even along another axis. So
        // they say less than an edge inside, and nothing unless the axis is periodic.
        let is_inside =
            places.iter().any(|place| (REACH..=span.cells as f64 - REACH).contains(place));
        let mut counts = [value, usual].into_iter().filter_map(Choice::count);
        if let Some(blocks) =
            counts.find_map(|count| blocks_that_explain(&places, span.cells, count))
            && (is_inside || span.is_periodic())
        {
            explanations.push((
                is_inside,
                format!("along {}, that is only at the edges of {blocks}", AXIS_NAMES[axis]),
            ));
        }
    }
    if let Some((_, evidence)) =
        explanations.into_iter().rev().max_by_key(|(is_inside, _)| *is_inside)
    {
        inquiry.note(evidence);
        return Cause::BlockEdge;
    }
    // Frames that agree at first, and then part in much of the domain at once, have other histories.
    match (case.steps, parting.affected.len() as f64 > WIDESPREAD * parting.sizes.len() as f64) {
        (1, _) => Cause::Variant,
        (_, true) => Cause::LostHistory,
        (_, false) => Cause::Unknown,
    }
}

/// The axis is cut into `count` blocks, or into blocks of `count` cells. `places` are in cells.
fn blocks_that_explain(places: &[f64], cells: usize, count: usize) -> Option<String> {
    if !(2..cells).contains(&count) || places.is_empty() {
        return None;
    }
    let equal: Vec<usize> = (0..=count).map(|block| block * cells / count).collect();
    let sized: Vec<usize> = (0..cells).step_by(count).chain([cells]).collect();
    for (edges, blocks) in
        [(equal, format!("{count} equal blocks")), (sized, format!("blocks of {count} cells"))]
    {
        let is_near = |place: f64| edges.iter().any(|&edge| (edge as f64 - place).abs() < REACH);
        let covered = (0..cells).filter(|&cell| is_near(cell as f64 + 0.5)).count();
        if covered as f64 <= MOST_COVERED * cells as f64 && places.iter().copied().all(is_near) {
            let starts = &edges[..edges.len() - 1];
            return Some(match starts.len() {
                ..=MOST_LISTED => format!("{blocks}, which start at cells {starts:?} of {cells}"),
                _ => blocks,
            });
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::blocks_that_explain;

    #[test]
    fn edges_must_hold_every_place_and_not_cover_the_axis() {
        let explain = |places: &[f64], count| blocks_that_explain(places, 48, count);
        assert!(explain(&[15.5, 16.5, 33.5], 3).unwrap().starts_with("3 equal blocks"));
        assert!(explain(&[19.5, 40.5], 20).unwrap().starts_with("blocks of 20 cells"));
        assert_eq!(explain(&[15.5, 24.5], 3), None);
        assert_eq!(explain(&[6.5], 7), None);
    }
}
