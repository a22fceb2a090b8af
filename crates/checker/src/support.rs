//! Helpers shared with Galilei's other crates. They are not part of the stable interface.

use std::io::{self, Write};
use std::path::Path;

/// The most nodes in a problem.
pub const MOST_NODES: usize = 20_000_000;
/// The most steps in a problem.
pub const MOST_STEPS: usize = 1_000_000_000;

/// Spells out control and direction characters, so that text cannot drive a terminal or spoil XML.
/// Line breaks and tabs stay.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        let hidden = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        if hidden || c.is_control() && !matches!(c, '\n' | '\t') {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// A value rounded to this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// Four significant digits, in plain form if that is short.
pub fn brief(value: f64) -> String {
    let value = rounded(value, 4);
    if value == 0.0 || (1e-3..1e5).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A defect or an error: two digits and an exponent, or a plain zero.
pub fn small(value: f64) -> String {
    if value == 0.0 { "0".into() } else { format!("{value:.1e}") }
}

/// A name with only what is safe in a file name on any system.
pub fn file_stem(name: &str) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' };
    let stem: String = name.chars().map(safe).take(80).collect();
    match stem.trim_matches('-') {
        "" => "solver".into(),
        stem => stem.into(),
    }
}

/// The least and the greatest value.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widen = |[low, high]: [f64; 2], v: f64| {
        [if v < low { v } else { low }, if v > high { v } else { high }]
    };
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

/// The greatest value less the least.
pub fn range(values: &[f64]) -> f64 {
    let [low, high] = extent(values.iter().copied());
    high - low
}

/// Writes a file whole or not at all, and makes its folder. Errors name the path.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let write = || -> io::Result<()> {
        // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return std::fs::write(path, contents);
        }
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let mut file =
            tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
        file.write_all(contents)?;
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|e| io::Error::new(e.kind(), format!("cannot write {}: {e}", path.display())))
}

/// Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252.
pub fn decode(bytes: Vec<u8>) -> String {
    match marked_encoding(&bytes) {
        Some(encoding) => encoding.decode(&bytes).0.into(),
        None => String::from_utf8(bytes).unwrap_or_else(|mixed| {
            let legacy = |bytes| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0;
            mixed
                .as_bytes()
                .utf8_chunks()
                .flat_map(|run| [run.valid().into(), legacy(run.invalid())])
                .collect()
        }),
    }
}

/// The encoding that the first bytes of a text reveal, if they do.
pub fn marked_encoding(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match start {
        [1..=127, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=127, ..] => Some(encoding_rs::UTF_16BE),
        _ => encoding_rs::Encoding::for_bom(start).map(|(encoding, _)| encoding),
    }
}
