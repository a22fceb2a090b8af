//! Numbers as other programs print them.

/// A number as C, Python or Fortran prints it: also `1.0D+00`, `1.0+100` and a typeset minus.
pub fn parse(text: &str) -> Option<f64> {
    if let Ok(value) = text.parse() {
        return Some(value);
    }
    let mut plain = text.replace('−', "-").replace(['d', 'D', 'q', 'Q'], "e");
    if plain.to_ascii_lowercase().trim_start_matches(['+', '-']).starts_with("nan(") {
        return Some(f64::NAN);
    }
    // Fortran drops the letter from an exponent of three digits.
    if let Some(sign) = plain.rfind(['+', '-'])
        && sign + 4 == plain.len()
        && plain[..sign].contains('.')
        && !plain.contains(['e', 'E'])
    {
        plain.insert(sign, 'e');
    }
    plain.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn fortran_spellings_are_read() {
        let cases = [
            ("1.5D+00", 1.5),
            ("-.25d-1", -0.025),
            ("0.1234-100", 0.1234e-100),
            ("+1.E3", 1e3),
            ("−2", -2.0),
            ("-Infinity", f64::NEG_INFINITY),
        ];
        for (text, value) in cases {
            assert_eq!(parse(text), Some(value), "{text}");
        }
        for text in ["", "d", "2024-001", "1.2.3", "1.0-2", "0x10"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
