//! The worked solutions, in each language.

use course::Language;
use grader::{Exercise, Kind};

use crate::plain_folder;

/// The code of the worked solution: the whole file for Rust or a study folder. Elsewhere it is only
/// the answer, because the file loads others that only a study folder has.
pub fn worked_solution(exercise: &Exercise, language: Language, kind: Kind) -> String {
    match (language, kind) {
        (Language::Rust, _) => course::file(&exercise.answer_path()).to_owned(),
        (_, Kind::StudyFolder(_)) => plain_folder::solved_file(exercise, language),
        _ => plain_folder::worked_answer(exercise, language).to_owned(),
    }
}
