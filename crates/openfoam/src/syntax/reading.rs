//! From bytes to entries, with macros and directives left as they are.

use anyhow::{Error, Result, anyhow};
use galilei_core::text::printable;

use super::lists::{self, Binary};
use super::tree::{Array, Dictionary, Entry, Item};

/// Real files nest less than ten deep. The limit keeps a damaged one from exhausting the stack.
pub(super) const MOST_DEPTH: usize = 64;
/// Keys are found by a plain search, which a dictionary of any length would make endless.
pub(super) const MOST_ENTRIES: usize = 20_000;

pub(crate) struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
    depth: usize,
    binary: Option<Binary>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        Self { bytes, at: 0, depth: 0, binary: None }
    }

    /// The `FoamFile` dictionary, if the file starts with one. It says how lists are stored.
    pub(crate) fn header(&mut self) -> Result<Option<Dictionary>> {
        if self.peek().is_none() || !self.rest().starts_with(b"FoamFile") {
            return Ok(None);
        }
        self.word();
        self.expect(b'{')?;
        let header = self.nested(|reader| reader.entries_until(Some(b'}')))?;
        self.binary = Binary::of(&header)?;
        Ok(Some(header))
    }

    /// Up to the end, or to a stray `}`, where openfoam.org stops reading.
    pub(crate) fn entries(&mut self) -> Result<Dictionary> {
        self.entries_until(None)
    }

    pub(crate) fn items(&mut self) -> Result<Vec<Item>> {
        self.items_until(None)
    }

    /// A list of labels, scalars, vectors or tensors, with or without its length before it.
    pub(crate) fn array(&mut self, element: &str) -> Result<Array> {
        let width = lists::width(element).ok_or_else(|| self.error("an unknown sort of list"))?;
        let length = if self.peek() == Some(b'(') { None } else { Some(self.length(width)?) };
        let mut values = Vec::new();
        match (length, self.binary) {
            (Some(0), _) if self.peek() != Some(b'(') => {}
            (Some(length), Some(binary)) if self.peek() == Some(b'(') => {
                let block = binary.decode(element, length * width, &self.rest()[1..]);
                let (decoded, used) = block.ok_or_else(|| self.error("a list is cut short"))?;
                (values, self.at) = (decoded, self.at + 1 + used);
                self.expect(b')')?;
            }
            (Some(length), _) if self.peek() == Some(b'{') => {
                self.at += 1;
                self.element(width, &mut values)?;
                self.expect(b'}')?;
                values = values.repeat(length);
            }
            _ => {
                self.expect(b'(')?;
                while !self.take(b')') {
                    self.element(width, &mut values)?;
                }
            }
        }
        if let Some(length) = length.filter(|length| length * width != values.len()) {
            return Err(self.error(&format!("a list of {length} has {}", values.len() / width)));
        }
        Ok(Array { element: element.into(), width, values })
    }

    /// A list of lists of labels.
    pub(crate) fn arrays(&mut self) -> Result<Vec<Array>> {
        let length = if self.peek() == Some(b'(') { None } else { Some(self.length(1)?) };
        self.expect(b'(')?;
        let (mut arrays, mut labels) = (Vec::new(), 0);
        while !self.take(b')') {
            let array = self.array("label")?;
            labels += array.len();
            if labels > self.bytes.len() {
                return Err(self.error("the lists are longer than their file"));
            }
            arrays.push(array);
        }
        match length {
            Some(length) if length != arrays.len() => {
                Err(self.error(&format!("a list of {length} has {}", arrays.len())))
            }
            _ => Ok(arrays),
        }
    }

    fn length(&mut self, width: usize) -> Result<usize> {
        let length = self.number()?;
        if length < 0.0 || length.fract() != 0.0 || length * width as f64 > lists::MOST_NUMBERS {
            return Err(self.error(&format!("a list cannot have the length {length:e}")));
        }
        Ok(length as usize)
    }

    fn element(&mut self, width: usize, values: &mut Vec<f64>) -> Result<()> {
        let has_brackets = self.take(b'(');
        for _ in 0..width {
            values.push(self.number()?);
        }
        if has_brackets { self.expect(b')') } else { Ok(()) }
    }

    fn entries_until(&mut self, end: Option<u8>) -> Result<Dictionary> {
        let mut entries = Vec::new();
        while !(self.ends_with(end)? || (end.is_none() && self.peek() == Some(b'}'))) {
            if !self.take(b';') {
                entries.push(self.entry()?);
            }
            if entries.len() > MOST_ENTRIES {
                return Err(self.error(&format!("a dictionary has over {MOST_ENTRIES} entries")));
            }
        }
        Ok(Dictionary(entries))
    }

    fn entry(&mut self) -> Result<Entry> {
        let is_pattern = self.peek() == Some(b'"');
        let key = if is_pattern { self.text()? } else { self.word() };
        let value = if key.is_empty() && !is_pattern {
            return Err(self.error("a keyword is missing"));
        } else if key.starts_with('#') && !is_pattern {
            self.arguments_of(&key)?
        } else if self.peek() == Some(b'{') {
            vec![self.item()?]
        } else if key.starts_with('$') && !is_pattern {
            Vec::new()
        } else {
            self.items_until(Some(b';'))?
        };
        Ok(Entry { key, is_pattern, value })
    }

    /// A directive ends with no `;`.
    fn arguments_of(&mut self, directive: &str) -> Result<Vec<Item>> {
        Ok(match directive {
            "#includeFunc" | "#includeModel" | "#includeConstraint" => vec![self.call()?],
            "#else" | "#endif" | "#default" | "#merge" | "#overwrite" | "#warn" | "#error" => {
                Vec::new()
            }
            "#ifeq" => vec![self.item()?, self.item()?],
            _ => match self.item()? {
                Item::Code(code) if self.peek() == Some(b'"') => {
                    vec![Item::Code(code), self.item()?]
                }
                item => vec![item],
            },
        })
    }

    /// A name, with any arguments in brackets after it.
    fn call(&mut self) -> Result<Item> {
        self.peek();
        let ends = |byte: &u8| byte.is_ascii_whitespace() || b"(;}".contains(byte);
        let name = self.advance(self.rest().iter().position(ends).unwrap_or(self.rest().len()));
        let arguments =
            if self.peek() == Some(b'(') { self.balanced([b'(', b')'])? } else { String::new() };
        Ok(Item::Code(name + &arguments))
    }

    fn items_until(&mut self, end: Option<u8>) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while !self.ends_with(end)? {
            items.push(self.item()?);
        }
        Ok(items)
    }

    fn item(&mut self) -> Result<Item> {
        if self.take(b'(') {
            return self.nested(|reader| reader.items_until(Some(b')'))).map(Item::List);
        } else if self.take(b'{') {
            return self.nested(|reader| reader.entries_until(Some(b'}'))).map(Item::Dictionary);
        } else if self.take(b'[') {
            return self.text_before("]").map(Item::Dimensions);
        } else if self.peek() == Some(b'"') {
            return self.text().map(Item::Text);
        } else if self.rest().starts_with(b"#{") {
            return Ok(Item::Code(self.text_before("#}")? + "#}"));
        } else if let Some(number) = self.try_number() {
            return Ok(Item::Number(number));
        }
        let word = self.word();
        let element = word.strip_prefix("List<").and_then(|rest| rest.strip_suffix('>'));
        match element.filter(|element| lists::width(element).is_some()) {
            Some(element) => self.array(element).map(Item::Array),
            None if word.is_empty() => Err(self.error("a value or a `;` is missing")),
            None if word == "#eval" && self.peek() == Some(b'{') => {
                Ok(Item::Code(format!("#eval {}", self.balanced([b'{', b'}'])?)))
            }
            None if word.starts_with('#') => Ok(Item::Code(word)),
            None => Ok(Item::Word(word)),
        }
    }

    /// From an opening bracket to the one that closes it.
    fn balanced(&mut self, brackets: [u8; 2]) -> Result<String> {
        let length = balanced_length(self.rest(), brackets);
        let missing = || self.error(&format!("a `{}` is missing", char::from(brackets[1])));
        Ok(self.advance(length.ok_or_else(missing)?))
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MOST_DEPTH {
            return Err(self.error(&format!("brackets nest more than {MOST_DEPTH} deep")));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn number(&mut self) -> Result<f64> {
        self.try_number().ok_or_else(|| self.error("a finite number is missing"))
    }

    fn try_number(&mut self) -> Option<f64> {
        self.peek()?;
        let rest = self.rest();
        let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-._".contains(byte);
        let length = rest.iter().take_while(is_part).count();
        let number: f64 = str::from_utf8(&rest[..length]).ok()?.parse().ok()?;
        number.is_finite().then(|| {
            self.at += length;
            number
        })
    }

    /// A word may hold brackets in pairs, as `div(phi,U)` does, and a macro may hold a path.
    fn word(&mut self) -> String {
        let rest = self.rest();
        if rest.starts_with(b"${") {
            let length = balanced_length(&rest[1..], [b'{', b'}']);
            return self.advance(length.map_or(rest.len(), |length| length + 1));
        }
        let mut open = 0;
        let length = (0..rest.len()).find(|&index| match rest[index] {
            b'(' if index > 0 => {
                open += 1;
                false
            }
            b')' if open > 0 => {
                open -= 1;
                false
            }
            b'/' => matches!(rest.get(index + 1), Some(b'/' | b'*')),
            byte => byte.is_ascii_whitespace() || b"\"();{}".contains(&byte),
        });
        self.advance(length.unwrap_or(rest.len()))
    }

    fn text(&mut self) -> Result<String> {
        self.at += 1;
        let mut is_escaped = false;
        let length = self.rest().iter().position(|&byte| {
            let ends = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        let length = length.ok_or_else(|| self.error("a `\"` is missing"))?;
        let text = self.advance(length);
        self.at += 1;
        Ok(text)
    }

    fn text_before(&mut self, mark: &str) -> Result<String> {
        let length = self.distance_to(mark.as_bytes());
        let length = length.ok_or_else(|| self.error(&format!("a `{mark}` is missing")))?;
        let text = self.advance(length);
        self.at += mark.len();
        Ok(text)
    }

    /// Takes the mark that ends a sequence, if it is next. `None` is the end of the file.
    fn ends_with(&mut self, end: Option<u8>) -> Result<bool> {
        match end {
            Some(mark) if self.peek().is_none() => self.expect(mark).map(|()| true),
            Some(mark) => Ok(self.take(mark)),
            None => Ok(self.peek().is_none()),
        }
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        match self.take(mark) {
            true => Ok(()),
            false => Err(self.error(&format!("a `{}` is missing", char::from(mark)))),
        }
    }

    fn take(&mut self, mark: u8) -> bool {
        let is_next = self.peek() == Some(mark);
        self.at += usize::from(is_next);
        is_next
    }

    /// The next byte after spaces and comments.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.rest() {
                [b'/', b'/', ..] => self.skip_past(b"\n"),
                [b'/', b'*', ..] => {
                    self.at += 2;
                    self.skip_past(b"*/");
                }
                [byte, ..] if byte.is_ascii_whitespace() => self.at += 1,
                rest => return rest.first().copied(),
            }
        }
    }

    fn skip_past(&mut self, mark: &[u8]) {
        self.at += self.distance_to(mark).map_or(self.rest().len(), |length| length + mark.len());
    }

    fn distance_to(&self, mark: &[u8]) -> Option<usize> {
        self.rest().windows(mark.len()).position(|window| window == mark)
    }

    fn advance(&mut self, length: usize) -> String {
        let text = String::from_utf8_lossy(&self.rest()[..length]).into_owned();
        self.at += length;
        text
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn error(&self, what: &str) -> Error {
        let line = 1 + self.bytes[..self.at].iter().filter(|&&byte| byte == b'\n').count();
        let next: Vec<u8> =
            self.rest().iter().copied().take_while(|&byte| byte != b'\n').take(30).collect();
        match self.rest() {
            [] => anyhow!("{what} at the end of the file"),
            _ => {
                anyhow!("line {line}: {what}, at `{}`", printable(&String::from_utf8_lossy(&next)))
            }
        }
    }
}

/// Up to and with the bracket that closes the first.
pub(super) fn balanced_length(bytes: &[u8], [opening, closing]: [u8; 2]) -> Option<usize> {
    let mut open = 0;
    let last = bytes.iter().position(|&byte| {
        open += i64::from(byte == opening) - i64::from(byte == closing);
        open == 0
    });
    last.map(|last| last + 1)
}

/// Of a text of Galilei's own or of the tables. One that cannot be read has none.
pub(crate) fn entries_of(text: &str) -> Dictionary {
    Reader::new(text.as_bytes()).entries().unwrap_or_default()
}
