//! Recognises a study folder that has lost its marker, and removes what a killed `start` left.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use course::Language;
use grader::EXERCISES;

use crate::{Workspace, contents, files, marker, plain_folder};

/// Returns the language for which `start` wrote `folder`, judging by its files and not its marker.
///
/// Names prove nothing, because a learner's own folder may have them too. So the README or the
/// `given` file also has to open with our words.
pub fn language_of(folder: &Path) -> Option<Language> {
    let is_written_in = |&language: &Language| {
        let has_answer = EXERCISES.iter().any(|exercise| {
            let file = match language {
                Language::Rust => exercise.answer_path(),
                _ => format!("{}.{}", exercise.id, language.extension()),
            };
            folder.join(file).is_file()
        });
        let ours = || match language {
            Language::Rust => contents::our_files(&marker::Marker { id: String::new() }),
            _ => plain_folder::our_files(language),
        };
        let is_ours = |file: &crate::File| {
            let opening = file
                .text
                .lines()
                .find(|it| it.contains("study folder") || it.contains("2.3.4"));
            (file.path == "README.md" || file.path.starts_with("given."))
                && fs::read_to_string(folder.join(&file.path))
                    .is_ok_and(|text| text.lines().any(|line| Some(line) == opening))
        };
        has_answer && ours().iter().any(is_ours)
    };
    Language::ALL.iter().copied().find(is_written_in)
}

/// Removes the temporary files that hold only the start of something that `start` writes.
pub fn remove_leftovers(workspace: &Workspace) {
    let mut written = workspace.files_updated_by_start_command();
    written.extend(workspace.files_owned_by_learner());
    // A file of the learner's may have the same kind of name, so the contents decide.
    let is_ours = |found: &[u8]| {
        let line = marker::FIRST_LINE.as_bytes();
        line.starts_with(found)
            || found.starts_with(line)
            || written
                .iter()
                .any(|it| it.text.as_bytes().starts_with(found))
    };
    let folders = written.iter().filter_map(|it| Path::new(&it.path).parent());
    for folder in folders.collect::<BTreeSet<_>>() {
        files::remove_temporary(&workspace.root.join(folder), is_ours);
    }
    if workspace.language() == Language::Rust {
        files::remove_temporary(&workspace.root.join("xtask/bin"), |_| true);
    }
}
