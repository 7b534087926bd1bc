//! Operations on one line of text with terminal escape sequences: clipping the line to the screen's
//! width, and turning a file name in it into a hyperlink.

use std::path::Path;

use unicode_width::UnicodeWidthChar;

use crate::output::YELLOW;

/// The start of the terminal escape sequence (OSC 8) that opens or closes a hyperlink.
const LINK_ESCAPE_START: &str = "\x1b]8;;";
/// The characters that end a hyperlink's escape sequence.
const LINK_ESCAPE_END: &str = "\x1b\\";

/// Returns the part of the line `text` that starts at column `left` and is `width` columns wide. A
/// `‹` or `›` marks each side on which text was cut off. Colours and links are preserved.
pub fn clip_line_to_columns(text: &str, left: usize, width: usize) -> String {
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
        let length = leading_escape_sequence_length(rest).unwrap_or(next.len_utf8());
        let (piece, after) = rest.split_at(length);
        let end = column
            + if length > next.len_utf8() {
                0
            } else {
                next.width().unwrap_or(0)
            };
        // Keep every escape sequence, even outside the visible columns, so that styles and links
        // are still opened and closed.
        if length > next.len_utf8()
            || (shown.start <= column && end <= shown.end && !next.is_control())
        {
            clipped += piece;
        }
        (rest, column) = (after, end);
    }
    clipped + &sign(has_right, '›')
}

/// Turns the first occurrence of `name` in `text`, and any `:line:column` after it, into a terminal
/// hyperlink to `file`. Returns `None` if `text` does not contain `name`.
pub fn hyperlink_file_name(text: &str, name: &str, file: &Path) -> Option<String> {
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
        "{before}{LINK_ESCAPE_START}file:///{path}{line}{LINK_ESCAPE_END}{name}{location}{LINK_ESCAPE_START}{LINK_ESCAPE_END}{after}"
    ))
}

/// Returns the length in bytes of the style or hyperlink escape sequence at the start of `text`, or
/// `None` if `text` does not start with such a sequence.
fn leading_escape_sequence_length(text: &str) -> Option<usize> {
    if text.starts_with(LINK_ESCAPE_START) {
        return Some(text.find(LINK_ESCAPE_END)? + LINK_ESCAPE_END.len());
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
        let linked =
            hyperlink_file_name("at a b.rs:3:9: 学学学", "a b.rs", "/x/a b.rs".as_ref()).unwrap();
        assert!(linked.contains("file:///x/a%20b.rs#3\x1b\\a b.rs:3:9\x1b]8;;"));
        assert_eq!(
            clip_line_to_columns(&linked, 0, 6)
                .matches(LINK_ESCAPE_START)
                .count(),
            2
        );
        assert_eq!(
            strip_str(&clip_line_to_columns(&linked, 12, 7)).to_string(),
            "‹: 学›"
        );
    }
}
