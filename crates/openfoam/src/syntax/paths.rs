//! The names by which one file of a case points to another.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use galilei_core::text::printable;

/// Variables and tags stand for whole folders, as in `$FOAM_CASE/a` and `<system>/b`. A relative
/// name starts from the folder `from`.
pub(crate) fn located(
    name: &str,
    from: &Path,
    case: &Path,
    variable: impl Fn(&str) -> Option<String>,
) -> Result<PathBuf> {
    let mut path = from.to_owned();
    for part in Path::new(name).iter().map(|part| part.to_string_lossy()) {
        let name = part.strip_prefix('$').map(|name| name.trim_matches(['$', '{', '}']));
        match (part.as_ref(), name) {
            ("<case>", _) | (_, Some("FOAM_CASE")) => path = case.into(),
            ("<constant>", _) => path = case.join("constant"),
            ("<system>", _) => path = case.join("system"),
            (_, Some(name)) => path.push(
                variable(name).with_context(|| format!("`${}` is not set", printable(name)))?,
            ),
            (plain, None) => path.push(plain),
        }
    }
    Ok(path)
}
