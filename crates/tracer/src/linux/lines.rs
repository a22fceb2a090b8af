//! Finds the lines that are run. Each has a breakpoint, which is taken away when it is first hit.
//! A function's lines get theirs when it is first called.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use galilei_core::coverage::Coverage;
use galilei_locate::{Place, lines_of};

use super::binary::Binary;
use super::following::{Hit, Watcher};
use super::process::BREAKPOINT;

#[derive(Default)]
pub(super) struct Lines {
    /// By binary and address: the line that starts there, and whether it was run.
    starts: HashMap<(usize, u64), (Arc<Place>, bool)>,
    /// By binary and address of a function: where its lines start.
    functions: HashMap<(usize, u64), Vec<u64>>,
}

impl Lines {
    pub(super) fn into_coverage(self) -> Coverage {
        let mut coverage = Coverage::default();
        let mut texts: HashMap<&str, Vec<String>> = HashMap::new();
        for (place, was_run) in self.starts.values() {
            let text = texts.entry(&place.file).or_insert_with(|| lines_of(&place.file));
            if *was_run
                || !text.get(place.line.saturating_sub(1)).is_some_and(|line| only_closes(line))
            {
                coverage.note(&place.file, &place.function, place.line, *was_run);
            }
        }
        coverage
    }

    fn enter_function(&mut self, hit: &mut Hit) -> io::Result<()> {
        let binary = hit.loaded.binary;
        let starts = self.functions.entry((binary, hit.address)).or_insert_with(|| {
            let lines = hit.binaries[binary].numerical_lines(hit.address);
            let addresses = lines.iter().map(|(address, _)| *address).collect();
            self.starts.extend(lines.into_iter().map(|(at, place)| ((binary, at), (place, false))));
            addresses
        });
        let is_new = |address: &u64| !self.starts[&(binary, *address)].1;
        let new: Vec<u64> = starts.iter().copied().filter(is_new).collect();
        hit.process.put_breakpoints(hit.loaded, &new)
    }
}

impl Watcher for Lines {
    fn breakpoints(&mut self, binary: &Binary) -> Vec<u64> {
        binary.computing_functions()
    }

    fn on_hit(&mut self, hit: &mut Hit) -> io::Result<bool> {
        let binary = &hit.binaries[hit.loaded.binary];
        // The program may have a breakpoint of its own.
        let Some(byte) = binary.code.byte(hit.address).filter(|&byte| byte != BREAKPOINT) else {
            return Ok(false);
        };
        if binary.code.function_at(hit.address).is_some_and(|it| it.addresses.start == hit.address)
        {
            self.enter_function(hit)?;
        }
        if let Some((_, was_run)) = self.starts.get_mut(&(hit.loaded.binary, hit.address)) {
            *was_run = true;
        }
        hit.process.write(hit.registers.rip, &[byte])?;
        Ok(true)
    }
}

/// Compilers put code on lines that only close a block, such as what cleans up after a panic.
fn only_closes(text: &str) -> bool {
    let text = text.to_lowercase();
    let mut words =
        text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty());
    match words.next() {
        None => true,
        Some("end" | "endif" | "enddo") => !text.contains(['=', '.']),
        Some(word) => word == "else" && words.next().is_none(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_only_closes_a_block_is_no_code() {
        assert!(["}", "});", "} else {", "END DO", "endif"].into_iter().all(only_closes));
        assert!(!["end = 1;", "} else if (a) {", "return;", "0.0"].into_iter().any(only_closes));
    }
}
