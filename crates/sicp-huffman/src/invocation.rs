//! Writing the commands that we suggest, so that the user can run them as they stand.

use std::path::Path;

/// How the user runs us.
pub fn program() -> &'static str {
    match std::env::var_os("CARGO_PKG_NAME") {
        Some(package) if package == "xtask" => "cargo xtask",
        _ => "sicp-huffman",
    }
}

/// A path as one word of a command.
pub fn for_a_shell(path: &Path) -> String {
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

/// Spells each command in backticks as the user runs us.
pub fn spell_commands(text: &str) -> String {
    const BARE: [&str; 7] = [
        "`check 2",
        "`hint 2",
        "`reset 2",
        "`run 2",
        "`solution 2",
        "`start`",
        "`start DIR",
    ];
    let program = format!("`{} ", program());
    let text = text
        .replace("`sicp-huffman ", "`cargo xtask ")
        .replace("`cargo xtask ", &program);
    BARE.iter().fold(text, |text, bare| {
        text.replace(bare, &format!("{program}{}", &bare[1..]))
    })
}
