//! Advice for a user who runs a command where there are no answers to grade.

use std::fs;
use std::path::Path;

use course::Language;

use crate::invocation::{program_name, typed_command_with_dot_path};

/// Returns advice on how to create a study folder with `start`. The advice suggests the language of
/// `path`'s extension, or else Scheme. `path` does not have to exist.
pub fn advice_to_create_study_folder(path: &Path) -> String {
    let (program, chosen) = (
        program_name(),
        language_from_extension(path).unwrap_or(Language::Scheme),
    );
    let flag = |language: &Language| language.name().to_lowercase();
    let others: Vec<String> = Language::ALL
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

/// Returns a message that suggests running the same command with `.` as its path, because the
/// learner's answers may be in the current folder. Returns `None` unless that folder or a direct
/// subfolder has a Scheme, Racket or JavaScript file.
pub fn advice_to_use_current_folder() -> Option<String> {
    // Search only one level of subfolders, because a deeper search of a home folder could be slow.
    let within = |folder: &Path| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.path())
    };
    let mut nearby = within(".".as_ref()).flat_map(|path| within(&path).chain([path]));
    let language = nearby
        .find_map(|path| language_from_extension(&path).filter(|it| *it != Language::Rust))?;
    Some(format!(
        "This folder has {} files. To use them, add . as the path:\n\n    {}",
        language.name(),
        typed_command_with_dot_path(),
    ))
}

fn language_from_extension(path: &Path) -> Option<Language> {
    let extension = path.extension()?;
    Language::ALL
        .iter()
        .copied()
        .find(|it| extension.eq_ignore_ascii_case(it.extension()))
}
