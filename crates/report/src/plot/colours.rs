//! Magnitudes as colours.

use galilei_core::digits::small;
use maud::{Markup, html};

use super::picture::LEGEND_TOP;

/// Steps of Matplotlib's viridis, whose lightness rises evenly.
const COLOURS: [&str; 6] = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];

/// Shapes, gathered by their colour.
pub(super) struct Coloured {
    largest: f64,
    paths: [String; COLOURS.len()],
}

impl Coloured {
    pub(super) fn new(values: &[f64]) -> Self {
        Self {
            largest: values.iter().fold(0.0, |most, value| value.abs().max(most)),
            paths: Default::default(),
        }
    }

    pub(super) fn level(&self, value: f64) -> usize {
        ((value.abs() / self.largest * COLOURS.len() as f64) as usize).min(COLOURS.len() - 1)
    }

    pub(super) fn add(&mut self, value: f64, path: &str) {
        self.paths[self.level(value)].push_str(path);
    }

    /// The largest on top, and the key below.
    pub(super) fn drawn(&self, class: &str) -> Markup {
        let keys = if self.largest > 0.0 { COLOURS.len() } else { 1 };
        html! {
            @for (level, (colour, shapes)) in COLOURS.iter().zip(&self.paths).enumerate().take(keys) {
                @let key = format!("M{} {}h60v-20h-60z", 170 + 60 * level, LEGEND_TOP);
                path class=(class) style={ "fill:" (colour) } d={ (shapes) (key) } {}
            }
            text x="150" y=(LEGEND_TOP - 3.0) { "0" }
            text x=(180 + 60 * keys) y=(LEGEND_TOP - 3.0) {
                @if self.largest > 0.0 { (small(self.largest)) } @else { "in every cell" }
            }
        }
    }
}
