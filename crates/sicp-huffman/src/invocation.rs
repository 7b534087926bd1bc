//! Formats the commands that messages suggest, so that the user can paste them into a shell.

use std::path::Path;

/// Returns the command that the user types to run this program: `cargo xtask` or `sicp-huffman`.
pub fn program_name() -> &'static str {
    if is_run_as_cargo_xtask() {
        "cargo xtask"
    } else {
        "sicp-huffman"
    }
}

/// Returns whether the user runs this program as `cargo xtask`.
pub fn is_run_as_cargo_xtask() -> bool {
    std::env::var_os("CARGO_PKG_NAME").is_some_and(|package| package == "xtask")
}

/// Formats `path` as one argument of a shell command, in quotes if needed. An empty path becomes
/// `.`.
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

/// Rewrites the commands in backticks in `text` so that they start the way the user runs this
/// program. For example, `hint 2.69` becomes `cargo xtask hint 2.69` or `sicp-huffman hint 2.69`.
pub fn add_program_name_to_commands(text: &str) -> String {
    /// The first characters of each subcommand that messages quote in backticks without the
    /// program's name. `add_program_name_to_commands` adds the name in front of these.
    const COMMANDS_WITHOUT_PROGRAM: [&str; 9] = [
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
    COMMANDS_WITHOUT_PROGRAM.iter().fold(text, |text, bare| {
        text.replace(bare, &format!("{program}{}", &bare[1..]))
    })
}
