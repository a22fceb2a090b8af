//! Users' text, made safe to show and to name things by.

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

/// A name with only what is safe in a file name, a link or a word of the wire protocol.
pub fn plain_name(name: &str) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' };
    let stem: String = name.chars().map(safe).take(80).collect();
    match stem.trim_matches('-') {
        "" => "solver".into(),
        stem => stem.into(),
    }
}
