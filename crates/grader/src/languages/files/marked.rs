//! Reads marked lines, such as `;; Answer 2.70: 50, 200`. No other comment or sentence is ever read
//! as a written answer.

use crate::{EXERCISES, Exercise};

/// The characters that may stand before the word `Answer` on a line such as
/// `;; Answer 2.70: 50, 200`. They start comments, or Markdown's lists, headings and quotations.
const LEADING_SIGNS: &[char] = &[';', '/', '*', '#', '|', '-', '>', '<', '!', '+', '_'];
/// The character sequences that close a block comment. They are removed from the end of a line such
/// as `/* Answer 2.70: 50, 200 */`.
const COMMENT_ENDS: [&str; 3] = ["*/", "|#", "-->"];
const LABEL: &str = "Answer";

/// A line such as `;; Answer 2.70: 50, 200`, which holds a written answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MarkedLine {
    /// The exercise that this line answers, such as 2.70 for `;; Answer 2.70: 50, 200`.
    pub exercise: &'static Exercise,
    /// The number of this `Answer …:` line in the learner's file, counting from 1.
    pub number: usize,
    /// The learner's answer, such as `50, 200` in the line `;; Answer 2.70: 50, 200`. It is empty
    /// if nothing follows the colon.
    pub answer: String,
}

impl MarkedLine {
    /// Returns the text that starts a line with a written answer to `exercise`, such as
    /// `Answer 2.70:`.
    pub fn prefix_for_exercise(exercise: &Exercise) -> String {
        format!("{LABEL} {}:", exercise.id)
    }

    /// Returns all the lines of `text` that have the form `Answer 2.70: …`, in order.
    pub fn parse_all_in_text(text: &str) -> Vec<MarkedLine> {
        let lines = text.lines().zip(1..);
        lines
            .filter_map(|(line, number)| Self::parse(line, number))
            .collect()
    }

    /// Chooses which of a file's `lines` of the form `Answer 2.70: …` is graded for `exercise`.
    /// That is the exercise's last line that has an answer, or its last line if they are all blank.
    pub fn choose_line_to_grade<'a>(
        lines: &'a [MarkedLine],
        exercise: &Exercise,
    ) -> Option<&'a MarkedLine> {
        let own = lines.iter().filter(|line| line.exercise == exercise);
        own.max_by_key(|line| !line.answer.is_empty())
    }

    /// Parses a line such as `;; Answer 2.70: 50, 200`. Returns `None` if the line has another
    /// form, or names an exercise that takes no written answer.
    fn parse(line: &str, number: usize) -> Option<MarkedLine> {
        let line =
            line.trim_start_matches(|it: char| it.is_whitespace() || LEADING_SIGNS.contains(&it));
        let (label, rest) = line.split_at_checked(LABEL.len())?;
        let (id, answer) = rest
            .split_once([':', '：'])
            .filter(|_| label.eq_ignore_ascii_case(LABEL))?;
        // Markdown's bold type may end before the colon or after it.
        let id = id.trim().trim_end_matches(['*', '_']);
        let answer = answer.strip_prefix("**").unwrap_or(answer).trim();
        let without_end = COMMENT_ENDS.iter().find_map(|end| answer.strip_suffix(end));
        Some(MarkedLine {
            exercise: EXERCISES
                .iter()
                .find(|it| it.id == id && it.paper.is_some())?,
            number,
            answer: without_end.unwrap_or(answer).trim().to_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case(";; Answer 2.70: 50, 200", Some("50, 200"))]
    #[case("  //answer 2.70:50, 200\r", Some("50, 200"))]
    #[case("/* Answer 2.70: 50, 200 */", Some("50, 200"))]
    #[case("- **Answer 2.70:** 50, 200", Some("50, 200"))]
    #[case("Answer 2.70:", Some(""))]
    #[case(";; My answer 2.70: 50, 200", None)]
    #[case(";; Answer: 50, 200", None)]
    #[case(";; Answer 2.7: 50, 200", None)]
    #[case(";; Answer 2.69: see below", None)]
    #[case("(display \"Answer 2.70: 50, 200\")", None)]
    fn only_a_line_that_starts_with_the_label_is_read(
        #[case] line: &str,
        #[case] answer: Option<&str>,
    ) {
        assert_eq!(
            MarkedLine::parse_all_in_text(line)
                .first()
                .map(|it| &*it.answer),
            answer
        );
    }

    #[test]
    fn a_blank_line_does_not_hide_an_answer() {
        let lines =
            MarkedLine::parse_all_in_text("Answer 2.70: 1, 2\nAnswer 2.70: 3, 4\nAnswer 2.70:");
        assert_eq!(
            MarkedLine::choose_line_to_grade(&lines, lines[0].exercise),
            Some(&lines[1])
        );
    }
}
