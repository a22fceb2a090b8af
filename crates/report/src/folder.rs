//! The folder that `--out` names.

use std::io;
use std::path::Path;

use galilei_checker::files::write_atomically;

use crate::Report;
use crate::html::Page;

impl Report {
    /// Writes every format into a folder, and each plot into its `plots` as SVG and CSV.
    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        let page = Page::of(self);
        let files = [
            ("report.json", self.json()),
            ("index.html", page.html()),
            ("junit.xml", self.junit()),
            ("summary.md", self.markdown()),
        ];
        for (name, text) in files {
            write_atomically(&folder.join(name), text.as_bytes())?;
        }
        let plots = folder.join("plots");
        for picture in page.pictures() {
            let name = &picture.name;
            write_atomically(&plots.join(format!("{name}.svg")), picture.svg_file().as_bytes())?;
            write_atomically(&plots.join(format!("{name}.csv")), picture.csv.as_bytes())?;
        }
        Ok(())
    }
}
