//! Transformations in words.

use std::fmt;

use super::{AXIS_NAMES, Numbering, Transform};
use crate::numbers::digits::rounded;
use crate::text::printable;

/// Six significant digits, in the shorter of the plain and the exponent form.
fn brief(value: f64) -> String {
    let value = rounded(value, 6);
    let (plain, exponent) = (format!("{value}"), format!("{value:e}"));
    if plain.len() <= exponent.len() + 2 { plain } else { exponent }
}

fn vector([x, y]: [f64; 2]) -> String {
    if y == 0.0 { brief(x) } else { format!("({}, {})", brief(x), brief(y)) }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TimeShift(shift) => write!(f, "time shifted by {}", brief(*shift)),
            Self::SpaceShift(shift) => write!(f, "origin shifted by {}", vector(*shift)),
            Self::CellShift([1, 0]) => write!(f, "data rolled by 1 cell"),
            Self::CellShift(cells) => {
                write!(f, "data rolled by {} cells", vector(cells.map(|count| count as f64)))
            }
            Self::Boost(velocity) => write!(f, "boost by {}", vector(*velocity)),
            Self::Scaling(factors) | Self::Units(factors) => {
                let changed: Vec<String> = factors
                    .units()
                    .filter(|(_, factor)| *factor != 1.0)
                    .map(|(unit, factor)| format!("{unit} × {}", brief(factor)))
                    .collect();
                f.write_str(&changed.join(", "))
            }
            Self::Reflection(axis) => {
                let name = AXIS_NAMES.get(*axis).unwrap_or(&"?");
                write!(f, "{name} → −{name}")
            }
            Self::Offset(amounts) => {
                let sum = |(name, &amount): (&str, &f64)| {
                    let sign = if amount < 0.0 { '−' } else { '+' };
                    format!("{name} → {name} {sign} {}", brief(amount.abs()))
                };
                f.write_str(&amounts.iter().map(sum).collect::<Vec<_>>().join(", "))
            }
            Self::SpaceShift3(shift) => {
                write!(f, "origin shifted by ({})", shift.map(brief).join(", "))
            }
            Self::CellShift3(cells) => {
                write!(f, "data rolled by ({}) cells", cells.map(|n| n.to_string()).join(", "))
            }
            Self::Boost3(velocity) => write!(f, "boost by ({})", velocity.map(brief).join(", ")),
            Self::Swap(axes) => {
                f.write_str(&axes.map(|axis| *AXIS_NAMES.get(axis).unwrap_or(&"?")).join(" ↔ "))
            }
            Self::BoxTurn(axes) => {
                let old = |axis: i8| {
                    let name = AXIS_NAMES
                        .get(usize::from(axis.unsigned_abs()).wrapping_sub(1))
                        .unwrap_or(&"?");
                    format!("{}{name}", if axis < 0 { "−" } else { "" })
                };
                write!(f, "rotation (x, y, z) → ({})", axes.map(old).join(", "))
            }
            Self::Turn { about: [0.0, 0.0, 1.0], degrees } => {
                write!(f, "rotation by {}°", brief(*degrees))
            }
            Self::Turn { about, degrees } => write!(
                f,
                "rotation by {}° about ({})",
                brief(*degrees),
                about.map(brief).join(", ")
            ),
            Self::Mirror([x, y, 0.0]) => write!(f, "mirror along ({}, {})", brief(*x), brief(*y)),
            Self::Mirror(normal) => write!(f, "mirror along ({})", normal.map(brief).join(", ")),
            Self::Renumbering(shuffle) => {
                let name = |numbering: &Numbering| match numbering {
                    Numbering::Points => "the points",
                    Numbering::Cells => "the cells",
                    Numbering::Faces => "the boundary's faces",
                    Numbering::Corners => "the points within each cell",
                };
                write!(
                    f,
                    "another order of {}",
                    shuffle.of.iter().map(name).collect::<Vec<_>>().join(", ")
                )
            }
            Self::TimeInversion(rate) => write!(f, "time inversion with ε = {}", brief(*rate)),
            Self::Variant { option, usual, value } => {
                write!(f, "{option} = {value}, in place of {usual}")
            }
            Self::Phase(degrees) => write!(f, "phase turned by {}°", brief(*degrees)),
            Self::Exchange(pairs) => {
                let pairs: Vec<String> = pairs.iter().map(|pair| pair.join(" ↔ ")).collect();
                f.write_str(&printable(&pairs.join(", then ")))
            }
            Self::ExchangeAcross => f.write_str("components along y ↔ z"),
            Self::AxisSwap => f.write_str("x ↔ y"),
            Self::Rotation(turns) => write!(f, "rotation by {}°", 90 * u32::from(*turns)),
            Self::Composite(parts) => {
                let parts: Vec<String> = parts.iter().map(Self::to_string).collect();
                f.write_str(&parts.join(", then "))
            }
        }
    }
}
