use galilei_core::frame::AXIS_NAMES;
use galilei_formats::npz::Array;

/// What the data must have.
pub(crate) struct Wanted<'a> {
    pub(crate) fields: Vec<&'a str>,
    /// For each axis, whether it can only be periodic.
    pub(crate) periodic: Vec<bool>,
    /// The names of a table's columns, in place of any header.
    pub(crate) columns: Option<Vec<String>>,
}

impl Wanted<'_> {
    /// The axes, and then the fields.
    pub(super) fn names(&self) -> Vec<&str> {
        [&AXIS_NAMES[..self.periodic.len()], &self.fields].concat()
    }

    /// The values of each field, under its name.
    pub(super) fn named(&self, fields: Vec<Array>) -> impl Iterator<Item = (&str, Vec<f64>)> {
        self.fields.iter().copied().zip(fields.into_iter().map(|field| field.values))
    }
}
