//! A complex field, which an equation holds as its two parts.

use super::quantity::Part;
use super::{Equation, Kind, Quantity};

const REAL: &str = "_re";
const IMAGINARY: &str = "_im";

/// The names of the real and the imaginary part of a complex field.
pub(crate) fn names_of_parts(whole: &str) -> [String; 2] {
    [REAL, IMAGINARY].map(|ending| format!("{whole}{ending}"))
}

impl Quantity {
    /// The name of the complex field of which it is a part.
    #[doc(hidden)]
    pub fn part_of(&self) -> Option<&str> {
        match self.part? {
            Part::Whole => None,
            Part::Real => self.name.strip_suffix(REAL),
            Part::Imaginary => self.name.strip_suffix(IMAGINARY),
        }
    }

    /// Whether it is a complex field, or a part of one.
    #[doc(hidden)]
    pub fn is_complex(&self) -> bool {
        self.part.is_some()
    }

    /// Its two parts if it is complex, and else itself.
    pub(super) fn taken_apart(self) -> Vec<Self> {
        if self.part != Some(Part::Whole) {
            return vec![self];
        }
        let parts = names_of_parts(&self.name).into_iter().zip([Part::Real, Part::Imaginary]);
        parts.map(|(name, part)| Self { name, part: Some(part), ..self.clone() }).collect()
    }
}

/// The names of the complex fields in a table.
pub(crate) fn complex_fields(table: &[Quantity]) -> impl Iterator<Item = &str> {
    table.iter().filter(|field| field.part == Some(Part::Real)).filter_map(Quantity::part_of)
}

impl Equation {
    /// The names of its complex fields.
    #[doc(hidden)]
    pub fn complex_fields(&self) -> impl Iterator<Item = &str> {
        complex_fields(&self.fields)
    }

    /// Its fields as they are declared: each complex one whole.
    #[doc(hidden)]
    pub fn whole_fields(&self) -> Vec<Quantity> {
        let whole = |field: &Quantity| match field.part_of() {
            Some(name) => Quantity { name: name.into(), part: Some(Part::Whole), ..field.clone() },
            None => field.clone(),
        };
        self.fields.iter().filter(|field| field.part != Some(Part::Imaginary)).map(whole).collect()
    }

    /// The fields that a name stands for: both parts, if it is that of a complex field.
    #[doc(hidden)]
    pub fn fields_named(&self, name: &str) -> Vec<&Quantity> {
        self.fields
            .iter()
            .filter(|field| field.name == name || field.part_of() == Some(name))
            .collect()
    }

    /// Says what keeps a quantity that is declared complex from being so.
    pub(super) fn flaw_as_a_part(
        &self,
        quantity: &Quantity,
        is_field: bool,
    ) -> Option<&'static str> {
        quantity.part?;
        let is_its_twin = |other: &&Quantity| {
            (other.kind, other.dimension, other.role)
                == (quantity.kind, quantity.dimension, quantity.role)
        };
        let parts = quantity.part_of().map(|whole| self.fields_named(whole)).unwrap_or_default();
        Some(if !is_field {
            "is a parameter, and only a field can be complex"
        } else if matches!(quantity.kind, Kind::Positive | Kind::Velocity(_) | Kind::Position(_)) {
            "is part of a complex field, which cannot be positive, a velocity or a position"
        } else if parts.len() != 2 || !parts.iter().all(is_its_twin) {
            "is part of a complex field, which needs two parts of one kind, dimension and role, and a name of its own"
        } else {
            return None;
        })
    }
}
