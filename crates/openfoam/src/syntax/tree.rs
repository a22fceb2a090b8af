//! What a file holds.

use regex_lite::Regex;

/// One part of an entry's value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Word(String),
    /// What stands between quotes, with its escapes.
    Text(String),
    Number(f64),
    /// What stands between square brackets.
    Dimensions(String),
    /// Source code or a formula, with its marks. Only OpenFOAM knows its value.
    Code(String),
    List(Vec<Item>),
    Array(Array),
    Dictionary(Dictionary),
}

/// A `List<vector>` or the like, with its components in a row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Array {
    pub(crate) element: String,
    pub(crate) width: usize,
    pub(crate) values: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) key: String,
    /// Whether the key is in quotes, which makes it a regular expression.
    pub(crate) is_pattern: bool,
    pub(crate) value: Vec<Item>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Dictionary(pub(crate) Vec<Entry>);

/// A regular expression that must match from end to end.
pub(crate) fn whole_match(pattern: &str) -> Result<Regex, regex_lite::Error> {
    Regex::new(&format!("^(?:{pattern})$"))
}

impl Item {
    pub(crate) fn word(word: &str) -> Self {
        Self::Word(word.into())
    }

    pub(crate) fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub(crate) fn list(numbers: &[f64]) -> Self {
        Self::List(numbers.iter().copied().map(Self::Number).collect())
    }

    /// Those of a list that holds nothing else.
    pub(crate) fn numbers(&self) -> Option<Vec<f64>> {
        if let Self::List(items) = self { items.iter().map(Self::number).collect() } else { None }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        if let Self::Word(name) | Self::Text(name) = self { Some(name) } else { None }
    }
}

impl Array {
    pub(crate) fn len(&self) -> usize {
        self.values.len() / self.width
    }
}

impl Entry {
    pub(crate) fn new(key: &str, value: Vec<Item>) -> Self {
        Self { key: key.into(), is_pattern: false, value }
    }

    pub(crate) fn dictionary(&self) -> Option<&Dictionary> {
        if let [Item::Dictionary(inner)] = &self.value[..] { Some(inner) } else { None }
    }

    pub(crate) fn dictionary_mut(&mut self) -> Option<&mut Dictionary> {
        if let [Item::Dictionary(inner)] = &mut self.value[..] { Some(inner) } else { None }
    }

    /// Whether it is one that only OpenFOAM can carry out, such as `#codeStream`.
    pub(crate) fn is_a_directive(&self) -> bool {
        self.key.starts_with('#') && !self.is_pattern
    }

    pub(crate) fn matches(&self, name: &str) -> bool {
        self.key == name
            || (self.is_pattern && whole_match(&self.key).is_ok_and(|key| key.is_match(name)))
    }
}

impl Dictionary {
    pub(crate) fn get(&self, key: &str) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.key == key)
    }

    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut Entry> {
        self.0.iter_mut().find(|entry| entry.key == key)
    }

    /// The entry with this key, or else the last whose pattern matches it.
    pub(crate) fn find(&self, key: &str) -> Option<&Entry> {
        self.get(key).or_else(|| self.0.iter().rfind(|entry| entry.matches(key)))
    }

    pub(crate) fn dictionary(&self, key: &str) -> Option<&Dictionary> {
        self.get(key)?.dictionary()
    }

    pub(crate) fn dictionary_mut(&mut self, key: &str) -> Option<&mut Dictionary> {
        self.get_mut(key)?.dictionary_mut()
    }

    pub(crate) fn word(&self, key: &str) -> Option<&str> {
        self.get(key)?.value.first()?.name()
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?.value.iter().rev().find_map(Item::number)
    }

    /// Whether a switch is there, and is on.
    pub(crate) fn is_on(&self, key: &str) -> bool {
        self.word(key).is_some_and(|word| ["yes", "true", "on"].contains(&word))
    }

    /// Adds an entry, or replaces the one with its key.
    pub(crate) fn put(&mut self, entry: Entry) {
        match self.get_mut(&entry.key) {
            Some(old) => *old = entry,
            None => self.0.push(entry),
        }
    }

    pub(crate) fn set(&mut self, key: &str, item: Item) {
        self.put(Entry::new(key, vec![item]));
    }

    /// As `put`, but two dictionaries of one name are joined.
    pub(crate) fn merge(&mut self, entry: Entry) {
        match (self.get_mut(&entry.key).and_then(Entry::dictionary_mut), entry.dictionary()) {
            (Some(old), Some(new)) => new.0.iter().for_each(|inner| old.merge(inner.clone())),
            _ => self.put(entry),
        }
    }

    pub(crate) fn remove(&mut self, key: &str) {
        self.0.retain(|entry| entry.key != key);
    }

    /// Visits each entry that is no dictionary, at any depth, with its path from `path`. Dictionaries
    /// within lists are visited too.
    pub(crate) fn visit(&mut self, path: &str, visit: &mut impl FnMut(&str, &mut Entry)) {
        for entry in &mut self.0 {
            let path = format!("{path}/{}", entry.key);
            if entry.dictionary().is_none() {
                visit(&path, entry);
            }
            for inner in dictionaries_in(&mut entry.value) {
                inner.visit(&path, visit);
            }
        }
    }

    /// Visits it, and then each dictionary within it.
    pub(crate) fn visit_dictionaries(
        &mut self,
        path: &str,
        visit: &mut impl FnMut(&str, &mut Dictionary),
    ) {
        visit(path, self);
        for entry in &mut self.0 {
            for inner in dictionaries_in(&mut entry.value) {
                inner.visit_dictionaries(&format!("{path}/{}", entry.key), visit);
            }
        }
    }
}

/// Those that a value holds itself, or in its lists.
pub(crate) fn dictionaries_in(items: &mut [Item]) -> Vec<&mut Dictionary> {
    let mut found = Vec::new();
    for item in items {
        match item {
            Item::Dictionary(inner) => found.push(inner),
            Item::List(inner) => found.extend(dictionaries_in(inner)),
            _ => {}
        }
    }
    found
}
