//! Both frames of each failure on a mesh or particles, for ParaView.

use std::io;
use std::path::Path;

use galilei_checker::files::write_atomically;
use galilei_core::text::plain_name;
use galilei_core::{Named, State};
use galilei_formats::{is_our_vtu, vtu};

use crate::Report;

impl Report {
    /// Those that an earlier run left are removed.
    pub(crate) fn write_frames(&self, folder: &Path) -> io::Result<()> {
        let mut written = Vec::new();
        for (check, finding) in self.findings().filter(|(_, finding)| !finding.holds) {
            let Some(both) = &finding.both_frames else { continue };
            let mut original = with_its_start(&both.original);
            for ((name, own), back) in both.original[1].fields.iter().zip(both.back.fields.values())
            {
                original.set(
                    format!("{name} defect"),
                    back.iter().zip(own).map(|(a, b)| a - b).collect(),
                );
            }
            let transformed = with_its_start(&both.transformed);
            for (frame, [_, end], arrays) in [
                ("at-rest", &both.original, original),
                ("transformed", &both.transformed, transformed),
            ] {
                let path = folder.join(format!(
                    "{}-{}-{frame}.vtu",
                    plain_name(&check.outcome.scheme),
                    finding.symmetry
                ));
                write_atomically(&path, vtu(end, &arrays).as_bytes())?;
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

fn with_its_start([start, end]: &[State; 2]) -> Named<Vec<f64>> {
    let mut arrays = end.fields.clone();
    start
        .fields
        .iter()
        .for_each(|(name, values)| arrays.set(format!("{name} at the start"), values.clone()));
    arrays
}
