//! Macros, includes and the other directives.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use galilei_core::text::printable;

use super::conditions::Conditions;
use super::file::File;
use super::macros::Macros;
use super::paths::located;
use super::reading::{MOST_DEPTH, MOST_ENTRIES, Reader, balanced_length};
use super::scopes::{Scopes, Search, within};
use super::tree::{Dictionary, Entry, Item};

/// Macros and includes that each repeat the one before grow without end. These limits are for one
/// file, and far above what a case needs.
const MOST_COPIED_ITEMS: usize = 2_000_000;
const MOST_INCLUDES: usize = 1000;
const MOST_BYTES_INCLUDED_AGAIN: usize = 1 << 26;
/// An array of this many numbers counts as one item, since whole fields are copied by macros.
const NUMBERS_IN_AN_ITEM: usize = 256;

/// The entry of controlDict, or the file beside it, that holds the function objects.
pub(crate) const FUNCTIONS: &str = "functions";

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

    /// The entries of a file as OpenFOAM sees them.
    pub(crate) fn expand(&mut self, file: &File) -> Result<Dictionary> {
        let mut expansion = Expansion {
            includes: self,
            scopes: Scopes::default(),
            files: Vec::new(),
            mode: Mode::Merge,
            next_mode: None,
            copied_items: 0,
            included: 0,
            bytes_included_again: 0,
        };
        expansion.file(file)?;
        Ok(expansion.scopes.top)
    }
}

/// What a second entry of one name does to the first.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Merge,
    Overwrite,
    Protect,
}

