//! The pictures of one finding.

use galilei_checker::{Finding, Frames, Sample};

use crate::plot::{Mark, Picture, Plot, Scale, Series, heat_map};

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

fn frame_pictures(
    stem: &str,
    Frames { field, nodes, rest, back, scale, .. }: &Frames,
) -> [Picture; 2] {
    let defect: Vec<f64> =
        back.iter().zip(rest).map(|(back, rest)| (back - rest) / scale).collect();
    // In two dimensions the frames are overlaid along the line through the largest defect.
    let columns = nodes.get(1).map_or(1, Vec::len);
    let column =
        (0..defect.len()).max_by(|&a, &b| defect[a].abs().total_cmp(&defect[b].abs())).unwrap_or(0)
            % columns;
    let line = |values: &[f64]| {
        nodes[0]
            .iter()
            .zip(values.iter().skip(column).step_by(columns))
            .map(|(&x, &value)| [x, value])
            .collect::<Vec<_>>()
    };
    let overlay = Plot {
        name: format!("{stem}-frames"),
        title: nodes
            .get(1)
            .map_or("Both frames".into(), |ys| format!("Both frames, along y = {:.3}", ys[column])),
        x: Scale::linear("x"),
        y: Scale::linear(field),
        series: vec![
            Series::new("at rest", Mark::Line, line(rest)),
            Series::new("other, transformed back", Mark::Points, line(back)),
        ],
    };
    let name = format!("{stem}-defect");
    let pointwise = match &nodes[..] {
        [xs, ys] => heat_map(name, &format!("Size of the defect in {field}"), [xs, ys], &defect),
        _ => {
            let series = vec![Series::new(
                &format!("(other − at rest) / range of {field}"),
                Mark::Line,
                line(&defect),
            )];
            Plot {
                name,
                title: "Pointwise defect".into(),
                x: Scale::linear("x"),
                y: Scale::linear("defect"),
                series,
            }
            .draw()
        }
    };
    [overlay.draw(), pointwise]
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
