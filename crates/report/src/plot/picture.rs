//! What every plot has: its size, its frame and its files.

use maud::{Markup, PreEscaped, html};

use super::scale;

pub(crate) const STYLE: &str = include_str!("plot.css");

/// The width of a plot, and the box of its data, in its own units.
pub(super) const WIDTH: f64 = 720.0;
pub(super) const LEFT: f64 = 128.0;
pub(super) const RIGHT: f64 = 690.0;
pub(super) const TOP: f64 = 52.0;
pub(super) const BOTTOM: f64 = 392.0;
/// Where the legend starts: under the axis, so that it covers no data.
pub(super) const LEGEND_TOP: f64 = 490.0;

/// A finished plot.
pub struct Picture {
    /// The stem of its files.
    pub name: String,
    pub(crate) title: String,
    pub(super) height: f64,
    pub(super) body: Markup,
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
pub(super) fn frame(title: &str, [x, y]: [&scale::Fitted; 2]) -> Markup {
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
pub(super) fn csv<const COLUMNS: usize>(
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