struct Expansion<'a> {
    includes: &'a mut Includes,
    scopes: Scopes,
    /// The files that are being read, each included by the one before.
    files: Vec<PathBuf>,
    mode: Mode,
    /// For the next entry alone.
    next_mode: Option<Mode>,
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
        let mut conditions = Conditions::default();
        for entry in raw.0 {
            if Conditions::DIRECTIVES.contains(&entry.key.as_str()) {
                conditions.follow(&entry.key, || self.items("", entry.value, 0))?;
            } else if conditions.are_met() {
                self.any_entry(entry)?;
            }
            ensure!(
                self.scopes.current().0.len() <= MOST_ENTRIES,
                "a dictionary has over {MOST_ENTRIES} entries"
            );
        }
        conditions.require_their_end()
    }

    fn any_entry(&mut self, entry: Entry) -> Result<()> {
        let (open, files) = (self.scopes.open.len(), self.files.len());
        let result = match entry.key.chars().next().filter(|_| !entry.is_pattern) {
            Some('#') => self.directive(entry),
            Some('$') if entry.value.is_empty() => self.insert_dictionary(&entry.key),
            _ => self.entry(entry),
        };
        // Most function objects only watch, so one that cannot be read must not stop a check.
        if result.is_err() && self.is_among_functions() && self.included <= MOST_INCLUDES {
            self.scopes.open.truncate(open);
            self.files.truncate(files);
            return Ok(());
        }
        result
    }

    fn is_among_functions(&self) -> bool {
        self.scopes.open.first().is_some_and(|(key, _)| key == FUNCTIONS)
            || self.files[0].ends_with(FUNCTIONS)
    }

    fn entry(&mut self, Entry { mut key, is_pattern, value }: Entry) -> Result<()> {
        let mode = self.next_mode.take().unwrap_or(self.mode);
        if key.starts_with('$') && !is_pattern {
            let named = self.copy_of(&key, Dictionary::get)?;
            key = named.first().and_then(Item::name).context("a macro gives no keyword")?.into();
        }
        let entry = Entry { value: self.items(&key, value, 0)?, key, is_pattern };
        let current = self.scopes.current();
        match mode {
            Mode::Merge => current.merge(entry),
            Mode::Protect if current.get(&entry.key).is_some() => {}
            _ => current.put(entry),
        }
        Ok(())
    }

    fn items(&mut self, key: &str, raw: Vec<Item>, depth: usize) -> Result<Vec<Item>> {
        ensure!(
            self.scopes.open.len() + depth <= MOST_DEPTH,
            "entries nest more than {MOST_DEPTH} deep"
        );
        let mut items = Vec::new();
        for item in raw {
            match item {
                Item::Word(word) if word.starts_with('$') => {
                    items.extend(self.copy_of(&word, Dictionary::get)?)
                }
                Item::List(inner) => items.push(Item::List(self.items(key, inner, depth + 1)?)),
                Item::Dictionary(inner) => {
                    self.scopes.open.push((key.into(), Dictionary::default()));
                    self.entries(inner)?;
                    items.extend(self.scopes.open.pop().map(|(_, inner)| Item::Dictionary(inner)));
                }
                plain => items.push(plain),
            }
            if let [.., Item::Code(directive), Item::Number(number)] = &items[..]
                && directive == "#neg"
            {
                let negative = Item::Number(-number);
                items.splice(items.len() - 2.., [negative]);
            }
        }
        Ok(items)
    }

    fn insert_dictionary(&mut self, name: &str) -> Result<()> {
        // OpenFOAM passes over a name that it does not find here.
        if self.look_up(name, Dictionary::find)?.is_none() {
            return Ok(());
        }
        let Some(Item::Dictionary(inner)) = self.copy_of(name, Dictionary::find)?.pop() else {
            bail!("`{}` is no dictionary", printable(name));
        };
        inner.0.into_iter().for_each(|entry| self.scopes.current().merge(entry));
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
            ("#merge", _) => self.next_mode = Some(Mode::Merge),
            ("#overwrite", _) => self.next_mode = Some(Mode::Overwrite),
            ("#default" | "#warn" | "#error", _) => self.next_mode = Some(Mode::Protect),
            ("#message", _) => {}
            ("#calcInclude" | "#codeInclude", name) => {
                // A header of the user's stays where it is. OpenFOAM finds its own by name.
                let own = self.path_of(name).ok().filter(|path| path.is_file());
                let name = own.map_or(name.into(), |path| path.display().to_string());
                self.scopes.current().0.push(Entry::new(&entry.key, vec![Item::Text(name)]));
            }
            ("#includeFunc", _) => self.include_a_function(entry)?,
            ("#includeModel" | "#includeConstraint" | "#codeStream", _) => {
                self.scopes.current().0.push(entry)
            }
            (other, _) => bail!(
                "the directive `{}` cannot be read. `foamDictionary -expand` writes a file without it",
                printable(other)
            ),
        }
        Ok(())
    }

    /// One that the case defines in a file of its own is read from there.
    fn include_a_function(&mut self, call: Entry) -> Result<()> {
        let Some(Item::Code(name)) = call.value.first() else { return Ok(()) };
        let Some(own) = File::find(&self.includes.case.join("system").join(name)) else {
            self.scopes.current().0.push(call);
            return Ok(());
        };
        let include = Entry::new("#include", vec![Item::Text(own.display().to_string())]);
        self.entry(Entry::new(name, vec![Item::Dictionary(Dictionary(vec![include]))]))
    }

    fn remove(&mut self, names: &[Item]) {
        for name in names {
            match name {
                Item::List(names) => self.remove(names),
                Item::Word(key) => self.scopes.current().remove(key),
                Item::Text(pattern) => {
                    let pattern = Entry { is_pattern: true, ..Entry::new(pattern, Vec::new()) };
                    self.scopes.current().0.retain(|entry| !pattern.matches(&entry.key));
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

    fn path_of(&self, name: &str) -> Result<PathBuf> {
        let from = self.files.last().and_then(|file| file.parent()).unwrap_or(Path::new(""));
        located(name, from, &self.includes.case, |name| self.word_of(name))
    }

    /// A macro of the file's own, or else a variable of the environment.
    fn word_of(&self, name: &str) -> Option<String> {
        let own = self.scopes.look_up(name, Dictionary::get);
        let own = own.and_then(|entry| entry.value.first()).map(|item| match item.name() {
            Some(name) => name.into(),
            None => item.to_string(),
        });
        own.or(self.includes.macros.variable(name))
    }

    fn copy_of(&mut self, name: &str, search: Search) -> Result<Vec<Item>> {
        if let Some(value) = self.includes.macros.option(bare(name)) {
            return Reader::new(value.as_bytes()).items();
        }
        let Some(value) = self.look_up(name, search)? else {
            let value = self.includes.macros.variable(bare(name));
            let value = value.with_context(|| format!("`{}` is not defined", printable(name)))?;
            return Reader::new(value.as_bytes()).items();
        };
        let (items, depth) = extent(&value);
        self.copied_items += items;
        ensure!(
            self.copied_items <= MOST_COPIED_ITEMS,
            "macros grow beyond {MOST_COPIED_ITEMS} items"
        );
        ensure!(
            self.scopes.open.len() + depth <= MOST_DEPTH,
            "macros nest more than {MOST_DEPTH} deep"
        );
        Ok(value)
    }

    /// The value of `$a`, of `${${b}c}`, or of `$file!a/b` in another file.
    fn look_up(&mut self, name: &str, search: Search) -> Result<Option<Vec<Item>>> {
        let value_of = |entry: Option<&Entry>| entry.map(|entry| entry.value.clone());
        let Some((file, path)) = bare(name).split_once('!').filter(|(file, _)| !file.is_empty())
        else {
            let name = self.without_inner_macros(bare(name))?;
            return Ok(value_of(self.scopes.look_up(&name, search)));
        };
        let (file, own) = (self.path_of(file)?, std::mem::take(&mut self.scopes));
        let included = self.include(&file);
        let other = std::mem::replace(&mut self.scopes, own);
        included?;
        Ok(value_of(within(&other.top, &self.without_inner_macros(path)?, search)))
    }

    fn without_inner_macros(&self, name: &str) -> Result<String> {
        let Some((before, rest)) = name.split_once('$') else { return Ok(name.into()) };
        let length = balanced_length(rest.as_bytes(), [b'{', b'}']);
        let (inner, after) =
            rest.split_at(length.filter(|_| rest.starts_with('{')).unwrap_or(rest.len()));
        ensure!(name.matches('$').count() <= MOST_DEPTH, "macros nest more than {MOST_DEPTH} deep");
        let inner = self.without_inner_macros(bare(inner))?;
        let word = self.word_of(&inner);
        let word = word.with_context(|| format!("`${}` is not defined", printable(&inner)))?;
        Ok(format!("{before}{word}{}", self.without_inner_macros(after)?))
    }
}

/// `a`, from `$a` or `${a}`.
fn bare(name: &str) -> &str {
    let name = name.strip_prefix('$').unwrap_or(name);
    name.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(name)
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
