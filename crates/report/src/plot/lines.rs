use maud::html;

use super::Scale;
use super::picture::{BOTTOM, LEFT, LEGEND_TOP, Picture, RIGHT, TOP, csv, frame};

const STYLES: usize = 7;
/// A square, a cross, a diamond, a plus and two triangles, each from its centre.
const MARKERS: [&str; 6] = [
    "m-5-5h10v10h-10z",
    "m-6-6l12 12m0-12l-12 12",
    "m0-7l7 7-7 7-7-7z",
    "m-7 0h14m-7-7v14",
    "m0-7l7 12h-14z",
    "m0 7l7-12h-14z",
];
const SPARSE: usize = 6;
const LEGEND_ROW: f64 = 30.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Line,
    Points,
    /// Every few points, and not the same ones as the series beside it.
    SomePoints,
    Both,
}

pub struct Series {
    label: String,
    mark: Mark,
    pub(crate) points: Vec<[f64; 2]>,
}

impl Series {
    pub fn new(label: &str, mark: Mark, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let points = points
            .into_iter()
            .filter(|point| point.iter().all(|value| value.is_finite()))
            .collect();
        Self { label: label.into(), mark, points }
    }
}

pub struct Plot {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    pub x: Scale,
    pub y: Scale,
    pub series: Vec<Series>,
}

impl Plot {
    pub fn draw(&self) -> Picture {
        let values = |axis: usize| {
            self.series
                .iter()
                .flat_map(|series| &series.points)
                .map(|point| point[axis])
                .collect::<Vec<_>>()
        };
        let (x, y) = (
            self.x.fit(&values(0), [LEFT, RIGHT], 0.03),
            self.y.fit(&values(1), [BOTTOM, TOP], 0.05),
        );
        let columns =
            if self.series.iter().any(|series| series.label.chars().count() > 24) { 1 } else { 2 };
        let drawn = self.series.iter().enumerate().map(|(index, series)| {
            let places: Vec<String> = series.points.iter().map(|point| format!("{} {}", x.place(point[0]), y.place(point[1]))).collect();
            let (left, top) = (30.0 + 345.0 * (index % columns) as f64, LEGEND_TOP + LEGEND_ROW * (index / columns) as f64);
            let key = format!("{} {}", left + 26.0, top - 7.0);
            let stride = if series.mark == Mark::SomePoints { SPARSE } else { 1 };
let marks: String = places.iter().skip(index % stride).step_by(stride).chain([&key]).map(|place| format!("M{place}{}", MARKERS[index % MARKERS.len()])).collect();
            let line = if places.is_empty() { String::new() } else { format!("M{}", places.join(" ")) };
            html! {
                @if matches!(series.mark, Mark::Line | Mark::Both) {
                    path class={ "s" (index % STYLES) } d={ (line) "M" (left) " " (top - 7.0) "h52" } {}
                }
                @if series.mark != Mark::Line { path class={ "marks s" (index % STYLES) } d=(marks) {} }
                text x=(left + 62.0) y=(top) { (series.label) }
            }
        });
        let rows = self.series.iter().flat_map(|series| {
            series.points.iter().map(|point| (Some(series.label.clone()), point.to_vec()))
        });
        Picture {
            name: self.name.clone(),
            title: self.title.clone(),
            height: LEGEND_TOP + LEGEND_ROW * (self.series.len().div_ceil(columns) as f64 - 0.5),
            body: html! { (frame(&self.title, [&x, &y])) @for series in drawn { (series) } },
            csv: csv(["series", &self.x.label, &self.y.label], rows),
        }
    }
}
