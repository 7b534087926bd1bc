//! One line of styled text: cutting it to the screen, and linking part of it.

use std::path::Path;

use unicode_width::UnicodeWidthChar;

use crate::output::YELLOW;

const LINK: &str = "\x1b]8;;";
const END_OF_LINK: &str = "\x1b\\";

/// The `width` columns from `left` on, with a sign at each side where there is more.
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
        // Styles and links that start or end out of view still have to.
        if length > next.len_utf8()
            || (shown.start <= column && end <= shown.end && !next.is_control())
        {
            clipped += piece;
        }
        (rest, column) = (after, end);
    }
    clipped + &sign(has_right, '›')
}

/// Makes `name` a link to `file`, along with a `:line:column` after it. `None` if it is not there.
pub fn link(text: &str, name: &str, file: &Path) -> Option<String> {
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
        "{before}{LINK}file:///{path}{line}{END_OF_LINK}{name}{location}{LINK}{END_OF_LINK}{after}"
    ))
}

/// Of the style or the link that `text` starts with.
fn escape_length(text: &str) -> Option<usize> {
    if text.starts_with(LINK) {
        return Some(text.find(END_OF_LINK)? + END_OF_LINK.len());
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
        let linked = link("at a b.rs:3:9: 学学学", "a b.rs", "/x/a b.rs".as_ref()).unwrap();
        assert!(linked.contains("file:///x/a%20b.rs#3\x1b\\a b.rs:3:9\x1b]8;;"));
        assert_eq!(clip(&linked, 0, 6).matches(LINK).count(), 2);
        assert_eq!(strip_str(&clip(&linked, 12, 7)).to_string(), "‹: 学›");
    }
}
