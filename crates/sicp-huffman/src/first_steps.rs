//! What to tell a user whose command has no answers to act on.

use std::fs;
use std::path::Path;

use course::Language;

use crate::invocation::{program, this_command_on_the_current_folder};

/// Returns advice on how to begin. The extension of `path`, which may not exist, chooses the
/// language that is suggested first.
pub fn how_to_begin(path: &Path) -> String {
    let (program, chosen) = (program(), language_of(path).unwrap_or(Language::Scheme));
    let flag = |language: &Language| language.name().to_lowercase();
    let others: Vec<String> = Language::ALL
        .iter()
        .filter(|it| **it != chosen)
        .map(flag)
        .collect();
    let is_empty_folder = fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none());
    let folder = if is_empty_folder {
        format!(" {}", crate::invocation::for_a_shell(path))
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

/// If the current folder has source files, returns advice to give it to the command as its path.
pub fn use_the_current_folder() -> Option<String> {
    // A deeper search could take long in a home folder.
    let within = |folder: &Path| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.path())
    };
    let mut nearby = within(".".as_ref()).flat_map(|path| within(&path).chain([path]));
    let language = nearby.find_map(|path| language_of(&path).filter(|it| *it != Language::Rust))?;
    Some(format!(
        "This folder has {} files. To use them, add . as the path:\n\n    {}",
        language.name(),
        this_command_on_the_current_folder(),
    ))
}

fn language_of(path: &Path) -> Option<Language> {
    let extension = path.extension()?;
    Language::ALL
        .iter()
        .copied()
        .find(|it| extension.eq_ignore_ascii_case(it.extension()))
}
