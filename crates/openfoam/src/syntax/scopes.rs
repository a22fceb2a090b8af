//! The dictionaries in which a macro's name is looked for.

use super::tree::{Dictionary, Entry};

/// Patterns serve only to insert a dictionary. For a value, `".*"` would hide `$internalField`.
pub(super) type Search = for<'a> fn(&'a Dictionary, &str) -> Option<&'a Entry>;

#[derive(Default)]
pub(super) struct Scopes {
    pub(super) top: Dictionary,
    /// The dictionaries within it that have not ended yet, with their keys.
    pub(super) open: Vec<(String, Dictionary)>,
}

impl Scopes {
    pub(super) fn current(&mut self) -> &mut Dictionary {
        self.open.last_mut().map_or(&mut self.top, |(_, inner)| inner)
    }

    /// `a` is looked for from here outwards. `:a.b`, `/a/b` and `!a/b` start at the top, and `..a`
    /// and `../a` one level up.
    pub(super) fn look_up(&self, name: &str, search: Search) -> Option<&Entry> {
        let here = self.open.len();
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
}

/// A key may hold dots itself, as `alpha.water` does.
pub(super) fn within<'a>(
    dictionary: &'a Dictionary,
    path: &str,
    search: Search,
) -> Option<&'a Entry> {
    let deeper = || {
        path.match_indices(['.', '/']).find_map(|(at, _)| {
            within(dictionary.dictionary(&path[..at])?, &path[at + 1..], search)
        })
    };
    dictionary.get(path).or_else(deeper).or_else(|| search(dictionary, path))
}
