//! Formats grading reports as text for a terminal of 80 columns, and as JSON.

use std::path::Path;

use anstyle::Style;
use grader::{Check, EXERCISES, Exercise, MarkedLine, Report, Verdict};
use textwrap::core::{Word, display_width};

use crate::invocation::{add_program_name_to_commands, program_name, quote_for_shell};
use crate::output::{BOLD, CODE, DIM, GREEN, RED, YELLOW};
use crate::words;

/// The number of columns to which the commands wrap their text.
pub const WIDTH: usize = 78;

/// The message that is shown when every exercise passes.
pub const ALL_PASSED_MESSAGE: &str =
    "Every exercise passes: you have finished section 2.3.4. Well done!";

/// An exercise, paired with the grader's report on the learner's answer to it.
pub type Graded = (&'static Exercise, Report);

/// Formats the whole report on one exercise: a line with the verdict and the graded file, followed
/// by the wrapped and indented explanation.
pub fn format_full_report(exercise: &Exercise, report: &Report) -> String {
    let (heading, file) = (
        format_report_heading(report),
        label_for_what_was_graded(report),
    );
    let gap = WIDTH
        .saturating_sub(display_width(&heading) + display_width(&file))
        .max(2);
    let first_line = format!("{heading}{:gap$}{file}", "");
    format!(
        "{}\n\n{}",
        first_line.trim_end(),
        wrap_and_indent(&format_report_body(exercise, report), "  ")
    )
}

/// Formats the heading of a report with colours, as in `2.69 successive-merge: fail`.
pub fn format_report_heading(report: &Report) -> String {
    let (name, verdict, style) = (
        exercise_number_and_title(report),
        report.verdict,
        verdict_style(report.verdict),
    );
    format!("{BOLD}{name}:{BOLD:#} {style}{verdict}{style:#}")
}

/// Formats the text below a report's heading: the failure or the checks that passed, followed by
/// details, compiler warnings and notes. The text is not wrapped yet.
pub fn format_report_body(exercise: &Exercise, report: &Report) -> String {
    let (mut parts, mut warnings) = (Vec::new(), format_warnings(report));
    if let Some(failure) = report.failure() {
        parts.push(summary(failure).to_owned());
        // A compiler's warning may explain the failure.
        parts.extend(warnings.take());
        parts.extend(failure.illustration.iter().cloned());
        parts.extend(failure.view.iter().map(ToString::to_string));
        let command = command_to_rerun_failure(exercise, report);
        if !failure.lines.is_empty() {
            parts.push(format!("To see every step:\n  {command} --trace"));
        }
        parts.extend(failure.output.as_deref().map(quote_printed_output));
        if failure.longer_output.is_some() {
            parts.push(format!("To see more of what it printed:\n  {command}"));
        }
    } else if report.verdict == Verdict::Pass && !exercise.explains_its_pass() {
        let in_words = report.answer.as_ref().map(|_| "Your answer is right.");
        parts.push(in_words.unwrap_or(exercise.what_a_pass_shows).to_owned());
    }
    parts.extend(report.details.clone());
    for (remark, start) in report
        .remarks
        .iter()
        .zip(["One thing could be better.", "So could another."])
    {
        parts.push(format!("{start} {}", remark.message));
    }
    if words::awaits_written_answer(report)
        && let Some(paper) = &exercise.paper
    {
        parts.push(format!(
            "The book asks for {}. No completed line that starts with \"{}\" was found, and other \
             comments are not read.",
            paper.asks_for,
            MarkedLine::prefix_for_exercise(exercise),
        ));
    }
    if report.verdict == Verdict::Todo && parts.is_empty() {
        parts.push(format!(
            "Not attempted yet. The task is in {}.",
            exercise.path("README.md")
        ));
    }
    parts.extend(warnings);
    parts.extend(report.plain_notes().map(|note| format!("Note: {note}")));
    parts.extend(note_on_ungraded_files(report));
    parts.join("\n\n")
}

/// Formats a failed check for `run --failing`: the input, the cause, and what the answer printed.
/// If `shows_every_line` is set, the text includes a trace of every line that ran.
pub fn describe_failed_check_with_output(failure: &Check, shows_every_line: bool) -> String {
    let mut parts = vec![summary(failure).to_owned()];
    if shows_every_line {
        let nothing =
            || "The grader could not record any line of your code on this input.".to_owned();
        parts.push(failure.format_full_trace().unwrap_or_else(nothing));
    }
    let output = failure.longer_output.as_ref().or(failure.output.as_ref());
    parts.extend(output.map(|output| quote_printed_output(output)));
    parts.join("\n\n")
}

/// A failure that is not about one input has only a message.
fn summary(failure: &Check) -> &str {
    if failure.summary.is_empty() {
        &failure.message
    } else {
        &failure.summary
    }
}

/// Returns the `run --failing` command line that runs the graded answer on its failing input.
fn command_to_rerun_failure(exercise: &Exercise, report: &Report) -> String {
    let file = report
        .file
        .iter()
        .filter(|file| **file != exercise.answer_path());
    let path: String = file
        .map(|file| format!(" {}", quote_for_shell(file.as_ref())))
        .collect();
    format!("{} run {}{path} --failing", program_name(), exercise.id)
}

/// Formats what a learner's answer printed as a quotation, with a sentence that introduces it.
fn quote_printed_output(output: &str) -> String {
    format!(
        "On that input it printed:\n\n  │ {}",
        output.replace('\n', "\n  │ ")
    )
}

/// Formats the first three compiler warnings of a report, or returns `None` if there are none.
/// After a pass, each warning gets one line. Otherwise they are shown in full, because they may
/// explain the failure.
fn format_warnings(report: &Report) -> Option<String> {
    const MOST_SHOWN: usize = 3;
    let (shown, more) = report
        .warnings
        .split_at(MOST_SHOWN.min(report.warnings.len()));
    let mut parts: Vec<String> = match report.verdict {
        _ if shown.is_empty() => return None,
        Verdict::Pass => shown
            .iter()
            .map(|warning| warning.summary.clone())
            .collect(),
        _ => shown
            .iter()
            .map(|warning| format!("\n{}", warning.text))
            .collect(),
    };
    parts.extend((!more.is_empty()).then(|| format!("and {} more", more.len())));
    Some(format!(
        "The compiler warns:\n  {}",
        parts.join("\n").replace('\n', "\n  ")
    ))
}

/// Formats a table with one row for each exercise: its name, its verdict and a short summary.
pub fn verdict_table(graded: &[Graded]) -> String {
    let row = |(exercise, report): &Graded| {
        let (verdict, style) = (report.verdict, verdict_style(report.verdict));
        let gap = 11 - verdict.to_string().len();
        let row = format!(
            "  {:23}{style}{verdict}{style:#}{:gap$}{}",
            exercise_number_and_title(report),
            "",
            summarize_report_for_table(exercise, report)
        );
        row.trim_end().to_owned()
    };
    graded.iter().map(row).collect::<Vec<_>>().join("\n")
}

/// Returns a sentence that says how many exercises pass, or congratulations if all of them do.
pub fn describe_how_many_exercises_pass(graded: &[Graded]) -> String {
    let count = |verdict| {
        graded
            .iter()
            .filter(|(_, report)| report.verdict == verdict)
            .count()
    };
    let (passed, total) = (count(Verdict::Pass), graded.len());
    let judged = passed + count(Verdict::Fail) + count(Verdict::Error);
    let waiting = "An exercise that is \"not graded\" is waiting for your answer in words.";
    match count(Verdict::Ungraded) {
        _ if passed == EXERCISES.len() => format!("{GREEN}{ALL_PASSED_MESSAGE}{GREEN:#}"),
        0 => format!("{passed} of {total} pass."),
        _ if judged == 0 => format!("There is nothing to grade yet. {waiting}"),
        _ => format!(
            "Graded {judged} of the {total} exercises, and {passed} of those pass. {waiting}"
        ),
    }
}

/// The JSON document that `check --json` and `check-all --json` print for one set of answers.
#[derive(serde::Serialize)]
pub struct JsonDocument<'a> {
    /// The version number of the JSON format that `check --json` and `check-all --json` print.
    version: u32,
    /// A line that says which answers were graded, such as "Your Scheme answers in ch2".
    answers: &'a str,
    /// The graded path as the user typed it. It is set for several paths, and with an `error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    /// The reason why `path` could not be graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    exercises: Vec<&'a Report>,
}

