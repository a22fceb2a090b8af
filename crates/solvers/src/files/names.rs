//! What the user says of the names in a reply.

use anyhow::{Context, Result, bail, ensure};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::text::printable;
use galilei_core::{Problem, UnknownName};
use galilei_formats::Sought;

use super::format::ReplyFormat;

/// The name of the particles' numbers.
pub(super) const ID: &str = "id";
/// Stands for a column that is not needed.
const SKIPPED: &str = "_";

/// `--reply-names` and `--reply-columns`.
#[derive(Default)]
pub struct ReplyNames {
    renamed: Vec<(String, String)>,
    columns: Option<Vec<String>>,
}

impl ReplyNames {
    /// `renamed` pairs a field, a coordinate or `id` with its name in the reply. `columns` are all
    /// those of a table.
    pub fn new(
        format: ReplyFormat,
        mut renamed: Vec<(String, String)>,
        mut columns: Option<Vec<String>>,
    ) -> Result<Self> {
        ensure!(
            columns.is_none() || format == ReplyFormat::Table,
            "--reply-columns needs `--reply-format table`. For the names in another format, use --reply-names"
        );
        columns.iter_mut().flatten().for_each(|name| *name = name.trim().into());
        // The protocol's own word.
        renamed
            .iter_mut()
            .filter(|(ours, _)| ours == "ids")
            .for_each(|(ours, _)| *ours = ID.into());
        for (index, (ours, theirs)) in renamed.iter().enumerate() {
            let pair = printable(&format!("{ours}={theirs}"));
            ensure!(
                !ours.is_empty() && !theirs.is_empty(),
                "--reply-names has `{pair}`, which needs a name on each side, as in u=vx"
            );
            let mut earlier = renamed[..index].iter();
            if let Some((one, its)) = earlier.find(|(one, its)| one == ours || its == theirs) {
                let first = printable(&format!("{one}={its}"));
                bail!("--reply-names has both `{first}` and `{pair}`: use each name once");
            }
            ensure!(
                !(matches!(format, ReplyFormat::Vtk | ReplyFormat::Vtu)
                    && AXIS_NAMES.contains(&&**ours)),
                "--reply-names has `{pair}`, but the coordinates in a VTK file have no names: leave it out"
            );
        }
        Ok(Self { renamed, columns })
    }

    /// A misspelt name would be passed over, and the reply read in a way that was not meant.
    pub(super) fn require_known(&self, problem: &Problem) -> Result<()> {
        let mut known: Vec<&str> = problem.fields.iter().map(|(name, _)| name).collect();
        known.extend(&AXIS_NAMES[..problem.dimensions()]);
        known.extend(problem.particles.is_some().then_some(ID));
        let sought = self.sought(&known);
        for (ours, theirs) in &self.renamed {
            if !known.contains(&&**ours) {
                bail!(
                    "--reply-names has `{ours}={theirs}`, where the equation's name must come first: {}",
                    UnknownName::new("field or coordinate", ours, &known)
                );
            }
            ensure!(
                !known.contains(&&**theirs) || sought.in_the_file(theirs).is_some(),
                "--reply-names has `{ours}={theirs}`, so `{ours}` and `{theirs}` would be read from \
                 one place: say what the reply calls `{theirs}` too"
            );
        }
        let Some(columns) = &self.columns else { return Ok(()) };
        let in_the_file = |name| sought.in_the_file(name).unwrap_or(name);
        let mut valid: Vec<&str> = known.iter().map(|name| in_the_file(name)).collect();
        valid.push(SKIPPED);
        let is_valid = |name: &str| valid.contains(&name) || AXIS_NAMES.contains(&name);
        if let Some(name) = columns.iter().find(|name| !is_valid(name)) {
            return Err(UnknownName::new("column", name, &valid))
                .context("in --reply-columns, where `_` skips a column");
        }
        Ok(())
    }

    pub(super) fn sought<'a>(&'a self, names: &'a [&'a str]) -> Sought<'a> {
        Sought { names, renamed: &self.renamed }
    }

    pub(super) fn renamed(&self) -> &[(String, String)] {
        &self.renamed
    }

    pub(super) fn columns(&self) -> Option<&[String]> {
        self.columns.as_deref()
    }

    /// Then a reply without them is not taken to be in the order of its request.
    pub(super) fn promise_ids(&self) -> bool {
        let named = self.renamed.iter().map(|(ours, _)| ours);
        named.chain(self.columns.iter().flatten()).any(|name| name == ID)
    }
}

/// The fields that a reply must have.
pub(super) fn returned(problem: &Problem) -> Vec<&str> {
    let names = problem.fields.iter().map(|(name, _)| name);
    names.filter(|name| !problem.static_fields.iter().any(|known| known == name)).collect()
}
