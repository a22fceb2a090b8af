//! A shard's report, written so that it can be read back whole.

use std::io;
use std::path::Path;

use galilei_checker::files::write_atomically;
use galilei_checker::{Frames, Sample, Symmetry};
use galilei_core::encoding::decode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::checked::stem;
use crate::frames::frame_files;
use crate::json::{FORMAT, spellable};
use crate::{Document, Report};

pub(crate) const REPORT: &str = "report.json";
/// An empty file, which takes no room on a full disk. It says that the report beside it is stale.
const UNFINISHED: &str = "shard-unfinished";
const EVIDENCE: &str = "shard-evidence.json";
const MOST_BYTES: u64 = 1 << 28;

/// What the plots need, and report.json lacks.
#[derive(Serialize, Deserialize)]
pub(crate) struct Evidence {
    /// It says which report this belongs to.
    command: String,
    findings: Vec<(Symmetry, Vec<Sample>, Option<Frames>)>,
}

impl Evidence {
    pub(crate) fn restore(self, document: &mut Document) {
        for (entry, (symmetry, trials, frames)) in document.results.iter_mut().zip(self.findings) {
            if entry.finding.symmetry == symmetry {
                (entry.finding.trials, entry.finding.frames) =
                    (trials, frames.filter(can_be_drawn));
            }
        }
    }
}

/// Whether a word of a command is the flag.
pub fn is_sharded(word: &str) -> bool {
    word == "--shard" || word.starts_with("--shard=")
}

/// Keeps any report in this folder from being merged, until a new one is written there.
pub fn outdate_shard(folder: &Path) -> io::Result<()> {
    let report = folder.join(REPORT);
    if !report.is_file() {
        return Ok(());
    }
    // Where not even an empty file can be made, a new name may still do.
    std::fs::write(folder.join(UNFINISHED), "")
        .or_else(|_| std::fs::rename(report, folder.join("outdated-report.json")))
}

pub(crate) fn mark_as_current(folder: &Path) -> io::Result<()> {
    let mark = folder.join(UNFINISHED);
    match std::fs::remove_file(&mark) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(io::Error::new(error.kind(), format!("cannot remove {}: {error}", mark.display())))
        }
        _ => Ok(()),
    }
}

impl Report {
    pub(crate) fn write_evidence(&self, folder: &Path) -> io::Result<()> {
        if !self.command.split(' ').any(is_sharded) {
            return Ok(());
        }
        write_atomically(&folder.join(EVIDENCE), &serde_json::to_vec(&self.evidence())?)
    }

    pub(crate) fn evidence(&self) -> Evidence {
        let findings = self
            .findings()
            .map(|(_, found)| spellable(found))
            .map(|found| (found.symmetry, found.trials, found.frames));
        Evidence { command: self.command.clone(), findings: findings.collect() }
    }
}

/// From a report's folder, or from its JSON alone. Without its evidence it has fewer plots.
pub fn read_shard(path: &Path) -> Result<Document, String> {
    let file = if path.is_dir() { path.join(REPORT) } else { path.into() };
    if file.ends_with(REPORT) && file.with_file_name(UNFINISHED).exists() {
        return Err("its report is from an earlier run. The shard was started again, and has not finished or ended with an error".into());
    }
    let text = read(&file)?;
    require_the_format(&text)?;
    let mut document: Document = parse(&text)?;
    let evidence = read(&file.with_file_name(EVIDENCE))
        .and_then(|text| parse::<Evidence>(&text))
        .ok()
        .filter(|found| found.command == document.command);
    if let Some(folder) = file.parent().filter(|_| evidence.is_some()) {
        let failures = document.results.iter().filter(|entry| !entry.finding.holds);
        let files =
            failures.flat_map(|entry| frame_files(folder, &stem(&entry.scheme, &entry.finding)));
        document.frame_files = files.filter(|file| file.is_file()).collect();
    }
    if let Some(evidence) = evidence {
        evidence.restore(&mut document);
    }
    Ok(document)
}

pub(crate) fn require_the_format(text: &str) -> Result<(), String> {
    #[derive(Deserialize)]
    struct Version {
        format: u64,
    }
    match parse(text)? {
        Version { format: FORMAT } => Ok(()),
        Version { format } => Err(format!(
            "it has format {format}, and this version of Galilei reads format {FORMAT}"
        )),
    }
}

fn can_be_drawn(Frames { nodes, rest, back, ends, sketch, .. }: &Frames) -> bool {
    let is_whole = |(corners, value): &(Vec<[f64; 2]>, Option<usize>)| {
        !corners.is_empty() && value.is_none_or(|value| value < rest.len())
    };
    let fills_its_grid = nodes.len() == ends.len()
        && nodes.len() <= 3
        && nodes.iter().all(|along| along.len() >= 2)
        && nodes.iter().map(Vec::len).fold(1, usize::saturating_mul) == rest.len();
    rest.len() == back.len()
        && (nodes.is_empty() || fills_its_grid)
        && sketch.shapes.iter().all(is_whole)
        && sketch.boundary.iter().all(|(corners, _)| !corners.is_empty())
}

fn read(file: &Path) -> Result<String, String> {
    let found = file.metadata().map_err(|error| format!("{}: {error}", file.display()))?;
    if !found.is_file() || found.len() > MOST_BYTES {
        return Err("a report must be a file of at most 256 MiB".into());
    }
    Ok(decode(std::fs::read(file).map_err(|error| error.to_string())?))
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_str(text).map_err(|error| format!("it is not a whole report: {error}"))
}
