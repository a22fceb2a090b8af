//! The forms in which a value is written.

use super::conversion::{Conversion, Quantity};
use crate::case::Unit;
use crate::syntax::Item;
use crate::tables::Kind;

/// Whether a value holds numbers, or code that may give some.
pub(super) fn has_numbers(value: &[Item]) -> bool {
    value.iter().enumerate().any(|(index, item)| match item {
        Item::Number(_) => !is_a_count(value, index),
        Item::Array(_) | Item::Code(_) => true,
        Item::List(inner) => has_numbers(inner),
        _ => false,
    })
}

/// Whether no part of it could be a vector or a tensor.
pub(super) fn has_only_scalars(value: &[Item]) -> bool {
    value.iter().all(|item| match item {
        Item::Array(array) => array.width == 1,
        Item::Code(_) => false,
        Item::List(inner) => {
            has_only_scalars(inner)
                && item.numbers().is_none_or(|all| ![3, 6, 9].contains(&all.len()))
        }
        _ => true,
    })
}

/// Whether it is a long list, which may have a value for each cell or face.
pub(super) fn is_a_field(value: &[Item]) -> bool {
    value.iter().any(|item| matches!(item, Item::Array(_)))
}

/// Whether the item is the length that may stand before a list, as in `table 2((0 1) (1 3))`.
fn is_a_count(items: &[Item], index: usize) -> bool {
    let is_first = index == 0 || matches!(items[index - 1], Item::Word(_) | Item::Dimensions(_));
    match &items[index..] {
        [Item::Number(count), Item::List(list), ..] => is_first && *count == list.len() as f64,
        [Item::Number(0.0)] => index > 0 && items[index - 1].name() == Some("nonuniform"),
        _ => false,
    }
}

/// Changes `1`, `uniform (1 2 3)`, `nu [0 2 -1] 1`, `1 [m^2/s]`, `nonuniform List<…>`, a list of
/// such values, `table ((t value) …)` or `polynomial ((coefficient power) …)`. Nothing comes back if
/// it has another form, or if its dimensions matter and are not known.
pub(super) fn change_value(
    value: &mut [Item],
    quantity: Quantity,
    conversion: &Conversion,
) -> Option<()> {
    let dimensions = Unit::in_a_value(value).map(|unit| unit.powers).or(quantity.dimensions);
    let quantity = Quantity { dimensions, ..quantity };
    if conversion.offsets(quantity) && !Unit::is_si(value) {
        return None;
    }
    match value {
        _ if !conversion.affects(quantity) && !conversion.rescales() => Some(()),
        [Item::Word(form), .., Item::List(rows)] if form == "table" => {
            change_rows(rows, quantity, conversion)
        }
        [Item::Word(form), .., Item::List(terms)] if form == "polynomial" => {
            change_terms(terms, quantity, conversion)
        }
        _ if !conversion.affects(quantity) => Some(()),
        _ => change_items(value, quantity, conversion),
    }
}

/// Each is a time and a value.
pub(super) fn change_rows(
    rows: &mut [Item],
    quantity: Quantity,
    conversion: &Conversion,
) -> Option<()> {
    rows.iter_mut().try_for_each(|row| {
        let Item::List(row) = row else { return None };
        let (time, value) = row.split_at_mut_checked(1)?;
        change_value(time, Quantity::TIME, conversion)?;
        change_value(value, quantity, conversion)
    })
}

/// Each is a coefficient and a power of the time.
pub(super) fn change_terms(
    terms: &mut Vec<Item>,
    quantity: Quantity,
    conversion: &Conversion,
) -> Option<()> {
    let mut zeroth_power = None;
    for term in terms.iter_mut() {
        let Item::List(term) = term else { return None };
        let [coefficient, power] = &mut term[..] else { return None };
        // The powers of a vector's components are left as they are, so they must be equal.
        let powers = power.numbers().or(power.number().map(|power| vec![power]))?;
        let first = *powers.first().filter(|&first| powers.iter().all(|other| other == first))?;
        let quantity = quantity.difference_times([0.0, 0.0, -first]);
        change_value(std::slice::from_mut(coefficient), quantity, conversion)?;
        zeroth_power =
            Some(if power.number().is_some() { Item::Number(0.0) } else { Item::list(&[0.0; 3]) });
    }
    if conversion.offsets(quantity) {
        let mut offset = [0.0; 3];
        conversion.apply(quantity, &mut offset)?;
        terms.push(Item::List(vec![Item::list(&offset), zeroth_power?]));
    }
    Some(())
}

fn change_items(items: &mut [Item], quantity: Quantity, conversion: &Conversion) -> Option<()> {
    for index in 0..items.len() {
        if !is_a_count(items, index) {
            change_item(&mut items[index], quantity, conversion)?;
        }
    }
    Some(())
}

fn change_item(item: &mut Item, quantity: Quantity, conversion: &Conversion) -> Option<()> {
    let numbers = item.numbers();
    let kind = match (quantity.kind, &*item) {
        (Kind::ScalarOrVector, Item::Number(_)) => Kind::Scalar,
        (Kind::ScalarOrVector, _) => Kind::Vector,
        (kind, _) => kind,
    };
    let one = Quantity { kind, ..quantity };
    match (&mut *item, numbers.filter(|numbers| numbers.len() == kind.width())) {
        (_, Some(mut numbers)) => {
            conversion.apply(one, &mut numbers)?;
            *item = Item::list(&numbers);
            Some(())
        }
        (Item::Number(number), _) if kind.width() == 1 => {
            conversion.apply(one, std::slice::from_mut(number))
        }
        (Item::Array(array), _) if array.width == kind.width() || array.values.is_empty() => {
            conversion.apply(one, &mut array.values)
        }
        (Item::List(inner), _) => change_items(inner, quantity, conversion),
        (Item::Word(_) | Item::Dimensions(_) | Item::Dictionary(_), _) => Some(()),
        _ => None,
    }
}
