//! Small SVG plots that take their colours from the page, and their numbers as CSV.

mod colours;
mod heat_map;
mod lines;
mod picture;
mod scale;
mod sketch;

pub(crate) use heat_map::{Side, heat_map};
pub use lines::{Mark, Plot, Series};
pub use picture::Picture;
pub(crate) use picture::STYLE;
pub use scale::Scale;
pub(crate) use sketch::sketch;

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
