//! One text of each task and hint serves every language. It is written with Rust's names, and a
//! paragraph that starts with "In Rust: " is for Rust alone.

/// `spell` is given the book's names. Commands get `path` as their last argument.
pub fn for_language(
    text: &str,
    language: &str,
    spell: &dyn Fn(&str) -> String,
    path: Option<&str>,
) -> String {
    let mark = format!("In {}: ", course::LANGUAGE);
    let paragraphs =
        text.split("\n\n")
            .filter_map(|paragraph| match paragraph.strip_prefix(&mark) {
                Some(rest) => (language == course::LANGUAGE).then_some(rest),
                None => Some(paragraph),
            });
    let mut paragraphs = Vec::from_iter(paragraphs);
    // All that was under the last heading may have been left out.
    paragraphs.pop_if(|last| last.starts_with('#'));
    let text = paragraphs.join("\n\n");
    let path = path.map(|path| format!(" {path}")).unwrap_or_default();
    let respell = |(piece, is_code): (&str, bool)| match piece {
        _ if !is_code => piece.to_owned(),
        command if command.starts_with("cargo xtask ") => format!("{command}{path}"),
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
                let text = for_language(
                    course::file(&exercise.path(file)),
                    "Scheme",
                    &str::to_owned,
                    None,
                );
                for sign in ["Rust", "_", "::", "`Err", "`None", "`Tree", "`Growth"] {
                    assert!(!text.contains(sign), "{sign} in {text}");
                }
            }
        }
    }
}
