use galilei_checker::BoundaryKind;
use galilei_core::digits::small;
use maud::{Markup, html};

use super::Scale;
use super::picture::{BOTTOM, LEFT, LEGEND_TOP, Picture, RIGHT, TOP, csv, frame};

/// Steps of Matplotlib's viridis, whose lightness rises evenly.
const COLOURS: [&str; 6] = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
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

/// A thick line along each wall, and a dashed one along each other boundary.
fn boundaries([across, up]: [Side; 2]) -> Markup {
    let upright = [LEFT, RIGHT].map(|x| format!("M{x} {TOP}V{BOTTOM}"));
    let level = [BOTTOM, TOP].map(|y| format!("M{LEFT} {y}H{RIGHT}"));
    let lines = across.ends.into_iter().zip(upright).chain(up.ends.into_iter().zip(level));
    html! {
        @for (kind, line) in lines.filter(|(kind, _)| *kind != BoundaryKind::Periodic) {
            path class=(if kind.is_wall() { "boundary" } else { "boundary passable" }) d=(line) {}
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
    let largest = values.iter().fold(0.0, |most, value| value.abs().max(most));
    let blocks = |count: usize| {
        (0..count)
            .step_by(count.div_ceil(MOST_DRAWN))
            .map(move |from| from..count.min(from + count.div_ceil(MOST_DRAWN)))
    };
    let mut paths = COLOURS.map(|_| String::new());
    for (i, j) in blocks(xs.len()).flat_map(|i| blocks(ys.len()).map(move |j| (i.clone(), j))) {
        let cells = i.clone().flat_map(|i| &values[i * ys.len()..][j.clone()]);
        let level = (cells.fold(0.0, |most, value| value.abs().max(most)) / largest
            * COLOURS.len() as f64) as usize;
        let ([left, right], [low, high]) = (
            [i.start, i.end].map(|i| x.place(x_edges[i])),
            [j.start, j.end].map(|j| y.place(y_edges[j])),
        );
        paths[level.min(COLOURS.len() - 1)]
            .push_str(&format!("M{left} {low}H{right}V{high}H{left}"));
    }
    let keys = if largest > 0.0 { COLOURS.len() } else { 1 };
    let body = html! {
        (frame(title, [&x, &y]))
        @for (level, (colour, cells)) in COLOURS.iter().zip(&paths).enumerate().take(keys) {
            @let key = format!("M{} {}h60v-20h-60", 170 + 60 * level, LEGEND_TOP);
            path.cells style={ "fill:" (colour) } d={ (cells) (key) } {}
        }
        (boundaries(sides))
        text x="150" y=(LEGEND_TOP - 3.0) { "0" }
        text x=(180 + 60 * keys) y=(LEGEND_TOP - 3.0) { @if largest > 0.0 { (small(largest)) } @else { "in every cell" } }
    };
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
