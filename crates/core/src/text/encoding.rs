//! The encodings in which people save text.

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
