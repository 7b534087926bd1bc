//! Detects the encoding of a file's bytes, and decodes them into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The result of decoding a file's bytes into text.
#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The decoded text, with `\n` for every kind of line end, and without a byte-order mark.
    pub text: String,
    /// Whether the decoding is a guess, so that only the ASCII characters can be trusted. That is
    /// so if the file's encoding is unknown, or if the file has bytes that its encoding does not
    /// allow.
    pub is_guess: bool,
}

/// Decodes a file's bytes into text. The encoding is the first of these that applies: the result of
/// [`marked_encoding`], the `declared` encoding, UTF-8 if the bytes are valid UTF-8, and
/// Windows-1252.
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

/// Detects an encoding from the byte-order mark at the start of `bytes`. Without such a mark,
/// detects UTF-16 from the zero bytes in its ASCII characters, and otherwise returns `None`.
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
