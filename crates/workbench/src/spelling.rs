//! Escapes symbols for each output format. A symbol can be any text, so without escaping it could
//! be invisible, or be mistaken for markup or for a terminal's control sequence.

use std::borrow::Cow;

/// Returns `symbol` in a form in which every character can be seen. A space becomes `␣`, and
/// control characters and other invisible characters become escapes such as `\n`.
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

/// Returns `text` in backticks for an error message. Invisible characters are escaped, and the text
/// is cut off after 40 characters.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    let shown = visible(&start);
    // A space between words is easy to see, so `␣` is kept only if the text starts or ends with
    // white space.
    let shown = if text.trim() == text {
        shown.replace('␣', " ")
    } else {
        shown
    };
    format!("`{shown}{more}`")
}

/// Formats a count with its noun in the singular or the plural, as in `1 bit` and `2 bits`.
pub(crate) fn format_count_with_noun(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Writes `symbol` as Scheme data. It is written bare if every Scheme system would read it as a
/// Scheme symbol, and otherwise as a string in double quotes.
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

/// Returns a symbol as a JSON string, in which every character that cannot be seen is an escape.
pub(crate) fn to_json_string(symbol: &str) -> serde_json::Result<String> {
    let escape = |character: char| {
        if !is_invisible(character) {
            return character.to_string();
        }
        let units = character.encode_utf16(&mut [0; 2]).to_vec();
        units.iter().map(|unit| format!("\\u{unit:04x}")).collect()
    };
    Ok(serde_json::to_string(symbol)?.chars().map(escape).collect())
}

/// Returns whether a character is a control character, changes the direction of text, or cannot be
/// seen for another reason. `visible` escapes the same characters.
fn is_invisible(character: char) -> bool {
    // The character is tested after a letter, because `escape_debug` escapes a combining accent at
    // the start of a string, although such an accent can be seen.
    let is_escaped = || format!("a{character}").escape_debug().count() > 2;
    character.is_control() || (!character.is_ascii() && is_escaped())
}

/// Replaces the backslash escapes in `raw`, the text between the quotes of a string literal, by
/// their characters. It accepts the escapes of Scheme, JSON, Python and JavaScript.
pub(crate) fn decode_backslash_escapes(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    // The result is collected as UTF-16, because JSON writes an emoji as two `\u` escapes that only
    // form a character together.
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

/// Escapes `text` for use as the content of an XML element. This does not escape control
/// characters, so pass the text through [`visible`] first.
pub fn xml(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// Escapes `text` for use in a quoted string of Graphviz's DOT language, in which `&` is special
/// too. This does not escape control characters, so pass the text through [`visible`] first.
pub fn dot(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
