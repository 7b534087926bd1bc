//! Formats suggested commands, so that they can be pasted into a shell.

use std::path::Path;

/// What the user types to run this program.
pub fn program_name() -> &'static str {
    if is_xtask() {
        "cargo xtask"
    } else {
        "sicp-huffman"
    }
}

pub fn is_xtask() -> bool {
    std::env::var_os("CARGO_PKG_NAME").is_some_and(|package| package == "xtask")
}

/// Quotes `path` as one shell argument, if needed. An empty path becomes `.`.
pub fn quote_for_shell(path: &Path) -> String {
    let path = if path.as_os_str().is_empty() {
        ".".to_owned()
    } else {
        path.display().to_string()
    };
    let is_plain =
        |c: char| c.is_alphanumeric() || "/._-".contains(c) || std::path::is_separator(c);
    if path.chars().all(is_plain) {
        path
    } else if cfg!(windows) {
        format!("\"{path}\"")
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}

/// Starts each command in backticks with `program_name`, as in `sicp-huffman hint 2.69`.
pub fn add_program(text: &str) -> String {
    /// How the commands start that messages quote without the program's name.
    const BARE_COMMANDS: [&str; 9] = [
        "`lesson 2",
        "`start --",
        "`check 2",
        "`hint 2",
        "`reset 2",
        "`run 2",
        "`solution 2",
        "`start`",
        "`start DIR",
    ];
    let program = format!("`{} ", program_name());
    let text = text
        .replace("`sicp-huffman ", "`cargo xtask ")
        .replace("`cargo xtask ", &program);
    BARE_COMMANDS.iter().fold(text, |text, bare| {
        text.replace(bare, &format!("{program}{}", &bare[1..]))
    })
}
