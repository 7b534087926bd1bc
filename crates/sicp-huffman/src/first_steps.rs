//! What to do when a command is given no path outside a study folder.

use std::path::Path;
use std::{env, fs};

use course::Language;
use grader::{EXERCISES, MarkedLine};

use crate::invocation::program_name;

/// Says how to make a study folder, in the language of `path`'s extension or else Scheme.
pub fn start_advice(path: &Path) -> String {
    let (program, chosen) = (
        program_name(),
        language_of(path).unwrap_or(Language::Scheme),
    );
    let flag = |language: &Language| language.lowercase_name();
    let others: Vec<&str> = Language::ALL
        .iter()
        .filter(|it| **it != chosen)
        .map(flag)
        .collect();
    let is_empty_folder = fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none());
    let folder = if is_empty_folder {
        format!(" {}", crate::invocation::quote_for_shell(path))
    } else {
        String::new()
    };
    format!(
        "To begin, make a study folder, which has a file with the task for each exercise:\n\n    \
         {program} start{folder} --lang {}\n\nIn place of that language you can choose {}.",
        flag(&chosen),
        others.join(" or "),
    )
}

/// Whether the current folder or a direct subfolder has files that may be answers.
pub fn has_answers_here() -> bool {
    let here = fs::canonicalize(".").unwrap_or_default();
    // These hold unrelated files, and searching them could take minutes.
    let mut too_wide = env::home_dir().into_iter().chain([env::temp_dir()]);
    if too_wide.any(|it| fs::canonicalize(it).is_ok_and(|it| it.starts_with(&here))) {
        return false;
    }
    let within = |folder: &Path| {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let visible = entries.filter(|it| !it.file_name().to_string_lossy().starts_with('.'));
        visible.map(|it| it.path())
    };
    let mut nearby = within(&here).flat_map(|path| within(&path).chain([path]));
    nearby.any(|path| path.is_file() && may_be_an_answer(&path))
}

fn may_be_an_answer(file: &Path) -> bool {
    let text = || fs::read_to_string(file).unwrap_or_default();
    let has_function = |text: String| {
        let mut procedures = EXERCISES.iter().filter_map(|it| it.procedure);
        procedures.any(|it| !it.is_given() && text.contains(&it.name.replace('-', "_")))
    };
    match language_of(file) {
        Some(Language::Rust) => has_function(text()),
        Some(_) => true,
        None => {
            let is_notes = file.extension().is_some_and(|it| it == "md" || it == "org");
            is_notes && !MarkedLine::parse_all_in_text(&text()).is_empty()
        }
    }
}

fn language_of(path: &Path) -> Option<Language> {
    let extension = path.extension()?;
    Language::ALL
        .iter()
        .copied()
        .find(|it| extension.eq_ignore_ascii_case(it.extension()))
}
