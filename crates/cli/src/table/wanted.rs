use galilei_core::frame::AXIS_NAMES;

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
}
