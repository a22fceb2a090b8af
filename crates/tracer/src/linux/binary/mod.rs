//! What the tracer reads from the file of a program or a library.

mod choosing;
mod code;
mod elf;
mod instructions;
mod mathematics;
mod names;
mod places;
mod unwinding;

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::ops::{Index, IndexMut, Range};
use std::sync::Arc;

use galilei_locate::Place;
use object::{Object, ObjectSection, ObjectSymbol, ReadCache};

pub(super) use self::code::Code;
use self::elf::Elf;
pub(super) use self::instructions::{Action, Arithmetic};
use self::places::Places;

pub(super) struct Binary {
    pub(super) path: String,
    pub(super) code: Code,
    pub(super) places: Places,
    /// Where its code starts in the file.
    text_offset: u64,
}

impl Binary {
    fn read(path: &str) -> Option<Self> {
        let file = ReadCache::new(File::open(path).ok()?);
        let elf = Elf::parse(&file).ok()?;
        let text_offset = elf.section_by_name(".text")?.file_range()?.0;
        let places = Places::read(path, &elf);
        let code = Code::read(&elf, places.has_lines())?;
        Some(Self { path: path.into(), code, places, text_offset })
    }

    /// What is added to its addresses, if a mapping of the file from this offset holds its code.
    pub(super) fn bias(&self, mapped: &Range<u64>, offset: u64) -> Option<u64> {
        let start = mapped.start + self.text_offset.checked_sub(offset)?;
        mapped.contains(&start).then(|| start.checked_sub(self.code.start))?
    }

    /// Where each function with arithmetic starts.
    pub(super) fn computing_functions(&self) -> Vec<u64> {
        let computing = self.code.sites.iter().filter(|(_, it)| !it.action.copies());
        let functions = computing.filter_map(|(at, _)| self.code.function_at(*at));
        let mut starts: Vec<u64> = functions.map(|function| function.addresses.start).collect();
        starts.dedup();
        starts
    }

    /// Where each line of a function starts. Lines of inlined functions that do no arithmetic are
    /// left out.
    pub(super) fn numerical_lines(&mut self, function: u64) -> Vec<(u64, Arc<Place>)> {
        let Some(addresses) = self.code.function_at(function).map(|it| it.addresses.clone()) else {
            return Vec::new();
        };
        let mut numerical = HashSet::new();
        for (address, arithmetic) in self.code.sites_in(&addresses) {
            if !matches!(arithmetic.action, Action::Compare) && !arithmetic.action.copies() {
                numerical.extend(self.places.at(*address).first().map(|it| it.function.clone()));
            }
        }
        // With no line information, its start stands for it.
        let start = self
            .places
            .at(function)
            .first()
            .filter(|it| it.line == 0 && numerical.contains(&it.function));
        let mut lines: Vec<_> = start.map(|place| (function, place.clone())).into_iter().collect();
        for address in self.places.line_starts(&addresses) {
            let place = self.places.at(address).first();
            let place = place.filter(|place| place.line > 0 && numerical.contains(&place.function));
            lines.extend(place.map(|place| (address, place.clone())));
        }
        lines
    }
}

/// Each file is read once, however many processes load it.
#[derive(Default)]
pub(super) struct Binaries {
    all: Vec<Binary>,
    by_path: HashMap<String, Option<usize>>,
}

impl Binaries {
    /// Its place among them, unless it is none of the solver's or cannot be read.
    pub(super) fn traced(&mut self, path: &str) -> Option<usize> {
        *self.by_path.entry(path.into()).or_insert_with(|| {
            self.all.push(choosing::may_be_the_solvers(path).then(|| Binary::read(path))??);
            Some(self.all.len() - 1)
        })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Binary> {
        self.all.iter()
    }
}

impl Index<usize> for Binaries {
    type Output = Binary;

    fn index(&self, index: usize) -> &Binary {
        &self.all[index]
    }
}

impl IndexMut<usize> for Binaries {
    fn index_mut(&mut self, index: usize) -> &mut Binary {
        &mut self.all[index]
    }
}

/// If this file is the loader: where in it the function is that it calls after loading a library.
pub(super) fn loader_hook(path: &str) -> Option<u64> {
    let file = ReadCache::new(choosing::is_the_loader(path).then(|| File::open(path).ok())??);
    let elf = Elf::parse(&file).ok()?;
    let hook = elf.dynamic_symbols().find(|symbol| symbol.name() == Ok("_dl_debug_state"))?;
    let text = elf.section_by_name(".text")?;
    Some(hook.address().checked_sub(text.address())? + text.file_range()?.0)
}
