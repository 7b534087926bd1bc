//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, with `\n` for every kind of line end and no byte-order mark.
#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text.
    pub text: String,
    /// Only its ASCII characters can be trusted: the file is in some unnamed code page, or has
    /// bytes that its encoding does not allow.
    pub is_guess: bool,
}

/// Goes by what the bytes show, then by `declared`, then tries UTF-8, and last Windows-1252.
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

/// The encoding that a byte-order mark gives away, or for UTF-16 the zero bytes in its ASCII.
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
