//! Writing an answer in words into a study folder's file. The answer goes on the *marked line*, a
//! comment line that starts with the exercise's label.

use std::path::PathBuf;

use anyhow::{Result, bail};
use grader::{Exercise, MarkedLine};

use crate::{Backup, File, Workspace, files};

impl Workspace {
    /// Writes `answer` (a value rather than code) into the file of `exercise`, on the comment line
    /// that starts with the exercise's answer label. The rest of the file stays as it is. If that
    /// line held another answer, makes a backup of the file and returns the backup's path.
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
        // A line break in the answer would end the comment, and turn the rest into code.
        let words: Vec<&str> = answer
            .split(|it: char| it.is_whitespace() || it.is_control())
            .filter(|it| !it.is_empty())
            .collect();
        let new_line = format!(
            "{} {label} {}",
            self.language().line_comment_prefix(),
            words.join(" ")
        );

        let marked = MarkedLine::parse_all_in_text(old.trim_start_matches('\u{feff}'));
        let marked = MarkedLine::choose_line_to_grade(&marked, exercise);
        let mut lines: Vec<String> = old.split_inclusive('\n').map(str::to_owned).collect();
        match marked.map(|line| &mut lines[line.number - 1]) {
            // Replace only a line comment. A line of a block comment may hold that comment's start
            // or end, so it stays, and the new line is appended to the file.
            Some(line) if line.trim_start().starts_with(&new_line[..2]) => {
                *line = new_line + &line[line.trim_end_matches(['\r', '\n']).len()..];
            }
            _ => lines.push(format!("\n{new_line}\n")),
        }
        let file = File::new(path, lines.concat());
        let path = self.root.join(&file.path);
        if marked.is_some_and(|line| !line.answer.is_empty()) || files::is_hard_linked(&path) {
            return Backup::new(&self.root).rewrite(&file);
        }
        files::rewrite(&path, file.text.as_bytes())?;
        Ok(None)
    }
}
