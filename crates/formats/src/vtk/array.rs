//! An array of a file, which is counted at once but unpacked only if it is needed.

use std::borrow::Cow;

use crate::cursor::{Binary, cut};

/// Room for the corners of the most cells that a mesh may have, and for those of their faces.
pub(super) const MOST_VALUES: usize = 20 * galilei_core::MOST_CELLS;

/// Gives that many of the first values.
type Unpack<'a> = Box<dyn Fn(usize) -> Result<Vec<f64>, String> + 'a>;

enum Source<'a> {
    Read(Vec<f64>),
    Packed(Unpack<'a>),
}

pub(super) struct Array<'a> {
    pub(super) name: String,
    /// As the file declares them.
    pub(super) components: usize,
    /// Whether it holds integers other than ids.
    pub(super) may_be_groups: bool,
    count: Result<usize, String>,
    source: Source<'a>,
}

impl Default for Array<'_> {
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl<'a> Array<'a> {
    pub(super) fn of(values: Vec<f64>) -> Self {
        let count = Ok(values.len());
        let source = Source::Read(values);
        Self { name: String::new(), components: 1, may_be_groups: false, count, source }
    }

    /// An error in `count` stays silent until the array is needed.
    pub(super) fn packed(
        name: &str,
        components: usize,
        may_be_groups: bool,
        count: Result<usize, String>,
        unpack: impl Fn(usize) -> Result<Vec<f64>, String> + 'a,
    ) -> Self {
        let source = Source::Packed(Box::new(unpack));
        Self { name: name.into(), components, may_be_groups, count, source }
    }

    /// How many values it claims to have.
    pub(super) fn count(&self) -> Result<usize, String> {
        self.count.clone().map_err(|why| self.blamed(&why))
    }

    /// No more than this many values, so that the work follows the need and not the claim.
    pub(super) fn first(&self, most: usize) -> Result<Cow<'_, [f64]>, String> {
        let count = self.count()?.min(most);
        match &self.source {
            Source::Read(values) => Ok(values[..count].into()),
            Source::Packed(_) if count > MOST_VALUES => {
                Err(self.blamed(&format!("it has more than the limit of {MOST_VALUES} values")))
            }
            Source::Packed(unpack) => unpack(count).map(Cow::from).map_err(|why| self.blamed(&why)),
        }
    }

    pub(super) fn misfit(&self, places: usize, what: &str) -> String {
        let says = |count| format!("`{}` has {count} values, for {places} {what}", cut(&self.name));
        self.count().map_or_else(|why| why, says)
    }

    fn blamed(&self, why: &str) -> String {
        match &*self.name {
            "" => format!("in an array, {why}"),
            name => format!("in the array `{}`, {why}", cut(name)),
        }
    }
}

pub(super) fn binary_type(name: &str) -> Result<Binary, String> {
    Ok(match name.to_ascii_lowercase().trim_start_matches("vtktype") {
        "float" | "float32" => Binary::Float(4),
        "double" | "float64" => Binary::Float(8),
        "char" | "signed_char" | "int8" => Binary::Signed(1),
        "short" | "int16" => Binary::Signed(2),
        "int" | "int32" | "vtkidtype" => Binary::Signed(4),
        "long" | "long_long" | "int64" => Binary::Signed(8),
        "unsigned_char" | "uint8" => Binary::Unsigned(1),
        "unsigned_short" | "uint16" => Binary::Unsigned(2),
        "unsigned_int" | "uint32" => Binary::Unsigned(4),
        "unsigned_long" | "unsigned_long_long" | "uint64" => Binary::Unsigned(8),
        _ => return Err(no_numbers(name)),
    })
}

pub(super) fn no_numbers(kind: &str) -> String {
    format!("values of the type `{}` cannot be read as numbers", cut(kind))
}
