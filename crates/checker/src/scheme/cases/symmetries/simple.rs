//! The list of the symmetries that are not products of others.

use galilei_core::Symmetry;

use super::Family;
use super::boost::Boost;
use super::cell_shift::CellShift;
use super::exchange::Exchange;
use super::offset::Offset;
use super::phase::Phase;
use super::renumbering::Renumbering;
use super::space_shift::SpaceShift;
use super::time_inversion::TimeInversion;
use super::time_shift::TimeShift;
use super::turns::Turns;
use super::variant::Variant;
use crate::judge::Rescaling;

pub(super) fn simple_family(symmetry: Symmetry) -> Option<&'static dyn Family> {
    Some(match symmetry {
        Symmetry::TimeShift => &TimeShift,
        Symmetry::SpaceShift => &SpaceShift,
        Symmetry::CellShift => &CellShift,
        Symmetry::Boost => &Boost,
        Symmetry::Scaling => &Rescaling::Scaling,
        Symmetry::Units => &Rescaling::Units,
        Symmetry::Reflection => &Turns::Reflection,
        Symmetry::AxisSwap => &Turns::AxisSwap,
        Symmetry::Rotation => &Turns::Rotation,
        Symmetry::Offset => &Offset,
        Symmetry::Renumbering => &Renumbering,
        Symmetry::TimeInversion => &TimeInversion,
        Symmetry::Variant => &Variant,
        Symmetry::Phase => &Phase,
        Symmetry::Exchange => &Exchange,
        _ => return None,
    })
}