impl<'a> JsonDocument<'a> {
    /// Builds the JSON document for `reports`. `answers` is the line that says what was graded.
    pub fn new(answers: &'a str, reports: impl IntoIterator<Item = &'a Report>) -> Self {
        JsonDocument {
            version: 1,
            answers,
            path: None,
            error: None,
            exercises: reports.into_iter().collect(),
        }
    }

    /// Adds the `path` that the document is about, and the `error` if it could not be graded.
    pub fn with_path_and_error(self, path: &Path, error: Option<&'a str>) -> Self {
        JsonDocument {
            path: Some(path.display().to_string()),
            error,
            ..self
        }
    }

    pub fn to_pretty_string(&self) -> serde_json::Result<String> {
        serde_json::to_string_pretty(self)
    }

    pub fn to_single_line_string(&self) -> serde_json::Result<String> {
        serde_json::to_string(self)
    }
}

/// Returns a paragraph that names the files that also answer the report's exercise but were not
/// graded. Returns `None` if there are no such files.
pub fn note_on_ungraded_files(report: &Report) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let (id, first) = (&report.id, report.other_files.first()?);
    let (named, more) = report
        .other_files
        .split_at(MOST_NAMED.min(report.other_files.len()));
    let more = (!more.is_empty()).then(|| format!(" and {} more", more.len()));
    Some(format!(
        "Other files also answer {id}, and were not graded: {}{}. To grade one, name it:\n  {} \
         check {id} {}",
        named.join(", "),
        more.unwrap_or_default(),
        program_name(),
        quote_for_shell(first.as_ref()),
    ))
}

