//! Symbols such as `L` and `T` in a declared dimension, which would make new base units.

use anyhow::{Result, bail};
use galilei_checker::{Dimension, Equation};
use toml::Value;

use super::Config;
use super::key_values::QUANTITY_TABLES;

/// In the order of likelihood: beside `l`, an `m` is no metre.
const SYMBOLS: [(&str, &str); 3] = [
    ("length", "L l m cm mm km metre metres meter meters Metre Meter"),
    ("time", "T t s sec second seconds Second"),
    ("mass", "M kg g kilogram kilograms gram grams Kilogram"),
];

/// A symbol, and the usual unit that it stands for.
type Symbol = (&'static str, &'static str);

impl Config {
    /// A base unit may have any name, so a symbol is refused only where nothing shows that it is
    /// a unit of its own, as `T` for temperature is.
    pub(super) fn refuse_unit_symbols(&self, equation: &Equation) -> Result<()> {
        let is_spelt_out = |unit| self.dimensions_as_typed().any(|(_, is)| is.get(unit).is_some());
        for (name, typed) in self.dimensions_as_typed() {
            let symbols = symbols_in(typed.clone().try_into()?);
            let stands_in =
                |unit| typed.get(unit).is_none() && symbols.iter().any(|(_, usual)| *usual == unit);
            let is_a_slip = |&(symbol, usual): &Symbol| {
                !is_spelt_out(usual) && !works_as_a_unit(equation, (symbol, usual))
            };
            if stands_in("length") && stands_in("time") || symbols.iter().any(is_a_slip) {
                let cures: Vec<_> = symbols
                    .iter()
                    .map(|(symbol, usual)| format!("`{usual}` for `{symbol}`"))
                    .collect();
                bail!(
                    "in the dimension of `{name}`, write {}. Any other name makes a new base unit; \
                     if you mean one, spell it out, such as `temperature`",
                    cures.join(", and ")
                );
            }
        }
        Ok(())
    }

    /// With the name of each quantity. Unlike a `Dimension`, these keep the powers that are 0.
    fn dimensions_as_typed(&self) -> impl Iterator<Item = (&String, &Value)> {
        let tables = QUANTITY_TABLES.iter().filter_map(|key| self.source.table.get(*key));
        let quantities = tables.filter_map(Value::as_table).flatten();
        quantities.filter_map(|(name, entry)| Some((name, entry.get("dimension")?)))
    }
}

fn symbols_in(dimension: Dimension) -> Vec<Symbol> {
    let first = |(usual, symbols): (&'static str, &'static str)| {
        Some((symbols.split(' ').find(|symbol| dimension.power(symbol) != 0.0)?, usual))
    };
    SYMBOLS.into_iter().filter_map(first).collect()
}

/// Whether the equation can be right with this symbol as a unit apart from the usual one.
fn works_as_a_unit(equation: &Equation, (symbol, usual): Symbol) -> bool {
    let has_a_field_in = |unit| {
        equation.fields.iter().any(|field| Ok(field.dimension) == Dimension::of([(unit, 1.0)]))
    };
    match usual {
        // A bed in `m` must follow a depth in `length`.
        "length" => has_a_field_in(symbol) && !has_a_field_in(usual),
        // Nothing but the table has a mass, so one name for it is as good as another.
        "mass" if equation.quantities().all(|known| known.dimension.power(usual) == 0.0) => true,
        _ => has_a_field_in(symbol),
    }
}
