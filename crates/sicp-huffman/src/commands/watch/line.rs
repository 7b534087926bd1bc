//! Clips a line that has escape sequences, and links file names in it.

use std::path::Path;

use unicode_width::UnicodeWidthChar;

use crate::output::YELLOW;

/// Starts the escape sequence (OSC 8) that opens or closes a link.
const LINK_START: &str = "\x1b]8;;";
const LINK_END: &str = "\x1b\\";

/// Keeps `width` columns from `left` on. A `‹` or `›` shows where text was cut.
pub fn clip(text: &str, left: usize, width: usize) -> String {
    let total = textwrap::core::display_width(text);
    let (has_left, has_right) = (left > 0 && total > 0, total > left + width);
    let shown = left + usize::from(has_left)..(left + width).saturating_sub(has_right.into());
    let sign = |is_needed: bool, sign: char| {
        if is_needed {
            format!("{YELLOW}{sign}{YELLOW:#}")
        } else {
            String::new()
        }
    };

    let (mut clipped, mut rest, mut column) = (sign(has_left, '‹'), text, 0);
    while let Some(next) = rest.chars().next() {
        let length = escape_length(rest).unwrap_or(next.len_utf8());
        let (piece, after) = rest.split_at(length);
        let end = column
            + if length > next.len_utf8() {
                0
            } else {
                next.width().unwrap_or(0)
            };
        // Keep even the hidden escape sequences, so that styles and links still open and close.
        if length > next.len_utf8()
            || (shown.start <= column && end <= shown.end && !next.is_control())
        {
            clipped += piece;
        }
        (rest, column) = (after, end);
    }
    clipped + &sign(has_right, '›')
}

/// Links the first `name` in `text`, with any `:line:column` after it, to `file`.
pub fn link_file(text: &str, name: &str, file: &Path) -> Option<String> {
    let (before, after) = text.split_once(name)?;
    let location = after
        .split(|c: char| c != ':' && !c.is_ascii_digit())
        .next()?
        .trim_end_matches(':');
    let line = location
        .split(':')
        .nth(1)
        .map(|line| format!("#{line}"))
        .unwrap_or_default();
    let escape = |byte: u8| match byte {
        b'\\' if cfg!(windows) => "/".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"/:._-".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    let path: String = file.to_string_lossy().bytes().map(escape).collect();
    let (path, after) = (path.trim_start_matches('/'), &after[location.len()..]);
    Some(format!(
        "{before}{LINK_START}file:///{path}{line}{LINK_END}{name}{location}{LINK_START}{LINK_END}{after}"
    ))
}

/// The length in bytes of the style or link sequence that starts `text`.
fn escape_length(text: &str) -> Option<usize> {
    if text.starts_with(LINK_START) {
        return Some(text.find(LINK_END)? + LINK_END.len());
    }
    let after = text
        .strip_prefix("\x1b[")?
        .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    Some(text.len() - after.strip_prefix('m')?.len())
}

#[cfg(test)]
mod tests {
    use anstream::adapter::strip_str;

    use super::*;

    #[test]
    fn a_clipped_link_is_still_closed_and_wide_letters_take_two_columns() {
        let linked = link_file("at a b.rs:3:9: 学学学", "a b.rs", "/x/a b.rs".as_ref()).unwrap();
        assert!(linked.contains("file:///x/a%20b.rs#3\x1b\\a b.rs:3:9\x1b]8;;"));
        assert_eq!(clip(&linked, 0, 6).matches(LINK_START).count(), 2);
        assert_eq!(strip_str(&clip(&linked, 12, 7)).to_string(), "‹: 学›");
    }
}
