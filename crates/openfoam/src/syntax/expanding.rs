//! Macros, includes and the other directives.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use galilei_core::text::printable;

use super::file::File;
use super::macros::Macros;
use super::reading::{MOST_DEPTH, MOST_ENTRIES, Reader};
use super::tree::{Dictionary, Entry, Item};

/// Macros and includes that each repeat the one before grow without end. These limits are for one
/// file, and far above what a case needs.
const MOST_COPIED_ITEMS: usize = 2_000_000;
const MOST_INCLUDES: usize = 1000;
const MOST_BYTES_INCLUDED_AGAIN: usize = 1 << 26;
/// An array of this many numbers counts as one item, since whole fields are copied by macros.
const NUMBERS_IN_AN_ITEM: usize = 256;

/// Where included files are looked for, and which have been read.
pub(crate) struct Includes {
    pub(crate) case: PathBuf,
    /// OpenFOAM's own `etc` folder.
    pub(crate) etc: Option<PathBuf>,
    pub(crate) read: BTreeSet<PathBuf>,
    pub(crate) macros: Macros,
}

impl Includes {
    pub(crate) fn new(case: &Path, etc: Option<PathBuf>) -> Self {
        Self { case: case.into(), etc, read: BTreeSet::new(), macros: Macros::default() }
    }

    /// The entries of a file as OpenFOAM sees them, less the one that is not wanted.
    pub(crate) fn expand(&mut self, file: &File, unwanted: Option<&str>) -> Result<Dictionary> {
        let mut expansion = Expansion {
            includes: self,
            unwanted,
            top: Dictionary::default(),
            open: Vec::new(),
            files: Vec::new(),
            mode: Mode::Merge,
            copied_items: 0,
            included: 0,
            bytes_included_again: 0,
        };
        expansion.file(file)?;
        Ok(expansion.top)
    }
}

/// Patterns serve only to insert a dictionary. For a value, `".*"` would hide `$internalField`.
type Search = for<'a> fn(&'a Dictionary, &str) -> Option<&'a Entry>;

/// What a second entry of one name does to the first.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Merge,
    Overwrite,
    Protect,
}

struct Expansion<'a> {
    includes: &'a mut Includes,
    unwanted: Option<&'a str>,
    top: Dictionary,
    /// The dictionaries within it that have not ended yet, with their keys.
    open: Vec<(String, Dictionary)>,
    /// The files that are being read, each included by the one before.
    files: Vec<PathBuf>,
    mode: Mode,
    copied_items: usize,
    included: usize,
    bytes_included_again: usize,
}

