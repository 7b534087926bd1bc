//! The worked solutions, in each language.

use course::Language;
use grader::{Exercise, Kind};

use crate::plain_folder;

/// Returns the source code of the course's solution to `exercise` in `language`. `kind` says where
/// the learner keeps their answers, such as in a study folder or in a single file.
///
/// For Rust and for a study folder, the result is the exercise's whole file. Otherwise it is only
/// the answer, because the whole file loads other files that exist only in a study folder.
pub fn worked_solution(exercise: &Exercise, language: Language, kind: Kind) -> String {
    match (language, kind) {
        (Language::Rust, _) => course::file(&exercise.answer_path()).to_owned(),
        (_, Kind::StudyFolder(_)) => plain_folder::solved_exercise_file_text(exercise, language),
        _ => plain_folder::worked_solution_snippet(exercise, language).to_owned(),
    }
}
