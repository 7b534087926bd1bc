//! Reads marked lines, such as `;; Answer 2.70: 50, 200`. No other comment or sentence is ever read
//! as a written answer.

use crate::{EXERCISES, Exercise};

/// What may stand before the label: the signs of comments, and of Markdown's lists, headings and
/// quotations.
const LEADING_SIGNS: &[char] = &[';', '/', '*', '#', '|', '-', '>', '<', '!', '+', '_'];
const COMMENT_ENDS: [&str; 3] = ["*/", "|#", "-->"];
const LABEL: &str = "Answer";

/// A line such as `;; Answer 2.70: 50, 200`, which holds a written answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MarkedLine {
    /// The exercise that it answers.
    pub exercise: &'static Exercise,
    /// The line's number in its file, counting from 1.
    pub number: usize,
    /// What follows the colon, which may be nothing.
    pub answer: String,
}

impl MarkedLine {
    /// How a marked line starts, such as `Answer 2.70:`.
    pub fn prefix_for_exercise(exercise: &Exercise) -> String {
        format!("{LABEL} {}:", exercise.id)
    }

    /// The marked lines of `text`, in order.
    pub fn parse_all_in_text(text: &str) -> Vec<MarkedLine> {
        let lines = text.lines().zip(1..);
        lines
            .filter_map(|(line, number)| Self::parse(line, number))
            .collect()
    }

    /// The exercise's last line that has an answer, or its last line if all are blank.
    pub fn choose_line_to_grade<'a>(
        lines: &'a [MarkedLine],
        exercise: &Exercise,
    ) -> Option<&'a MarkedLine> {
        let own = lines.iter().filter(|line| line.exercise == exercise);
        own.max_by_key(|line| !line.answer.is_empty())
    }

    /// A line for an exercise that takes no written answer is not a marked line.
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
