use std::ops::Range;

use galilei_checker::BoundaryKind;
use maud::{Markup, html};

use super::Scale;
use super::colours::Coloured;
use super::picture::{BOTTOM, LEFT, LEGEND_TOP, Picture, RIGHT, TOP, csv, frame};

const MOST_DRAWN: usize = 64;

/// One axis of a heat map.
#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub(crate) name: &'a str,
    pub(crate) nodes: &'a [f64],
    pub(crate) ends: [BoundaryKind; 2],
}

impl Side<'_> {
    fn label(&self) -> String {
        match self.ends {
            [BoundaryKind::Periodic, _] => self.name.into(),
            [low, high] => format!("{}: {low} to {high}", self.name),
        }
    }
}

/// A thick line along a wall, and a dashed one along any other boundary.
pub(super) fn boundary(kind: BoundaryKind, line: &str) -> Markup {
    html! { path class=(if kind.is_wall() { "boundary" } else { "boundary passable" }) d=(line) {} }
}

fn boundaries([across, up]: [Side; 2]) -> Markup {
    let upright = [LEFT, RIGHT].map(|x| format!("M{x} {TOP}V{BOTTOM}"));
    let level = [BOTTOM, TOP].map(|y| format!("M{LEFT} {y}H{RIGHT}"));
    let lines = across.ends.into_iter().zip(upright).chain(up.ends.into_iter().zip(level));
    html! {
        @for (kind, line) in lines.filter(|(kind, _)| *kind != BoundaryKind::Periodic) {
            (boundary(kind, &line))
        }
    }
}

/// The magnitude of values on a grid, with the last axis fastest.
pub(crate) fn heat_map(name: String, title: &str, sides: [Side; 2], values: &[f64]) -> Picture {
    let [xs, ys] = sides.map(|side| side.nodes);
    let edges = |nodes: &[f64]| {
        let half = (nodes[nodes.len() - 1] - nodes[0]) / (2 * nodes.len() - 2) as f64;
        let inner = nodes.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
        [nodes[0] - half]
            .into_iter()
            .chain(inner)
            .chain([nodes[nodes.len() - 1] + half])
            .collect::<Vec<_>>()
    };
    let (x_edges, y_edges) = (edges(xs), edges(ys));
    let (x, y) = (
        Scale::linear(&sides[0].label()).fit(&x_edges, [LEFT, RIGHT], 0.0),
        Scale::linear(&sides[1].label()).fit(&y_edges, [BOTTOM, TOP], 0.0),
    );
    let blocks = |count: usize| {
        (0..count)
            .step_by(count.div_ceil(MOST_DRAWN))
            .map(move |from| from..count.min(from + count.div_ceil(MOST_DRAWN)))
    };
    let mut coloured = Coloured::new(values);
    for i in blocks(xs.len()) {
        let size = |j: &Range<usize>| {
            let cells = i.clone().flat_map(|i| &values[i * ys.len()..][j.clone()]);
            cells.fold(0.0, |most, value| value.abs().max(most))
        };
        let column: Vec<_> = blocks(ys.len()).map(|j| (coloured.level(size(&j)), j)).collect();
        let [left, right] = [i.start, i.end].map(|i| x.place(x_edges[i]));
        // Neighbours of one colour are one rectangle, which keeps the page small.
        for run in column.chunk_by(|a, b| a.0 == b.0) {
            let [low, high] =
                [run[0].1.start, run[run.len() - 1].1.end].map(|j| y.place(y_edges[j]));
            coloured.add(size(&run[0].1), &format!("M{left} {low}H{right}V{high}H{left}"));
        }
    }
    let body = html! { (frame(title, [&x, &y])) (coloured.drawn("cells")) (boundaries(sides)) };
    let rows = values
        .iter()
        .enumerate()
        .map(|(cell, &value)| (None, vec![xs[cell / ys.len()], ys[cell % ys.len()], value]));
    Picture {
        name,
        title: title.into(),
        height: LEGEND_TOP + 15.0,
        body,
        csv: csv([sides[0].name, sides[1].name, "defect"], rows),
    }
}
