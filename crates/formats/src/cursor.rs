//! Words and numbers from a file that may mix text and binary.

/// How a number is stored in binary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binary {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl Binary {
    pub(crate) fn width(self) -> usize {
        let (Self::Signed(width) | Self::Unsigned(width) | Self::Float(width)) = self;
        width
    }

    pub(crate) fn is_an_integer(self) -> bool {
        !matches!(self, Self::Float(_))
    }

    /// `bytes` are as many as its width.
    pub(crate) fn value(self, bytes: &[u8], is_big_endian: bool) -> f64 {
        let join = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if is_big_endian {
            bytes.iter().fold(0, join)
        } else {
            bytes.iter().rev().fold(0, join)
        };
        match self {
            Self::Unsigned(_) => bits as f64,
            Self::Signed(width) => ((bits << (64 - 8 * width)) as i64 >> (64 - 8 * width)) as f64,
            Self::Float(4) => f32::from_bits(bits as u32).into(),
            Self::Float(_) => f64::from_bits(bits),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    whole: &'a [u8],
    at: usize,
    /// Whether numbers are binary now, and if so whether they are big-endian.
    pub(crate) is_big_endian: Option<bool>,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(whole: &'a [u8]) -> Self {
        Self { whole, at: 0, is_big_endian: None }
    }

    pub(crate) fn rest(&self) -> &'a [u8] {
        &self.whole[self.at..]
    }

    /// The next word; at the end, an empty one.
    pub(crate) fn word(&mut self) -> &'a str {
        self.at = self.whole.len() - self.rest().trim_ascii_start().len();
        let rest = self.rest();
        let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.at += length;
        std::str::from_utf8(&rest[..length]).unwrap_or("\u{fffd}")
    }

    /// What is left of this line.
    pub(crate) fn line(&mut self) -> String {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |end| end + 1);
        self.at += length;
        String::from_utf8_lossy(rest[..length].trim_ascii()).into()
    }

    pub(crate) fn skip_past(&mut self, marker: &str) -> Result<(), String> {
        let found =
            self.rest().windows(marker.len()).position(|window| window == marker.as_bytes());
        self.at += found
            .ok_or_else(|| format!("it ends before `{}`: is it cut short?", cut(marker)))?
            + marker.len();
        Ok(())
    }

    /// Steps over this many words, or in binary over values of this width, whatever they hold.
    pub(crate) fn skip(&mut self, count: usize, width: usize) -> Result<(), String> {
        if self.is_big_endian.is_some() {
            self.at += self.rest().get(..count.saturating_mul(width)).ok_or(CUT_SHORT)?.len();
        } else if (0..count).any(|_| self.word().is_empty()) {
            return Err(CUT_SHORT.into());
        }
        Ok(())
    }

    pub(crate) fn skip_lines(&mut self, count: usize) -> Result<(), String> {
        for _ in 0..count {
            self.at += 1 + self.rest().iter().position(|&byte| byte == b'\n').ok_or(CUT_SHORT)?;
        }
        Ok(())
    }

    pub(crate) fn number(&mut self, binary: Binary) -> Result<f64, String> {
        let Some(is_big_endian) = self.is_big_endian else { return self.written_number() };
        let bytes = self.rest().get(..binary.width()).ok_or(CUT_SHORT)?;
        self.at += bytes.len();
        Ok(binary.value(bytes, is_big_endian))
    }

    pub(crate) fn written_number(&mut self) -> Result<f64, String> {
        match self.word() {
            "" => Err(CUT_SHORT.into()),
            word => word
                .parse()
                .map_err(|_| self.at_this_line(&format!("`{}` is not a number", cut(word)))),
        }
    }

    pub(crate) fn numbers(&mut self, binary: Binary, count: usize) -> Result<Vec<f64>, String> {
        (0..count).map(|_| self.number(binary)).collect()
    }

    /// A count or an index.
    pub(crate) fn whole(&mut self, binary: Binary) -> Result<usize, String> {
        self.number(binary).and_then(|number| whole(number).map_err(|why| self.at_this_line(&why)))
    }

    pub(crate) fn written_whole(&mut self) -> Result<usize, String> {
        self.written_number()
            .and_then(|number| whole(number).map_err(|why| self.at_this_line(&why)))
    }

    pub(crate) fn at_this_line(&self, problem: &str) -> String {
        match self.is_big_endian {
            Some(_) => format!("byte {}: {problem}", self.at),
            None => format!(
                "line {}: {problem}",
                self.whole[..self.at].split(|&byte| byte == b'\n').count()
            ),
        }
    }
}

const CUT_SHORT: &str = "it ends in the middle of its numbers: is it cut short?";

pub(crate) fn whole(number: f64) -> Result<usize, String> {
    let is_whole = (0.0..1e15).contains(&number) && number.fract() == 0.0;
    is_whole
        .then_some(number as usize)
        .ok_or_else(|| format!("{number:e} is not a count or an index"))
}

/// Enough of a word for a message.
pub(crate) fn cut(word: &str) -> String {
    word.chars().take(40).collect()
}
