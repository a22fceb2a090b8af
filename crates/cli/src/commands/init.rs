use std::path::Path;

use anyhow::{Result, bail};
use galilei_checker::files::write_atomically;

use crate::arguments::Language;
use crate::config::FILE_NAME;
use crate::terminal;

const COMPILED: &str = "command = [\"./adapter\"]\nprotocol = \"text\"";

pub(crate) fn run(language: Language, folder: &Path) -> Result<()> {
    let (name, adapter, command) = match language {
        Language::Python => {
            let python = if cfg!(windows) { "python" } else { "python3" };
            (
                "adapter.py",
                include_str!("../../templates/adapter.py"),
                format!("command = [\"{python}\", \"adapter.py\"]"),
            )
        }
        Language::C => {
            let build = r#"build = ["cc", "-g", "-O2", "-o", "adapter", "adapter.c", "-lm"]"#;
            ("adapter.c", include_str!("../../templates/adapter.c"), format!("{build}\n{COMPILED}"))
        }
        Language::Fortran => {
            let build = r#"build = ["gfortran", "-g", "-O2", "-o", "adapter", "adapter.f90"]"#;
            (
                "adapter.f90",
                include_str!("../../templates/adapter.f90"),
                format!("{build}\n{COMPILED}"),
            )
        }
    };
    let config = include_str!("../../templates/galilei.toml").replace("{command}", &command);
    let files = [(folder.join(name), adapter), (folder.join(FILE_NAME), &config)];
    let built = (!matches!(language, Language::Python)).then(|| folder.join("adapter"));
    if let Some(path) = files
        .iter()
        .map(|(path, _)| path)
        .chain(&built)
        .find(|path| path.symlink_metadata().is_ok())
    {
        bail!("{} exists already, so nothing was written", path.display());
    }
    files.iter().try_for_each(|(path, text)| write_atomically(path, text.as_bytes()))?;
    terminal::print(&format!(
        "Wrote {name} and {FILE_NAME}. Run `galilei check` beside them to see a verdict on the sample scheme,\n\
         then put your own solver at the marked place in {name}.\n"
    ))
}
