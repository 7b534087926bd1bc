//! Saves a written answer in a study folder's file.

use std::path::PathBuf;

use anyhow::{Result, bail};
use grader::{Exercise, MarkedLine, written};

use crate::{Backup, File, Workspace, files};

impl Workspace {
    /// Puts `answer` on the marked line. If that had another answer, returns the path of a backup.
    pub fn write_answer_into_comment(
        &self,
        exercise: &Exercise,
        answer: &str,
    ) -> Result<Option<PathBuf>> {
        let File {
            path,
            text: starter,
        } = self.unedited_answer_file(exercise);
        let label = MarkedLine::prefix_for_exercise(exercise);
        let old = match files::read(&self.root.join(&path))?.map(String::from_utf8) {
            None => starter,
            Some(Ok(text)) if !text.contains('\0') => text,
            Some(_) => bail!(
                "{path} is not in UTF-8, so it was left alone. Write your answer there, \
                 after \"{label}\""
            ),
        };
        let comment = self.language().line_comment_prefix();
        let (text, had_answer) = written::fill_line(&old, comment, exercise, answer);
        let file = File::new(path, text);
        let path = self.root.join(&file.path);
        if had_answer || files::is_hard_linked(&path) {
            return Backup::new(&self.root).rewrite(&file);
        }
        files::rewrite(&path, file.text.as_bytes())?;
        Ok(None)
    }
}
