use galilei_core::extent::extent;

/// The room under a log axis for exact zeros, which have no place on it.
const ZERO_BAND: f64 = 44.0;

/// How an axis is divided, and what it shows.
#[derive(Clone)]
pub struct Scale {
    pub(super) label: String,
    /// The base of its ticks, if it is logarithmic.
    base: Option<f64>,
}

impl Scale {
    pub fn linear(label: &str) -> Self {
        Self { label: label.into(), base: None }
    }

    pub fn log(label: &str) -> Self {
        Self { label: label.into(), base: Some(10.0) }
    }

    /// Logarithmic, with ticks at powers of two.
    pub fn doubling(label: &str) -> Self {
        Self { label: label.into(), base: Some(2.0) }
    }

    /// Lays the axis over these values, from one coordinate to another, with a margin at each end.
    pub(super) fn fit(&self, values: &[f64], [from, to]: [f64; 2], margin: f64) -> Fitted {
        let [low, high] = match self.base {
            Some(base) => {
                let [low, high] = extent(
                    values.iter().filter(|&&value| value > 0.0).map(|value| value.log(base)),
                );
                [(low + 1e-9).floor(), (high - 1e-9).ceil()]
            }
            None => extent(values.iter().map(|value| value.clamp(-1e300, 1e300))),
        };
        let [low, high] = match high - low {
            width if width > 1e-13 * high.abs().max(1e-280) => {
                [low - margin * width, high + margin * width]
            }
            width if width.is_finite() => {
                [-1.0, 1.0].map(|side| low + side * (low.abs() * 0.01).max(1.0))
            }
            _ => [0.0, 1.0],
        };
        let zero = (self.base.is_some() && values.contains(&0.0)).then_some(from - ZERO_BAND / 2.0);
        Fitted {
            label: self.label.clone(),
            base: self.base,
            range: [low, high],
            ends: [if zero.is_some() { from - ZERO_BAND } else { from }, to],
            zero,
        }
    }
}

pub(super) struct Fitted {
    pub(super) label: String,
    base: Option<f64>,
    /// The values at the ends; on a log axis, their logarithms.
    range: [f64; 2],
    ends: [f64; 2],
    zero: Option<f64>,
}

impl Fitted {
    pub(super) fn place(&self, value: f64) -> f64 {
        match (self.base, self.zero) {
            (_, Some(zero)) if value == 0.0 => zero,
            (Some(base), _) => self.along(value.log(base)),
            (None, _) => self.along(value),
        }
    }

    fn along(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.range, self.ends);
        (from + (to - from) * ((value - low) / (high - low)).clamp(0.0, 1.0)).round()
    }

    /// Where the axis is cut, above the zeros.
    pub(super) fn zero_break(&self) -> Option<f64> {
        self.zero.map(|_| self.ends[0])
    }

    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let [low, high] = self.range;
        let wanted = (high - low) / if self.base.is_some() { 8.0 } else { 6.0 };
        let unit = 10.0_f64.powf(wanted.log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .into_iter()
            .map(|times| times * unit)
            .find(|&step| step >= wanted)
            .unwrap_or(wanted);
        let step = if self.base.is_some() { step.max(1.0) } else { step };
        let values = ((low / step).ceil() as i64..=(high / step).floor() as i64)
            .map(|count| count as f64 * step);
        let label = |value: f64| match self.base {
            Some(base) if base == 2.0 || (0.0..=4.0).contains(&value) => {
                base.powf(value).to_string()
            }
            Some(_) => format!("1e{value}"),
            None => {
                let value = galilei_core::digits::rounded(value, 10);
                if value == 0.0 || (1e-3..1e5).contains(&step) {
                    value.to_string()
                } else {
                    format!("{value:e}")
                }
            }
        };
        // On an axis of zeros alone, other ticks would mean nothing.
        let values = values.filter(|_| self.zero.is_none() || self.range != [0.0, 1.0]);
        values
            .map(|value| (self.along(value), label(value).replace('-', "−")))
            .chain(self.zero.map(|at| (at, "0".into())))
            .collect()
    }
}
