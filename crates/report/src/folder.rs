//! The folder that `--out` names.

use std::io;
use std::path::Path;

use galilei_checker::files::write_atomically;

use crate::Report;
use crate::html::Page;
use crate::shard::{REPORT, mark_as_current};

impl Report {
    /// Writes every format into a folder, and each plot into its `plots` as SVG and CSV.
    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        let page = Page::of(self);
        let earlier = earlier_plots(folder);
        let files = [
            (REPORT, self.json()),
            ("index.html", page.html()),
            ("junit.xml", self.junit()),
            ("summary.md", self.markdown()),
        ];
        for (name, text) in files {
            write_atomically(&folder.join(name), text.as_bytes())?;
        }
        self.write_evidence(folder)?;
        self.write_frames(folder)?;
        let plots = folder.join("plots");
        for picture in page.pictures() {
            let name = &picture.name;
            write_atomically(&plots.join(format!("{name}.svg")), picture.svg_file().as_bytes())?;
            write_atomically(&plots.join(format!("{name}.csv")), picture.csv.as_bytes())?;
        }
        for name in earlier.iter().filter(|&name| page.pictures().all(|new| new.name != *name)) {
            for extension in ["svg", "csv"] {
                // One that has gone already is no loss.
                std::fs::remove_file(plots.join(format!("{name}.{extension}"))).ok();
            }
        }
        mark_as_current(folder)
    }
}

/// The names of the plots that Galilei left in a folder: the pictures with its mark, which have
/// their numbers beside them.
fn earlier_plots(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in std::fs::read_dir(folder.join("plots")).into_iter().flatten().flatten() {
        let (path, file_name) = (entry.path(), entry.file_name());
        if let Some(name) = file_name.to_str().and_then(|name| name.strip_suffix(".svg"))
            && path.is_file()
            && path.with_extension("csv").is_file()
            && std::fs::read_to_string(&path).is_ok_and(|text| is_ours(&text))
        {
            names.push(name.into());
        }
    }
    names
}

fn is_ours(svg: &str) -> bool {
    svg.starts_with(r#"<svg class="plot" xmlns="#) && svg.contains(r#"<rect class="ground""#)
}
