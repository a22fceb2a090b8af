//! Joins the shards of one check.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use galilei_checker::{Finding, LeftOut, Outcome};
use galilei_core::text::{printable, quoted, shell_words};
use galilei_report::{Checked, Document, Report, is_sharded, read_shard};

use crate::config::flag_values;
use crate::{arguments, output};

/// These flags change no verdict, so shards may differ in them.
const FREE_FLAGS: [&str; 7] =
    ["--out", "--format", "--jobs", "--scratch", "--counterexamples", "--timeout", "--time-budget"];
/// No more missing shards than this are listed.
const MOST_LISTED: usize = 20;

struct Shard<'a> {
    path: &'a Path,
    index: usize,
    count: usize,
    /// The command of the whole check.
    command: String,
    document: Document,
}

pub(crate) fn run(given: &arguments::Merge) -> Result<bool> {
    let mut shards = Vec::new();
    for path in &given.shards {
        shards.push(Shard::read(path).with_context(|| format!("cannot merge {}", path.display()))?);
    }
    shards.sort_by_key(|shard| shard.index);
    for pair in shards.windows(2) {
        pair[0].require_a_match(&pair[1])?;
    }
    require_the_same_inputs(&shards)?;
    let count = shards[0].count;
    let missing = (1..=count).filter(|&index| shards.iter().all(|shard| shard.index != index));
    let missing: Vec<_> =
        missing.take(MOST_LISTED).map(|index| format!("{index}/{count}")).collect();
    ensure!(missing.is_empty(), "these shards are missing: {}", missing.join(", "));
    output::deliver(&joined(shards)?, &given.output)
}

impl<'a> Shard<'a> {
    fn read(path: &'a Path) -> Result<Self> {
        let document = read_shard(path).map_err(|why| anyhow!(printable(&why)))?;
        let mut words = shlex::split(&document.command).unwrap_or_default().into_iter();
        let (mut kept, mut part) = (Vec::<OsString>::new(), None);
        while let Some(word) = words.next() {
            let (flag, attached) = word
                .split_once('=')
                .map_or((&*word, None), |(flag, value)| (flag, Some(value.to_owned())));
            if word == "--" {
                kept.extend([word].into_iter().chain(words.by_ref()).map(OsString::from));
            } else if is_sharded(flag) {
                part = attached.or_else(|| words.next());
            } else if FREE_FLAGS.contains(&flag) {
                attached.or_else(|| words.next());
            } else {
                kept.push(word.into());
            }
        }
        let part = part.and_then(|part| flag_values::shard(&part).ok());
        let [index, count] = part.context("it is not the report of a check with `--shard`")?;
        Ok(Self { path, index, count, command: shell_words(&kept), document })
    }

    fn require_a_match(&self, other: &Self) -> Result<()> {
        let traits = |Self { count, command, document, .. }: &Self| {
            [
                ("number of shards", count.to_string()),
                ("version of Galilei", document.version.clone()),
                ("seed", document.seed.to_string()),
                ("command", command.clone()),
                ("galilei.toml", document.settings.clone()),
            ]
        };
        let both = format!("{} and {}", self.path.display(), other.path.display());
        for ((what, own), (_, its)) in traits(self).into_iter().zip(traits(other)) {
            let mut lines = own.lines().chain([""]).zip(its.lines().chain([""]));
            if let Some((own, its)) = lines.find(|(own, its)| own != its) {
                bail!(
                    "{both} are not of one check. They differ in the {what}: `{}` and `{}`",
                    printable(own),
                    printable(its)
                );
            }
        }
        ensure!(self.index != other.index, "{both} are both shard {}/{}", self.index, self.count);
        Ok(())
    }
}

/// A shard need not have a fingerprint of every file, so each is held to the first that has one.
fn require_the_same_inputs(shards: &[Shard]) -> Result<()> {
    let mut first = BTreeMap::new();
    for Shard { path, document, .. } in shards {
        for (file, own) in document.inputs.iter() {
            let (other, its) = *first.entry(file).or_insert((path, own));
            ensure!(
                own == its,
                "{} and {} are not of one check. They differ in the contents of `{}`",
                other.display(),
                path.display(),
                printable(file)
            );
        }
    }
    Ok(())
}

fn joined(shards: Vec<Shard>) -> Result<Report> {
    let (command, first) = (shards[0].command.clone(), &shards[0].document);
    let entry = first.results.first().context("the first shard has no results")?;
    let mut outcome = Outcome::empty(&entry.scheme, &entry.equation, entry.dimensions, first.seed);
    outcome.precision = entry.precision;
    let (settings, mut replay_arguments) = (first.settings.clone(), None);
    let (mut frame_files, mut seen) = (Vec::new(), BTreeSet::new());
    for Shard { path, document, .. } in shards {
        frame_files.extend(document.frame_files);
        for entry in &document.left_out {
            let mut left = LeftOut::new(entry.left.symmetry, &entry.left.reason);
            left.configuration = entry.left.configuration.clone();
            if !outcome.left_out.contains(&left) {
                outcome.left_out.push(left);
            }
        }
        outcome.solver_calls = outcome.solver_calls.saturating_add(document.solver_calls);
        // The one note of an empty shard is about itself.
        for note in document
            .notes
            .iter()
            .filter(|_| !document.results.is_empty())
            .map(|note| printable(note))
        {
            if !outcome.notes.contains(&note) {
                outcome.notes.push(note);
            }
        }
        for entry in document.results {
            let Finding { symmetry, configuration, .. } = &entry.finding;
            let is_new = seen.insert((*symmetry, configuration.in_words()));
            ensure!(
                printable(&entry.scheme) == outcome.scheme && is_new,
                "{} is not of the same check: it has another solver, or `{symmetry}` again",
                path.display()
            );
            if let (Some(replay), Some(saved)) = (&entry.replay, &entry.finding.saved) {
                let start = format!("galilei replay {}", quoted(&saved.display().to_string()));
                replay_arguments = replay.strip_prefix(&start).map(|rest| rest.trim_start().into());
            }
            outcome.findings.push(entry.finding);
        }
    }
    // The shards of a matrix have whole rows, in order.
    if !outcome.has_a_matrix() {
        outcome.findings.sort_by_key(|finding| finding.symmetry);
        outcome.left_out.sort_by_key(|left| left.symmetry);
    }
    Ok(Report {
        frame_files,
        ..Report::of(Checked { outcome, replay_arguments }, command, settings)
    })
}
