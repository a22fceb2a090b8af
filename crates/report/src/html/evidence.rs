//! The pictures of one finding.

use galilei_checker::{BoundaryKind, Finding, Frames, Sample};
use galilei_core::extent::extent;
use galilei_core::frame::AXIS_NAMES;

use crate::plot::{Mark, Picture, Plot, Scale, Series, Side, heat_map, sketch};

pub(super) fn pictures(stem: &str, finding: &Finding) -> Vec<Picture> {
    let mut pictures = Vec::new();
    if let Some(frames) = &finding.frames {
        pictures.extend(frame_pictures(stem, frames));
    }
    if !finding.trials.is_empty() {
        pictures.push(defect_against_size(stem, finding).draw());
    }
    pictures
}

/// Both frames along a line, and the defect along it or in each plane, all through its largest.
fn frame_pictures(stem: &str, frames: &Frames) -> Vec<Picture> {
    let slices = Slices::new(frames);
    if frames.nodes.is_empty() {
        let labels = if frames.ends.len() == 2 { ["x", "y"] } else { ["x, with z in depth", "y"] };
        let title = format!("Defect in {}", frames.field);
        return vec![sketch(
            format!("{stem}-defect"),
            &title,
            labels,
            &frames.sketch,
            &slices.defect,
        )];
    }
    let along_x = |values: &[f64]| -> Vec<[f64; 2]> {
        frames.nodes[0].iter().zip(slices.of(values, &[0])).map(|(&x, value)| [x, value]).collect()
    };
    let line_plot = |name: &str, title: String, y: &str, mut series: Vec<Series>| {
        series.extend(boundary_marks(frames, &series));
        Plot {
            name: format!("{stem}-{name}"),
            title,
            x: Scale::linear("x"),
            y: Scale::linear(y),
            series,
        }
        .draw()
    };
    let both = vec![
        Series::new("original frame", Mark::Line, along_x(&frames.rest)),
        Series::new("other, transformed back", Mark::Points, along_x(&frames.back)),
    ];
    let field = &frames.field;
    let mut pictures = vec![line_plot("frames", slices.titled("Both frames", &[0]), field, both)];
    let planes: &[(&str, [usize; 2])] = match frames.nodes.len() {
        1 => {
            let label = format!("(other − original) / range of {field}");
            let defect = vec![Series::new(&label, Mark::Line, along_x(&slices.defect))];
            pictures.push(line_plot("defect", "Pointwise defect".into(), "defect", defect));
            &[]
        }
        2 => &[("defect", [0, 1])],
        _ => &[("defect", [0, 1]), ("defect-xz", [0, 2]), ("defect-yz", [1, 2])],
    };
    for (name, axes) in planes {
        let sides = axes.map(|axis| Side {
            name: AXIS_NAMES[axis],
            nodes: &frames.nodes[axis],
            ends: frames.ends[axis],
        });
        let title = slices.titled(&format!("Defect in {field}"), axes);
        pictures.push(heat_map(
            format!("{stem}-{name}"),
            &title,
            sides,
            &slices.of(&slices.defect, axes),
        ));
    }
    pictures
}

/// An upright line beside each end of x that is a boundary.
fn boundary_marks(frames: &Frames, series: &[Series]) -> Vec<Series> {
    let (nodes, mut marks) = (&frames.nodes[0], Vec::new());
    let heights = extent(series.iter().flat_map(|series| &series.points).map(|[_, y]| *y));
    let ends = [(nodes[0], nodes[1]), (nodes[nodes.len() - 1], nodes[nodes.len() - 2])];
    for ((end, next), (side, kind)) in
        ends.into_iter().zip(["low", "high"].into_iter().zip(frames.ends[0]))
    {
        if kind != BoundaryKind::Periodic {
            let points = heights.map(|y| [end + (end - next) / 2.0, y]);
            marks.push(Series::new(&format!("{side} end: {kind}"), Mark::Line, points));
        }
    }
    marks
}

/// Lines and planes through the largest defect.
struct Slices<'a> {
    nodes: &'a [Vec<f64>],
    defect: Vec<f64>,
    /// The index of the largest along each axis.
    through: Vec<usize>,
}

impl<'a> Slices<'a> {
    fn new(Frames { nodes, rest, back, scale, .. }: &'a Frames) -> Self {
        let defect: Vec<f64> =
            back.iter().zip(rest).map(|(back, rest)| (back - rest) / scale).collect();
        let by_size = |a: &usize, b: &usize| defect[*a].abs().total_cmp(&defect[*b].abs());
        let (mut largest, mut through) =
            ((0..defect.len()).max_by(by_size).unwrap_or(0), Vec::new());
        for along in nodes.iter().rev() {
            through.insert(0, largest % along.len());
            largest /= along.len();
        }
        Self { nodes, defect, through }
    }

    /// The values along these axes, with the last fastest.
    fn of(&self, values: &[f64], axes: &[usize]) -> Vec<f64> {
        let mut points = vec![0];
        for (axis, (nodes, &through)) in self.nodes.iter().zip(&self.through).enumerate() {
            let indices = if axes.contains(&axis) { 0..nodes.len() } else { through..through + 1 };
            points = points
                .iter()
                .flat_map(|start| indices.clone().map(move |index| start * nodes.len() + index))
                .collect();
        }
        points.into_iter().map(|point| values[point]).collect()
    }

    fn titled(&self, what: &str, axes: &[usize]) -> String {
        let mut title = what.to_owned();
        for axis in (0..self.nodes.len()).filter(|axis| !axes.contains(axis)) {
            title +=
                &format!(", {} = {:.3}", AXIS_NAMES[axis], self.nodes[axis][self.through[axis]]);
        }
        title
    }
}

fn defect_against_size(stem: &str, finding: &Finding) -> Plot {
    let refined = !finding.refinement.is_empty();
    let samples = if refined { &finding.refinement } else { &finding.trials };
    let series = |label, mark, value: fn(&Sample) -> f64| {
        Series::new(label, mark, samples.iter().map(|s| [s.cells as f64, value(s)]))
    };
    let mut all = vec![
        series("defect", Mark::Points, |sample| sample.defect),
        series("noise floor", if refined { Mark::Line } else { Mark::Points }, |sample| {
            sample.floor
        }),
    ];
    let [first, last] =
        [&samples[0], &samples[samples.len() - 1]].map(|sample| sample.cells as f64);
    all.extend(refined.then(|| series("mean defect", Mark::Points, |sample| sample.mean)));
    if let Some(order) = finding.order {
        let anchor = &samples[samples.len().saturating_sub(2)];
        let fitted = [first, last]
            .map(|cells| [cells, anchor.mean * (anchor.cells as f64 / cells).powf(order)]);
        all.push(Series::new(&format!("fitted order {order:.1}"), Mark::Line, fitted));
    }
    if let Some(limit) = finding.limit.filter(|limit| limit.value > 2.0 * limit.uncertainty) {
        all.push(Series::new(
            "low modes as h → 0",
            Mark::Line,
            [[first, limit.value], [last, limit.value]],
        ));
    }
    let title = if refined { "Defect under refinement" } else { "Defect of each random trial" };
    Plot {
        name: format!("{stem}-sizes"),
        title: title.into(),
        x: Scale::doubling("cells along x, N"),
        y: Scale::log("defect"),
        series: all,
    }
}
