//! The forms in which a value is written.

use super::conversion::Conversion;
use crate::case::dimensions_in;
use crate::syntax::Item;
use crate::tables::Kind;

const TIME: [f64; 3] = [0.0, 0.0, 1.0];

/// Whether a value holds numbers, or code that may give some.
pub(super) fn has_numbers(value: &[Item]) -> bool {
    value.iter().any(|item| match item {
        Item::Number(_) | Item::Array(_) | Item::Code(_) => true,
        Item::List(inner) => has_numbers(inner),
        _ => false,
    })
}

/// Whether it is one number, perhaps after words and dimensions, and so is no vector.
pub(super) fn is_a_lone_number(value: &[Item]) -> bool {
    matches!(value.split_last(), Some((Item::Number(_), before)) if !has_numbers(before))
}

/// Changes `1`, `uniform (1 2 3)`, `nu [0 2 -1] 1`, `nonuniform List<…>` or `table ((t value) …)`.
/// Nothing comes back if it has another form, or if its dimensions matter and are not known.
pub(super) fn change_value(
    value: &mut [Item],
    kind: Kind,
    dimensions: Option<[f64; 3]>,
    conversion: &Conversion,
) -> Option<()> {
    let states_its_own = value.iter().any(|item| matches!(item, Item::Dimensions(_)));
    let dimensions = if states_its_own { dimensions_in(value) } else { dimensions };
    let is_rescaled =
        conversion.rescales() && dimensions.is_none_or(|powers| conversion.factor(powers) != 1.0);
    let is_affected = match kind {
        Kind::Position => *conversion != Conversion::NONE,
        _ => is_rescaled || (conversion.turns() && kind != Kind::Scalar),
    };
    if !is_affected {
        return Some(());
    }
    match value {
        [Item::Word(form), Item::Number(0.0), ..] if form == "nonuniform" => Some(()),
        [Item::Word(form), .., Item::List(rows)] if form == "table" => {
            rows.iter_mut().try_for_each(|row| {
                let Item::List(row) = row else { return None };
                let [time, value] = &mut row[..] else { return None };
                change_item(time, Kind::Scalar, Some(TIME), conversion)?;
                change_item(value, kind, dimensions, conversion)
            })
        }
        [last]
        | [Item::Word(_) | Item::Dimensions(_), last]
        | [Item::Word(_), Item::Dimensions(_), last] => {
            change_item(last, kind, dimensions, conversion)
        }
        _ => None,
    }
}

fn change_item(
    item: &mut Item,
    kind: Kind,
    dimensions: Option<[f64; 3]>,
    conversion: &Conversion,
) -> Option<()> {
    // Zero is zero in any units.
    let needs_none = !conversion.rescales() || kind == Kind::Position || *item == Item::Number(0.0);
    let dimensions = dimensions.or(needs_none.then_some([0.0; 3]))?;
    match item {
        Item::Number(number) if kind.width() == 1 => {
            conversion.apply(kind, dimensions, std::slice::from_mut(number))
        }
        Item::Array(array) if array.width == kind.width() => {
            conversion.apply(kind, dimensions, &mut array.values)
        }
        Item::List(items) if items.len() == kind.width() => {
            let mut values: Vec<f64> = items.iter().map(Item::number).collect::<Option<_>>()?;
            conversion.apply(kind, dimensions, &mut values);
            *items = values.into_iter().map(Item::Number).collect();
        }
        _ => return None,
    }
    Some(())
}
