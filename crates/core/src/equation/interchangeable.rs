//! Fields that an equation treats alike.

use super::{Equation, EquationError, Quantity};
use crate::text::UnknownName;

impl Equation {
    /// Declares that the equation treats these fields alike, as it does passive tracers. That adds
    /// the symmetry `exchange`. Call it once for each such group.
    pub fn interchangeable(mut self, fields: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let group = fields.into_iter().map(Into::into).collect();
        if !self.interchangeable.contains(&group) {
            self.interchangeable.push(group);
        }
        self
    }

    /// The names in each group of interchangeable fields.
    #[doc(hidden)]
    pub fn interchangeable_groups(&self) -> &[Vec<String>] {
        &self.interchangeable
    }

    /// Whether two names are of one group.
    pub(crate) fn may_exchange(&self, pair: &[String; 2]) -> bool {
        self.interchangeable.iter().any(|group| pair.iter().all(|name| group.contains(name)))
    }

    pub(super) fn validate_group(&self, group: &[String]) -> Result<(), EquationError> {
        let mut members: Vec<&Quantity> = Vec::new();
        for name in group {
            let Some(field) = self.fields_named(name).first().copied() else {
                let names = self.whole_fields().into_iter().map(|field| field.name);
                return Err(UnknownName::new("field to exchange", name, names).into());
            };
            if field.part.is_some() && field.name == *name {
                return self
                    .refuse_group(group, &format!("`{name}` is only a part of a complex field"));
            }
            members.push(field);
        }
        let table_entry = |field: &Quantity| (field.kind, field.dimension, field.role, field.part);
        let why = if members.len() < 2 {
            "it takes two fields or more"
        } else if (1..group.len()).any(|index| group[..index].contains(&group[index])) {
            "a field is named twice"
        } else if members.iter().any(|field| !field.kind.axes().is_empty()) {
            "the components of vectors are exchanged by `axis-swap`, or by `--expect exchange=exact`"
        } else if members.iter().any(|field| table_entry(field) != table_entry(members[0])) {
            "they must have one kind, dimension and role"
        } else {
            return Ok(());
        };
        self.refuse_group(group, why)
    }

    fn refuse_group(&self, group: &[String], why: &str) -> Result<(), EquationError> {
        let problem = format!("`{}` cannot be interchangeable: {why}", group.join("`, `"));
        Err(EquationError::Invalid { equation: self.name.clone(), problem })
    }
}
