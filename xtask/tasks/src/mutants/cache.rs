//! Files that are made once, and named by a hash of all that they are made from.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::Result;

pub struct Cache {
    pub folder: PathBuf,
}

impl Cache {
    /// The file for these inputs. If there is none, `make` writes it, in an empty folder. It gets
    /// its name only when it is complete, so an interrupt leaves no half of one.
    pub fn file(
        &self,
        inputs: impl Hash,
        extension: &str,
        make: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<PathBuf> {
        let mut hasher = DefaultHasher::new();
        inputs.hash(&mut hasher);
        let name = format!("{:016x}.{extension}", hasher.finish());
        let path = self.folder.join(&name);
        if !path.exists() {
            std::fs::create_dir_all(&self.folder)?;
            let scratch = tempfile::tempdir_in(&self.folder)?;
            let unfinished = scratch.path().join(name);
            make(&unfinished)?;
            std::fs::rename(unfinished, &path)?;
        }
        Ok(path)
    }

    /// The same, for a compiler that may write nothing. An empty file records that it did so.
    pub fn unless_refused(
        &self,
        inputs: impl Hash,
        extension: &str,
        make: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<Option<PathBuf>> {
        let made = self.file(inputs, extension, |path| {
            make(path)?;
            if !path.exists() {
                std::fs::File::create(path)?;
            }
            Ok(())
        })?;
        Ok((made.metadata()?.len() > 0).then_some(made))
    }

    pub fn text(&self, text: &str, extension: &str) -> Result<PathBuf> {
        self.file(text, extension, |path| Ok(std::fs::write(path, text)?))
    }
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::Cache;

    #[test]
    fn keeps_only_finished_files_and_tells_inputs_apart() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache { folder: folder.path().into() };
        let interrupted = cache.file("a", "txt", |path| {
            std::fs::write(path, "half")?;
            bail!("interrupted")
        });
        assert!(interrupted.is_err());
        let first = cache.text("a", "txt").unwrap();
        assert_eq!(std::fs::read_to_string(&first).unwrap(), "a");
        assert_eq!(cache.file("a", "txt", |_| bail!("made twice")).unwrap(), first);
        assert_ne!(cache.text("b", "txt").unwrap(), first);
    }
}
