//! Small SVG plots that take their colours from the page, and their numbers as CSV.

mod heat_map;
mod lines;
mod scale;

use maud::{Markup, PreEscaped, html};

pub(crate) use heat_map::heat_map;
pub use lines::{Mark, Plot, Series};
pub use scale::Scale;

pub(crate) const STYLE: &str = include_str!("plot.css");

/// The width of a plot, and the box of its data, in its own units.
const WIDTH: f64 = 720.0;
const LEFT: f64 = 128.0;
const RIGHT: f64 = 690.0;
const TOP: f64 = 52.0;
const BOTTOM: f64 = 392.0;
/// Where the legend starts: under the axis, so that it covers no data.
const LEGEND_TOP: f64 = 490.0;

/// A finished plot.
pub struct Picture {
    /// The stem of its files.
    pub name: String,
    title: String,
    height: f64,
    body: Markup,
    pub(crate) csv: String,
}

impl Picture {
    pub(crate) fn inline(&self) -> Markup {
        html! { svg.plot viewBox={ "0 0 " (WIDTH) " " (self.height) } role="img" aria-label=(self.title) { (self.body) } }
    }

    pub fn svg_file(&self) -> String {
        let file = html! {
            svg.plot xmlns="http://www.w3.org/2000/svg" viewBox={ "0 0 " (WIDTH) " " (self.height) } width=(WIDTH * 0.75) {
                title { (self.title) }
                style { (PreEscaped(STYLE)) }
                rect.ground width="100%" height="100%" {}
                (self.body)
            }
        };
        file.into_string() + "\n"
    }
}

/// The title, the frame of the data, and both axes with their labels.
fn frame(title: &str, [x, y]: [&scale::Fitted; 2]) -> Markup {
    let (x_ticks, y_ticks) = (x.ticks(), y.ticks());
    let across = y_ticks.iter().map(|(at, _)| format!("M{LEFT} {at}H{RIGHT}"));
    let grid: String =
        x_ticks.iter().map(|(at, _)| format!("M{at} {TOP}V{BOTTOM}")).chain(across).collect();
    html! {
        text.title x=(LEFT) y="30" { (title) }
        path.grid d=(grid) {}
        path.box d={ "M" (LEFT) " " (TOP) "H" (RIGHT) "V" (BOTTOM) "H" (LEFT) "z" } {}
        @if let Some(at) = y.zero_break() { path.break d={ "M" (LEFT - 12.0) " " (at) "H" (RIGHT) } {} }
        g text-anchor="end" { @for (at, label) in y_ticks { text x=(LEFT - 8.0) y=(at + 7.0) { (label) } } }
        g text-anchor="middle" {
            @for (at, label) in x_ticks { text x=(at) y=(BOTTOM + 28.0) { (label) } }
            text x=((LEFT + RIGHT) / 2.0) y=(BOTTOM + 60.0) { (x.label) }
            text transform={ "translate(22 " ((TOP + BOTTOM) / 2.0) ")rotate(-90)" } { (y.label) }
        }
    }
}

/// Rows of labels and numbers under a heading. Text that a spreadsheet would run gets a `'` first.
fn csv<const COLUMNS: usize>(
    headings: [&str; COLUMNS],
    rows: impl Iterator<Item = (Option<String>, Vec<f64>)>,
) -> String {
    let text = |text: &str| {
        if text.trim_start().starts_with(['=', '+', '-', '@']) {
            format!("'{text}")
        } else {
            text.into()
        }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let rows = rows.map(|(label, numbers)| {
        label
            .iter()
            .map(|label| text(label))
            .chain(numbers.iter().map(|number| format!("{number:e}")))
            .collect()
    });
    for row in [headings.map(text).to_vec()].into_iter().chain(rows) {
        writer.write_record(&row).expect("rows are as long as the heading");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory cannot fail")).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picture(label: &str, points: Vec<[f64; 2]>) -> Picture {
        let series = vec![Series::new(label, Mark::Both, points)];
        Plot {
            name: "plot".into(),
            title: label.into(),
            x: Scale::linear(label),
            y: Scale::log("y"),
            series,
        }
        .draw()
    }

    #[test]
    fn a_zero_on_a_log_axis_gets_a_band_of_its_own() {
        let has_band = |low: f64| {
            let svg = picture("a", vec![[1.0, 1e-3], [2.0, low]]).inline().into_string();
            svg.contains("class=\"break\"") && svg.contains(">0</text>")
        };
        assert!(has_band(0.0) && !has_band(1e-9));
    }

    #[test]
    fn labels_stay_text() {
        let picture = picture("=SUM(A1)<script>", vec![[1.0, 2.0]]);
        assert!(!picture.svg_file().contains("<script>"));
        assert_eq!(picture.csv, "series,'=SUM(A1)<script>,y\n'=SUM(A1)<script>,1e0,2e0\n");
    }

    #[test]
    fn extreme_and_empty_data_draw_without_nan() {
        for points in [
            vec![],
            vec![[0.0, 0.0]],
            vec![[1e308, f64::MAX], [-1e308, 5e-324]],
            vec![[f64::NAN, 1.0]],
        ] {
            let svg = picture("a", points).inline().into_string();
            assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        }
    }
}