impl Expansion<'_> {
    fn file(&mut self, file: &File) -> Result<()> {
        let path = file.path.canonicalize()?;
        ensure!(!self.files.contains(&path), "{} includes itself", shown(&file.path));
        ensure!(self.files.len() < MOST_DEPTH, "includes nest more than {MOST_DEPTH} deep");
        self.files.push(path);
        file.body(|reader| self.entries(reader.entries()?))?;
        self.files.pop();
        Ok(())
    }

    fn entries(&mut self, raw: Dictionary) -> Result<()> {
        for entry in raw.0 {
            if self.open.is_empty() && self.unwanted == Some(&entry.key) {
                continue;
            }
            match entry.key.chars().next().filter(|_| !entry.is_pattern) {
                Some('#') => self.directive(entry)?,
                Some('$') if entry.value.is_empty() => self.insert_dictionary(&entry.key)?,
                _ => self.entry(entry)?,
            }
            ensure!(
                self.current().0.len() <= MOST_ENTRIES,
                "a dictionary has over {MOST_ENTRIES} entries"
            );
        }
        Ok(())
    }

    fn entry(&mut self, Entry { mut key, is_pattern, value }: Entry) -> Result<()> {
        if key.starts_with('$') && !is_pattern {
            let named = self.copy_of(&key, Dictionary::get)?;
            key = named.first().and_then(Item::name).context("a macro gives no keyword")?.into();
        }
        let entry = Entry { value: self.items(&key, value, 0)?, key, is_pattern };
        let (mode, current) = (self.mode, self.current());
        match mode {
            Mode::Merge => current.merge(entry),
            Mode::Protect if current.get(&entry.key).is_some() => {}
            _ => current.put(entry),
        }
        Ok(())
    }

    fn items(&mut self, key: &str, raw: Vec<Item>, depth: usize) -> Result<Vec<Item>> {
        ensure!(self.open.len() + depth <= MOST_DEPTH, "entries nest more than {MOST_DEPTH} deep");
        let mut items = Vec::new();
        for item in raw {
            match item {
                Item::Word(word) if word.starts_with('$') => {
                    items.extend(self.copy_of(&word, Dictionary::get)?)
                }
                Item::List(inner) => items.push(Item::List(self.items(key, inner, depth + 1)?)),
                Item::Dictionary(inner) => {
                    self.open.push((key.into(), Dictionary::default()));
                    self.entries(inner)?;
                    items.extend(self.open.pop().map(|(_, inner)| Item::Dictionary(inner)));
                }
                plain => items.push(plain),
            }
        }
        Ok(items)
    }

    fn insert_dictionary(&mut self, name: &str) -> Result<()> {
        // OpenFOAM passes over a name that it does not find here.
        if self.look_up(name, Dictionary::find).is_none() {
            return Ok(());
        }
        let Some(Item::Dictionary(inner)) = self.copy_of(name, Dictionary::find)?.pop() else {
            bail!("`{}` is no dictionary", printable(name));
        };
        inner.0.into_iter().for_each(|entry| self.current().merge(entry));
        Ok(())
    }

    fn directive(&mut self, entry: Entry) -> Result<()> {
        let argument = entry.value.first().and_then(Item::name).unwrap_or_default();
        match (entry.key.as_str(), argument) {
            ("#include", name) => self.include(&self.path_of(name)?)?,
            ("#sinclude" | "#includeIfPresent", name) => {
                if let Some(path) = self.path_of(name).ok().as_deref().and_then(File::find) {
                    self.include(&path)?;
                }
            }
            ("#includeEtc", name) => {
                let etc = self.includes.etc.clone();
                self.include(
                    &etc.context("`#includeEtc` needs WM_PROJECT_DIR to be set")?.join(name),
                )?;
            }
            ("#inputMode", "merge" | "default") => self.mode = Mode::Merge,
            ("#inputMode", "overwrite") => self.mode = Mode::Overwrite,
            ("#inputMode", "protect" | "warn" | "error") => self.mode = Mode::Protect,
            ("#remove", _) => self.remove(&entry.value),
            (other, _) => bail!(
                "the directive `{}` cannot be read. `foamDictionary -expand` writes a file without it",
                printable(other)
            ),
        }
        Ok(())
    }

    fn remove(&mut self, names: &[Item]) {
        for name in names {
            match name {
                Item::List(names) => self.remove(names),
                Item::Word(key) => self.current().remove(key),
                Item::Text(pattern) => {
                    let pattern = Entry { is_pattern: true, ..Entry::new(pattern, Vec::new()) };
                    self.current().0.retain(|entry| !pattern.matches(&entry.key));
                }
                _ => {}
            }
        }
    }

    fn include(&mut self, path: &Path) -> Result<()> {
        let file = File::open(path)?;
        self.included += 1;
        if !self.includes.read.insert(file.path.canonicalize()?) {
            self.bytes_included_again += file.size();
        }
        ensure!(
            self.included <= MOST_INCLUDES
                && self.bytes_included_again <= MOST_BYTES_INCLUDED_AGAIN,
            "files are included too often"
        );
        self.file(&file)
    }

    /// Variables and tags stand for whole folders, as in `$FOAM_CASE/a` and `<system>/b`.
    fn path_of(&self, name: &str) -> Result<PathBuf> {
        let mut path =
            self.files.last().and_then(|file| file.parent()).unwrap_or(Path::new("")).to_owned();
        for part in Path::new(name).iter().map(|part| part.to_string_lossy()) {
            match part.as_ref() {
                "<case>" | "$FOAM_CASE" | "${FOAM_CASE}" => path.clone_from(&self.includes.case),
                "<constant>" => path = self.includes.case.join("constant"),
                "<system>" => path = self.includes.case.join("system"),
                variable if variable.starts_with('$') => {
                    let own = self
                        .look_up(variable, Dictionary::get)
                        .and_then(|entry| entry.value.first()?.name());
                    let value =
                        own.map(String::from).or(self.includes.macros.variable(bare(variable)));
                    path.push(
                        value.with_context(|| format!("`{}` is not set", printable(variable)))?,
                    );
                }
                plain => path.push(plain),
            }
        }
        Ok(path)
    }

    fn copy_of(&mut self, name: &str, search: Search) -> Result<Vec<Item>> {
        if let Some(value) = self.includes.macros.option(bare(name)) {
            return Reader::new(value.as_bytes()).items();
        }
        let Some(entry) = self.look_up(name, search) else {
            let value = self.includes.macros.variable(bare(name));
            let value = value.with_context(|| format!("`{}` is not defined", printable(name)))?;
            return Reader::new(value.as_bytes()).items();
        };
        let (items, depth) = extent(&entry.value);
        let value = entry.value.clone();
        self.copied_items += items;
        ensure!(
            self.copied_items <= MOST_COPIED_ITEMS,
            "macros grow beyond {MOST_COPIED_ITEMS} items"
        );
        ensure!(self.open.len() + depth <= MOST_DEPTH, "macros nest more than {MOST_DEPTH} deep");
        Ok(value)
    }

    /// `$a` is looked for from here outwards. `$:a.b` and `$/a/b` start at the top, and `$..a` and
    /// `$../a` one level up.
    fn look_up(&self, name: &str, search: Search) -> Option<&Entry> {
        let (name, here) = (bare(name), self.open.len());
        if let Some(path) = name.strip_prefix([':', '^', '/', '!']) {
            return self.below(0, path, search);
        }
        let path = name.trim_start_matches(['.', '/']);
        let dots = &name[..name.len() - path.len()];
        match dots.len() {
            0 => (0..=here).rev().find_map(|level| self.below(level, path, search)),
            _ if dots.contains('/') => {
                self.below(here.checked_sub(dots.matches("..").count())?, path, search)
            }
            count => self.below(here.checked_sub(count - 1)?, path, search),
        }
    }

    fn below(&self, level: usize, path: &str, search: Search) -> Option<&Entry> {
        let still_open = self.open.get(level).and_then(|(key, _)| {
            self.below(
                level + 1,
                path.strip_prefix(key.as_str())?.strip_prefix(['.', '/'])?,
                search,
            )
        });
        let scope = level.checked_sub(1).map_or(&self.top, |index| &self.open[index].1);
        still_open.or_else(|| within(scope, path, search))
    }

    fn current(&mut self) -> &mut Dictionary {
        self.open.last_mut().map_or(&mut self.top, |(_, inner)| inner)
    }
}

