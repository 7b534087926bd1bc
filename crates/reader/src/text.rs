//! Detects the encoding of a file's bytes, and decodes them into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text.
#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text, with `\n` for every line end, and no byte-order mark.
    pub text: String,
    /// Whether only ASCII can be trusted, because the encoding is unknown or the bytes break it.
    pub is_guess: bool,
}

/// Decodes with the [`marked_encoding`], or else `declared`, UTF-8 if valid, or Windows-1252.
pub fn decode(bytes: &[u8], declared: Option<&'static Encoding>) -> Decoded {
    let known = marked_encoding(bytes)
        .or(declared)
        .or(str::from_utf8(bytes).ok().map(|_| UTF_8));
    let (text, _, has_errors) = known.unwrap_or(WINDOWS_1252).decode(bytes);
    Decoded {
        text: text.replace("\r\n", "\n").replace('\r', "\n"),
        is_guess: known.is_none() || has_errors,
    }
}

/// Detects an encoding by its byte-order mark, or UTF-16 by the zero bytes in its ASCII.
pub fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |side: usize| start.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    match (zeros(0), zeros(1)) {
        (0, many) if many > start.len() / 4 => Some(UTF_16LE),
        (many, 0) if many > start.len() / 4 => Some(UTF_16BE),
        _ => None,
    }
}
