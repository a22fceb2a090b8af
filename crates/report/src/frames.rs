//! Both frames of each failure on a mesh or particles, for ParaView.

use std::io;
use std::path::{Path, PathBuf};

use galilei_checker::Finding;
use galilei_checker::files::write_atomically;

use galilei_core::{Named, State};
use galilei_formats::{is_our_vtu, vtu};

use crate::Report;
use crate::checked::stem;

const FOLDER: &str = "frames";

/// The files of the original frame and of the other, in the folder of a report.
pub(crate) fn frame_files(report: &Path, stem: &str) -> [PathBuf; 2] {
    let name = |frame| format!("{stem}-{frame}.vtu");
    ["at-rest", "transformed"].map(|frame| report.join(FOLDER).join(name(frame)))
}

impl Report {
    /// Those that an earlier run left are removed.
    pub(crate) fn write_frames(&self, report: &Path) -> io::Result<()> {
        let (folder, mut written) = (report.join(FOLDER), Vec::new());
        for file in &self.frame_files {
            let bytes = std::fs::read(file).map_err(|error| {
                io::Error::new(error.kind(), format!("cannot read {}: {error}", file.display()))
            })?;
            let path = folder.join(file.file_name().unwrap_or_default());
            write_atomically(&path, &bytes)?;
            written.push(path);
        }
        for (check, finding) in self.findings() {
            let paths = frame_files(report, &stem(&check.outcome.scheme, finding));
            for (path, text) in paths.into_iter().zip(frame_texts(finding).into_iter().flatten()) {
                write_atomically(&path, text.as_bytes())?;
                written.push(path);
            }
        }
        for path in
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
        {
            if !written.contains(&path)
                && path.is_file()
                && std::fs::read(&path).is_ok_and(|bytes| is_our_vtu(&bytes))
            {
                std::fs::remove_file(path)?;
            }
        }
        Ok(())
    }
}

/// What goes in the files of a failure that has both its frames.
pub(crate) fn frame_texts(finding: &Finding) -> Option<[String; 2]> {
    let both = finding.both_frames.as_ref().filter(|_| !finding.holds)?;
    let mut original = with_its_start(&both.original);
    for ((name, own), back) in both.original[1].fields.iter().zip(both.back.fields.values()) {
        original.set(format!("{name} defect"), back.iter().zip(own).map(|(a, b)| a - b).collect());
    }
    let transformed = with_its_start(&both.transformed);
    Some([vtu(&both.original[1], &original), vtu(&both.transformed[1], &transformed)])
}

fn with_its_start([start, end]: &[State; 2]) -> Named<Vec<f64>> {
    let mut arrays = end.fields.clone();
    start
        .fields
        .iter()
        .for_each(|(name, values)| arrays.set(format!("{name} at the start"), values.clone()));
    arrays
}
