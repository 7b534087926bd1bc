//! One text of each task and hint serves every language. It is written with Rust's names, and a
//! paragraph that starts with "In Rust: " is for Rust alone.

const RUST_ONLY: &str = "In Rust: ";

pub fn for_rust(text: &str) -> String {
    text.replace(RUST_ONLY, "")
}

/// Spells each command in backticks as the user runs us.
pub fn commands(text: &str) -> String {
    const BARE: [&str; 7] = [
        "`check 2",
        "`hint 2",
        "`reset 2",
        "`run 2",
        "`solution 2",
        "`start`",
        "`start DIR",
    ];
    let program = format!("`{} ", crate::output::invocation());
    let text = text
        .replace("`sicp-huffman ", "`cargo xtask ")
        .replace("`cargo xtask ", &program);
    BARE.iter().fold(text, |text, bare| {
        text.replace(bare, &format!("{program}{}", &bare[1..]))
    })
}

/// `spell` is given the book's names. Commands get `path` as their last argument.
pub fn for_the_book(text: &str, spell: &dyn Fn(&str) -> String, path: &str) -> String {
    let paragraphs = text
        .split("\n\n")
        .filter(|paragraph| !paragraph.starts_with(RUST_ONLY));
    let text = Vec::from_iter(paragraphs).join("\n\n");
    let respell = |(piece, is_code): (&str, bool)| match piece {
        _ if !is_code => piece.to_owned(),
        command if command.starts_with("cargo xtask ") => format!("{command} {path}"),
        name if name
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte == b'_') =>
        {
            spell(&name.replace('_', "-"))
        }
        other => other.to_owned(),
    };
    Vec::from_iter(
        text.split('`')
            .zip([false, true].into_iter().cycle())
            .map(respell),
    )
    .join("`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_task_or_hint_speaks_of_rust_to_a_reader_of_the_book() {
        for exercise in grader::EXERCISES {
            for file in ["README.md", "hints.md"] {
                let text = for_the_book(course::file(&exercise.path(file)), &str::to_owned, ".");
                for sign in ["Rust", "_", "::", "`Err", "`None", "`Tree", "`Growth"] {
                    assert!(!text.contains(sign), "{sign} in {text}");
                }
            }
        }
    }
}
