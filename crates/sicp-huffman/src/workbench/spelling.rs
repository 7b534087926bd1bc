//! A symbol is any text. Here it is spelled so that it stays text, and can be seen, in each format.

use reader::{Datum, Kind};

/// With nothing in it that is blank, invisible, or would steer a terminal.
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

/// Some of the user's text, short enough for an error message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    let shown = visible(&start);
    // A space between words can be seen as it is.
    let shown = if text.trim() == text {
        shown.replace('␣', " ")
    } else {
        shown
    };
    format!("`{shown}{more}`")
}

/// A Scheme symbol where every Scheme reads it as one, and otherwise a string.
pub fn scheme(symbol: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_!?*".contains(c);
    if symbol.starts_with(char::is_alphabetic) && symbol.chars().all(is_plain) {
        return symbol.to_owned();
    }
    let escape = |character| match character {
        '"' | '\\' | '\n' | '\t' | '\r' => character.escape_default().to_string(),
        control if control.is_control() => format!("\\x{:x};", u32::from(control)),
        other => other.to_string(),
    };
    format!("\"{}\"", String::from_iter(symbol.chars().map(escape)))
}

/// The text of a Scheme symbol, number, string or character.
pub fn from_scheme(datum: &Datum) -> Option<String> {
    match &datum.kind {
        Kind::Text(raw) => Some(unescape(raw)),
        Kind::Atom(atom) => Some(match atom.strip_prefix("#\\") {
            Some("space") => " ".to_owned(),
            Some("newline" | "linefeed") => "\n".to_owned(),
            Some("tab") => "\t".to_owned(),
            Some(character) => character.to_owned(),
            None => match atom
                .strip_prefix('|')
                .and_then(|rest| rest.strip_suffix('|'))
            {
                Some(barred) => unescape(barred),
                None => atom.clone(),
            },
        }),
        Kind::Marked(..) | Kind::List(_) => None,
    }
}

fn unescape(raw: &str) -> String {
    let (mut text, mut rest) = (String::new(), raw);
    while let Some((before, after)) = rest.split_once('\\') {
        let numbered = after.strip_prefix('x').and_then(|digits| {
            let end = digits.bytes().take(7).position(|byte| byte == b';')?;
            Some((
                char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?,
                end + 2,
            ))
        });
        let (character, length) = numbered.unwrap_or(match after.chars().next() {
            Some('n') => ('\n', 1),
            Some('t') => ('\t', 1),
            Some('r') => ('\r', 1),
            Some(other) => (other, other.len_utf8()),
            None => ('\\', 0),
        });
        text += before;
        text.push(character);
        rest = &after[length..];
    }
    text + rest
}

/// For the inside of an XML element. Make it [`visible`] first.
pub fn xml(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// For the inside of a DOT string, where Graphviz also reads entities. Make it [`visible`] first.
pub fn dot(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
