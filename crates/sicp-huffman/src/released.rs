//! Earlier names of methods that other programs reach through the fields of a [`crate::Command`].

use anyhow::Result;
use course::Language;
use encoding_rs::Encoding;
use grader::{Exercise, Kind, Report};
use workbench::Alphabet;
use workbench::input::Input;

use crate::commands::solution;
use crate::commands::source::CodingArgs;
use crate::render::Graded;
use crate::selection::Selection;

impl CodingArgs {
    pub fn load_codewords_and_open_input(&self) -> Result<(Alphabet, Input)> {
        self.open()
    }

    pub fn message_character_encoding(&self) -> Option<&'static Encoding> {
        self.text_encoding()
    }
}

impl solution::Args {
    pub fn print_spoiler_if_solved_or_forced(
        &self,
        command: &str,
        text: impl Fn(Option<&Selection>) -> String,
    ) -> Result<bool> {
        self.print_spoiler(command, text)
    }
}

impl Selection {
    pub fn reload_answer_files(&self, search_again: bool, width: usize) -> Result<Selection> {
        self.reopen(search_again, width)
    }

    pub fn describe_answers_location(&self) -> String {
        self.whose()
    }

    pub fn answer_location_kind_and_language(&self) -> (Kind, Language) {
        self.kind_and_language()
    }

    pub fn grade_all_exercises(&self, with_examples: bool) -> Result<Vec<Graded>> {
        self.grade_all(with_examples)
    }

    pub fn ensure_not_single_rust_file(&self) -> Result<()> {
        match self.kind_and_language() {
            (Kind::File, Language::Rust) => self.ensure_one_set(),
            _ => Ok(()),
        }
    }

    pub fn should_print_full_report(&self, report: &Report) -> bool {
        self.shows_in_full(report)
    }

    pub fn advice_on_missing_written_answers(&self, graded: &[Graded]) -> Option<String> {
        self.written_advice(graded)
    }

    pub fn notes_below_verdict_table(&self, graded: &[Graded]) -> Vec<String> {
        self.table_notes(graded)
    }

    pub fn add_path_to_suggested_commands(&self, text: &str) -> String {
        self.add_path(text)
    }

    pub fn describe_provided_functions(&self, exercise: &Exercise) -> String {
        self.describe_given(exercise)
    }

    pub fn worked_solution_code(&self, exercise: &Exercise) -> String {
        let (kind, language) = self.kind_and_language();
        study::worked_solution(exercise, language, kind)
    }
}
