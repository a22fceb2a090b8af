//! The cases and frames on the grids of a refinement.

use galilei_core::Transform;
use galilei_core::domain::Domain;

use super::timing::{FEWEST_STEPS, cells_covered, is_whole};
use super::{Case, family};
use crate::judge::{Ladder, Runs, Sizes};
use crate::scheme::declared::Declared;

/// In each number of dimensions, sizes that differ by a multiple of this have the same remainders on
/// division by 2, 3, 4, 5 and 6, by 2, 3, 4 and 6, and by 2 and 4. More would cost too much.
const COMMON_MULTIPLE: [usize; 3] = [60, 12, 4];
/// A number of steps that is this near to a whole one is only rounded.
const WHOLE_STEPS: f64 = 1e-6;

/// A case on the nth grid of a ladder, with what stands for each frame there.
pub(crate) fn on_a_ladder(
    declared: &Declared,
    case: &Case,
    frames: &[&Transform],
    ladder: Ladder,
    grid: usize,
) -> (Case, Vec<Transform>) {
    let mut finer = case.on(finer_domain(declared, &case.domain, ladder.sizes, grid));
    let mut share = 1.0;
    if let Some(cells) = cells_moved(case, frames[0])
        && let Some(finer_cells) = cells_moved(&finer, frames[0])
    {
        // A boost keeps its speed, and goes on covering whole cells.
        share = match ladder.runs {
            Runs::Whole if is_whole(cells) => finer_cells.round() / finer_cells,
            Runs::Whole => 1.0,
            Runs::Short => cells / finer_cells,
            Runs::Covering(count) => count as f64 / finer_cells,
        };
    }
    if (share - 1.0).abs() > WHOLE_STEPS {
        finer.duration *= share;
    }

    // A run that is cut to one cell keeps enough steps to get past its start.
    let mut steps = case.steps as f64;
    if let (Runs::Covering(_), Some(cells)) = (ladder.runs, cells_moved(case, frames[0])) {
        steps = cells * (steps / cells).ceil().max(FEWEST_STEPS as f64);
    }
    let ratios = finer
        .domain
        .spans()
        .iter()
        .zip(case.domain.spans())
        .map(|(fine, coarse)| fine.cells as f64 / coarse.cells as f64);
    let growth =
        ratios.fold(1.0, f64::max).powi(Case::power_of_the_steps(declared.equation) as i32);
    finer.steps = (steps * growth * share - WHOLE_STEPS).ceil() as usize;

    let there = |frame: &&Transform| {
        if finer == *case {
            (*frame).clone()
        } else {
            family(frame.symmetry()).refined(frame, case, &finer)
        }
    };
    let frames = frames.iter().map(there).collect();
    (finer, frames)
}

/// The cells that a boost covers over a run, along the axis where they are the most.
fn cells_moved(case: &Case, frame: &Transform) -> Option<f64> {
    let is_a_boost = frame.symmetry() == galilei_core::Symmetry::Boost;
    is_a_boost.then(|| {
        cells_covered(case, frame.change().velocity).into_iter().map(f64::abs).fold(0.0, f64::max)
    })
}

/// A mesh is doubled in place of keeping its remainders, and so is a grid whose sizes forbid that.
fn finer_domain(declared: &Declared, domain: &Domain, sizes: Sizes, grid: usize) -> Domain {
    let size = |cells: usize| match sizes {
        Sizes::Doubled => cells << grid,
        Sizes::NearlyDoubled => (0..grid).fold(cells, |cells, _| next_size(cells, 2)),
        Sizes::SameRemainders => (0..grid)
            .fold(cells, |cells, _| next_size(cells, COMMON_MULTIPLE[domain.dimensions() - 1])),
        Sizes::Times(factor) => (factor * cells as f64).round() as usize,
    };
    let is_between = matches!(sizes, Sizes::Times(_));
    if sizes == Sizes::Doubled || (declared.grids.layout.is_a_mesh() && !is_between) {
        return domain.refined(grid);
    }
    let finer =
        domain.resized(|spans| spans.iter_mut().for_each(|span| span.cells = size(span.cells)));
    if declared.limits.allows_domain(&finer) || is_between { finer } else { domain.refined(grid) }
}

/// The larger size with the same remainder that is nearest to twice this one.
fn next_size(cells: usize, divisor: usize) -> usize {
    cells + divisor * ((cells + (divisor - 1) / 2) / divisor).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_finer_size_keeps_its_remainders_and_about_doubles() {
        assert_eq!([16, 23].map(|cells| next_size(cells, 2)), [32, 45]);
        for divisor in COMMON_MULTIPLE {
            for cells in 4..400 {
                let finer = next_size(cells, divisor);
                assert!(finer > cells && finer % divisor == cells % divisor);
                assert!(finer.abs_diff(2 * cells) <= divisor / 2 || finer == cells + divisor);
            }
        }
    }
}