/// A key may hold dots itself, as `alpha.water` does.
fn within<'a>(dictionary: &'a Dictionary, path: &str, search: Search) -> Option<&'a Entry> {
    let deeper = || {
        path.match_indices(['.', '/']).find_map(|(at, _)| {
            within(dictionary.dictionary(&path[..at])?, &path[at + 1..], search)
        })
    };
    dictionary.get(path).or_else(deeper).or_else(|| search(dictionary, path))
}

fn bare(name: &str) -> &str {
    name.trim_start_matches(['$', '{']).trim_end_matches('}')
}

fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}

/// How many items there are, and how deep they nest.
fn extent(items: &[Item]) -> (usize, usize) {
    let (mut count, mut deepest) = (items.len(), 0);
    let mut add = |inner: &[Item]| {
        let (more, depth) = extent(inner);
        (count, deepest) = (count + more + 1, deepest.max(depth + 1));
    };
    let mut numbers = 0;
    for item in items {
        match item {
            Item::List(inner) => add(inner),
            Item::Dictionary(inner) => inner.0.iter().for_each(|entry| add(&entry.value)),
            Item::Array(array) => numbers += array.values.len(),
            Item::Word(text) | Item::Text(text) | Item::Code(text) => numbers += text.len(),
            _ => {}
        }
    }
    (count + numbers / NUMBERS_IN_AN_ITEM, deepest)
}
