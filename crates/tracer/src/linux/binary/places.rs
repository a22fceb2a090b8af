//! From an address to its place in the solver's source.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use addr2line::Loader;
use galilei_locate::Place;
use object::{Object, ObjectSymbol, SymbolKind};

use super::elf::Elf;
use super::names::{demangled, is_a_librarys, short};

/// Parts of the paths of compilers' and packages' sources, which are inlined into a solver's.
const LIBRARY_SOURCES: [&str; 7] = [
    "/rustc/",
    "/rustlib/",
    "/rust/deps/",
    "/.cargo/registry/",
    "/usr/include/",
    "/include/c++/",
    "/lib/gcc/",
];
/// An optimiser gives no line to what it has merged from several. The next line within this many
/// bytes is then taken.
const NEARBY_BYTES: u64 = 64;

pub(crate) struct Places {
    path: String,
    lines: Option<Loader>,
    /// In order.
    symbols: Vec<(Range<u64>, String)>,
    known: HashMap<u64, Vec<Arc<Place>>>,
}

impl Places {
    pub(super) fn read(path: &str, elf: &Elf) -> Self {
        let has_lines = elf.section_by_name(".debug_line").is_some();
        let mut symbols: Vec<(Range<u64>, String)> = (elf.symbols().chain(elf.dynamic_symbols()))
            .filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.size() > 0)
            .filter_map(|it| Some((it.address()..it.address() + it.size(), it.name().ok()?.into())))
            .collect();
        symbols.sort_by_key(|(addresses, _)| addresses.start);
        let lines = has_lines.then(|| Loader::new(path).ok()).flatten();
        Self { path: path.into(), lines, symbols, known: HashMap::new() }
    }

    pub(super) fn has_lines(&self) -> bool {
        self.lines.is_some()
    }

    /// The line, and then those into which it was inlined. Libraries' lines are left out.
    pub(crate) fn at(&mut self, address: u64) -> &[Arc<Place>] {
        if !self.known.contains_key(&address) {
            let with_lines = (address..address + NEARBY_BYTES).find_map(|at| self.lines_at(at));
            let places =
                with_lines.unwrap_or_else(|| self.function_at(address).into_iter().collect());
            self.known.insert(address, places.into_iter().map(Arc::new).collect());
        }
        &self.known[&address]
    }

    pub(super) fn line_starts(&self, function: &Range<u64>) -> Vec<u64> {
        let rows = self
            .lines
            .as_ref()
            .and_then(|it| it.find_location_range(function.start, function.end).ok());
        let with_a_line = rows.into_iter().flatten().filter(|(_, _, at)| at.line.is_some());
        let mut starts: Vec<u64> =
            with_a_line.map(|(start, ..)| start).filter(|at| function.contains(at)).collect();
        starts.sort_unstable();
        starts.dedup();
        starts
    }

    fn lines_at(&self, address: u64) -> Option<Vec<Place>> {
        let mut frames = self.lines.as_ref()?.find_frames(address).ok()?;
        let mut places = None;
        while let Ok(Some(frame)) = frames.next() {
            let places = places.get_or_insert_with(Vec::new);
            let location = frame.location?;
            let name = frame.function.and_then(|name| Some(demangled(&name.raw_name().ok()?)));
            let name = name.or_else(|| self.symbol_at(address)).unwrap_or_default();
            let file = location.file?;
            if !is_a_librarys(&name) && !LIBRARY_SOURCES.iter().any(|part| file.contains(part)) {
                let line = location.line? as usize;
                places.push(Place { file: without_dots(file), line, function: short(&name, file) });
            }
        }
        places
    }

    fn function_at(&self, address: u64) -> Option<Place> {
        let name = self.symbol_at(address).unwrap_or_default();
        let function = if name.contains("::") { short(&name, "") } else { name.clone() };
        (!is_a_librarys(&name)).then(|| Place { file: self.path.clone(), line: 0, function })
    }

    fn symbol_at(&self, address: u64) -> Option<String> {
        let after = self.symbols.partition_point(|(addresses, _)| addresses.start <= address);
        let (addresses, name) = self.symbols.get(after.checked_sub(1)?)?;
        addresses.contains(&address).then(|| demangled(name))
    }
}

/// Builds name their sources from the folder that they ran in, as `build/../src/flux.c`.
fn without_dots(file: &str) -> String {
    let mut path = PathBuf::new();
    for part in Path::new(file).components() {
        match part {
            Component::ParentDir if path.file_name().is_some() => drop(path.pop()),
            _ => path.push(part),
        }
    }
    // Through a link, `..` leads elsewhere.
    if path.exists() || !Path::new(file).exists() {
        path.to_string_lossy().into()
    } else {
        file.into()
    }
}
