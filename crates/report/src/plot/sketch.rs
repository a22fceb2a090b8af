//! A mesh or particles, coloured by a value.

use std::collections::BTreeMap;

use galilei_core::domain::Sketch;
use galilei_core::extent::extent;
use maud::html;

use super::Scale;
use super::colours::Coloured;
use super::heat_map::boundary;
use super::picture::{BOTTOM, LEFT, LEGEND_TOP, Picture, RIGHT, TOP, csv, frame};

const MARGIN: f64 = 0.04;

pub(crate) fn sketch(
    name: String,
    title: &str,
    labels: [&str; 2],
    sketch: &Sketch,
    values: &[f64],
) -> Picture {
    let corners = || sketch.shapes.iter().flat_map(|(corners, _)| corners);
    let reach = [0, 1].map(|axis| extent(corners().map(|corner| corner[axis])));
    // Both axes get one scale, so that cells keep their shapes.
    let sides = [RIGHT - LEFT, BOTTOM - TOP];
    let scale =
        ((reach[0][1] - reach[0][0]) / sides[0]).max((reach[1][1] - reach[1][0]) / sides[1]);
    let [x, y] = [(0, [LEFT, RIGHT]), (1, [BOTTOM, TOP])].map(|(axis, ends)| {
        let (middle, half) = ((reach[axis][0] + reach[axis][1]) / 2.0, scale * sides[axis] / 2.0);
        Scale::linear(labels[axis]).fit(&[middle - half, middle + half], ends, MARGIN)
    });
    let path = |corners: &[[f64; 2]]| {
        let mut placed: Vec<[f64; 2]> =
            corners.iter().map(|&[a, b]| [x.place(a), y.place(b)]).collect();
        // Faces that overlap within one path would cancel if they ran opposite ways.
        if let [a, b, c, ..] = placed[..]
            && (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0])
        {
            placed.reverse();
        }
        let steps = placed
            .windows(2)
            .map(|ends| format!("{} {}", ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]));
        let steps = steps.collect::<Vec<_>>().join(" ").replace(" -", "-");
        let [a, b] = placed[0];
        match corners.len() {
            1 => format!("M{a} {b}m-8 0a8 8 0 1 1 16 0a8 8 0 1 1 -16 0"),
            2 => format!("M{a} {b}l{steps}"),
            _ => format!("M{a} {b}l{steps}z"),
        }
    };
    // A face between two cells is drawn once, in the colour of the larger value.
    let mut largest = BTreeMap::new();
    let (mut coloured, mut plain, mut rows) = (Coloured::new(values), String::new(), Vec::new());
    for (corners, value) in &sketch.shapes {
        let Some(value) = value.map(|index| values[index]) else {
            plain += &path(corners);
            continue;
        };
        let mut key: Vec<_> = corners.iter().map(|corner| corner.map(f64::to_bits)).collect();
        key.sort_unstable();
        let (_, size) = largest.entry(key).or_insert((corners, 0.0));
        *size = value.abs().max(*size);
        let [a, b] = [0, 1].map(|axis| {
            corners.iter().map(|corner| corner[axis]).sum::<f64>() / corners.len() as f64
        });
        rows.push((None, vec![a, b, value]));
    }
    for (corners, size) in largest.into_values() {
        coloured.add(size, &path(corners));
    }
    let body = html! {
        (frame(title, [&x, &y]))
        path.outlined d=(plain) {}
        (coloured.drawn("outlined"))
        g.thin { @for (corners, kind) in &sketch.boundary { (boundary(*kind, &path(corners))) } }
    };
    let csv = csv([labels[0], labels[1], "defect"], rows.into_iter());
    Picture { name, title: title.into(), height: LEGEND_TOP + 15.0, body, csv }
}