/// Converts Markdown to terminal text, with bold headings and coloured inline code. Each paragraph
/// becomes one long line, which the caller has to wrap. Indented blocks are left unchanged.
pub fn markdown_to_styled_text(text: &str) -> String {
    let paragraph = |paragraph: &str| match paragraph {
        _ if paragraph.starts_with(' ') => paragraph.to_owned(),
        _ if paragraph.starts_with('#') => {
            style_each_word(BOLD, paragraph.trim_start_matches(['#', ' ']))
        }
        _ => {
            let line = add_program_name_to_commands(&paragraph.replace('\n', " "));
            let pieces = line
                .split('`')
                .zip([Style::new(), CODE].into_iter().cycle());
            pieces
                .map(|(piece, style)| style_each_word(style, piece))
                .collect()
        }
    };
    text.trim_end()
        .split("\n\n")
        .map(paragraph)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// Applies `style` to each word of `text` separately, so that the text can be wrapped after any
/// word without leaving a style switched on.
fn style_each_word(style: Style, text: &str) -> String {
    text.split(' ')
        .map(|word| format!("{style}{word}{style:#}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Wraps `text` to `WIDTH` columns, and puts `margin` before every line. A line that starts with a
/// space is code or a drawing, and is not wrapped.
pub fn wrap_and_indent(text: &str, margin: &str) -> String {
    let lines = wrap_to_lines(text, WIDTH - margin.len()).into_iter();
    lines
        .map(|line| format!("{margin}{line}").trim_end().to_owned())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Wraps `text` into lines of at most `width` columns. Long words and lines that start with a space
/// (code and drawings) are kept whole, so they can be wider. In the other lines, suggested commands
/// are also rewritten to start with the program's name.
pub fn wrap_to_lines(text: &str, width: usize) -> Vec<String> {
    let options = textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::Custom(words_and_trees))
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines_of = |line: &str| {
        if line.starts_with(' ') {
            return vec![line.to_owned()];
        }
        let line = add_program_name_to_commands(line);
        textwrap::wrap(&line, &options)
            .into_iter()
            .map(String::from)
            .collect()
    };
    text.lines().flat_map(lines_of).collect()
}

/// Splits a line at its spaces, except within a value such as `<leaf A 1>`.
fn words_and_trees(line: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    let mut is_in_tree = false;
    let starts = line.char_indices().filter_map(move |(at, character)| {
        let is_start = at > 0 && !is_in_tree && character != ' ' && line[..at].ends_with(' ');
        let opens = ["<leaf ", "<tree "]
            .iter()
            .any(|it| line[at..].starts_with(it));
        is_in_tree = opens || is_in_tree && character != '>';
        is_start.then_some(at)
    });
    let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([line.len()]).collect();
    Box::new((1..bounds.len()).map(move |it| Word::from(&line[bounds[it - 1]..bounds[it]])))
}

/// Returns the colour in which `verdict` is printed.
pub fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Pass => GREEN,
        Verdict::Fail | Verdict::Error => RED,
        Verdict::Todo => YELLOW,
        _ => DIM,
    }
}

/// Returns the number and the title of a report's exercise, as in `2.69 successive-merge`.
fn exercise_number_and_title(report: &Report) -> String {
    format!("{} {}", report.id, report.title)
}

/// Returns a short label for what a report graded, such as `2.69.scm (guile)`. The label has the
/// file, the interpreter, and the quoted written answer, as far as the report has them.
pub fn label_for_what_was_graded(report: &Report) -> String {
    let interpreter = report.interpreter.iter().map(|name| format!("({name})"));
    let answer = report.answer.iter().map(|answer| format!("\"{answer}\""));
    let file = report.file.clone().into_iter();
    file.chain(interpreter)
        .chain(answer)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Returns the last column of an exercise's row in the table of verdicts, such as the name of the
/// check that failed, the number of checks that passed, or the file that was graded.
fn summarize_report_for_table(exercise: &Exercise, report: &Report) -> String {
    let count = |n: usize, what: &str| match n {
        0 => None,
        1 => Some(format!("1 {what}")),
        n => Some(format!("{n} {what}s")),
    };
    let notes = report.plain_notes().count();
    match (report.verdict, report.failure()) {
        // For a written answer, or a file that is not at the usual path, show what was graded.
        _ if report.answer.is_some()
            || report
                .file
                .as_ref()
                .is_some_and(|file| *file != exercise.answer_path()) =>
        {
            let procedure = report.procedure.iter().map(|name| format!("your {name}"));
            let remark = match report.verdict {
                _ if report.is_remembered => Some("remembered".to_owned()),
                _ if words::awaits_written_answer(report) => Some("no marked answer".to_owned()),
                _ if words::passes_without_written_answer(exercise, report) => {
                    Some("message not graded".to_owned())
                }
                Verdict::Pass => count(report.remarks.len(), "remark").or(count(notes, "note")),
                _ => None,
            };
            let parts: Vec<String> = [label_for_what_was_graded(report)]
                .into_iter()
                .chain(procedure)
                .chain(remark)
                .collect();
            parts.join(", ")
        }
        (_, Some(failure)) => format!("fails: {}", failure.name),
        (Verdict::Blocked, _) => format!("needs {}", report.blocked_by.join(" and ")),
        (Verdict::Pass, _) => {
            let tests = report
                .checks
                .iter()
                .filter(|check| !check.message.is_empty());
            let mut parts: Vec<_> = count(report.checks.len(), "check").into_iter().collect();
            parts.extend(tests.map(|check| check.message.clone()));
            parts.extend(count(notes, "note"));
            parts.join(", ")
        }
        _ => String::new(),
    }
}
