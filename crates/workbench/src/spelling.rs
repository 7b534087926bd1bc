//! Escapes symbols, which could otherwise be invisible, or act as markup or terminal controls.

use std::borrow::Cow;

/// Shows a space as `␣`, and other invisible characters as escapes such as `\n`.
pub fn visible(symbol: &str) -> String {
    if symbol == "\\" {
        return symbol.to_owned();
    }
    let escaped = symbol.escape_debug().to_string();
    escaped
        .replace("\\\"", "\"")
        .replace("\\'", "'")
        .replace('␣', "\\u{2423}")
        .replace(' ', "␣")
}

/// Puts `text` in backticks for a message, escaped and cut off after 40 characters.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    let shown = visible(&start);
    // A space between words is easy to see, so `␣` is needed only with white space at an end.
    let shown = if text.trim() == text {
        shown.replace('␣', " ")
    } else {
        shown
    };
    format!("`{shown}{more}`")
}

/// Writes `1 bit` or `2 bits`.
pub(crate) fn plural(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Writes `symbol` bare if every Scheme would read it as a symbol, and otherwise as a string.
pub fn scheme(symbol: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_!?*".contains(c);
    if symbol.starts_with(char::is_alphabetic) && symbol.chars().all(is_plain) {
        return symbol.to_owned();
    }
    let escape = |character| match character {
        '"' | '\\' | '\n' | '\t' | '\r' => character.escape_default().to_string(),
        control if is_invisible(control) => format!("\\x{:x};", u32::from(control)),
        other => other.to_string(),
    };
    format!("\"{}\"", symbol.chars().map(escape).collect::<String>())
}

/// Writes a JSON string, with invisible characters escaped.
pub(crate) fn json(symbol: &str) -> serde_json::Result<String> {
    let escape = |character: char| {
        if !is_invisible(character) {
            return character.to_string();
        }
        let units = character.encode_utf16(&mut [0; 2]).to_vec();
        units.iter().map(|unit| format!("\\u{unit:04x}")).collect()
    };
    Ok(serde_json::to_string(symbol)?.chars().map(escape).collect())
}

/// Whether `character` is a control, changes the text's direction, or otherwise cannot be seen.
fn is_invisible(character: char) -> bool {
    // Test after a letter, because `escape_debug` escapes an accent that starts a string.
    let is_escaped = || format!("a{character}").escape_debug().count() > 2;
    character.is_control() || (!character.is_ascii() && is_escaped())
}

/// Decodes the backslash escapes of a Scheme, JSON, Python or JavaScript string.
pub(crate) fn unescape(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    // Collect UTF-16, because JSON writes an emoji as two `\u` escapes.
    let (mut units, mut rest) = (Vec::new(), raw);
    while let Some((before, after)) = rest.split_once('\\') {
        let numbered = |digits: usize, skipped: usize| {
            let number = u32::from_str_radix(after.get(1..=digits)?, 16).ok()?;
            Some((number, 1 + digits + skipped))
        };
        let letter = after.chars().next();
        let semicolon = after.bytes().take(8).position(|byte| byte == b';');
        let (number, length) = match letter {
            Some('x') => semicolon
                .and_then(|end| numbered(end - 1, 1))
                .or(numbered(2, 0)),
            Some('u') => numbered(4, 0),
            Some('U') => numbered(8, 0),
            Some('b') => Some((0x08, 1)),
            Some('t') => Some((0x09, 1)),
            Some('n') => Some((0x0a, 1)),
            Some('f') => Some((0x0c, 1)),
            Some('r') => Some((0x0d, 1)),
            _ => None,
        }
        .unwrap_or(letter.map_or((u32::from('\\'), 0), |letter| {
            (letter.into(), letter.len_utf8())
        }));
        units.extend(before.encode_utf16());
        match char::from_u32(number) {
            Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            None => units.push(number as u16),
        }
        rest = &after[length..];
    }
    (String::from_utf16_lossy(&units) + rest).into()
}

/// Escapes the content of an XML element. For control characters, call [`visible`] first.
pub fn xml(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// Escapes a DOT string, where `&` is special too. For control characters, call [`visible`] first.
pub fn dot(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
