//! Formats grading reports as text for a terminal of 80 columns, and as JSON.

use std::path::Path;

use anstyle::Style;
use grader::{Check, EXERCISES, Exercise, MarkedLine, Report, Verdict};
use textwrap::core::{Word, display_width};

use crate::invocation::{add_program, program_name, quote_for_shell};
use crate::output::{BOLD, CODE, DIM, GREEN, RED, YELLOW};

/// The column at which text wraps.
pub const WIDTH: usize = 78;

pub const ALL_PASSED: &str = "Every exercise passes: you have finished section 2.3.4. Well done!";

pub type Graded = (&'static Exercise, Report);

/// The heading and the graded file, and then the wrapped body.
pub fn full_report(exercise: &Exercise, report: &Report) -> String {
    let (heading, file) = (heading(report), graded_label(report));
    let gap = WIDTH
        .saturating_sub(display_width(&heading) + display_width(&file))
        .max(2);
    let first_line = format!("{heading}{:gap$}{file}", "");
    format!(
        "{}\n\n{}",
        first_line.trim_end(),
        wrap(&body(exercise, report), "  ")
    )
}

/// As in `2.69 successive-merge: fail`.
pub fn heading(report: &Report) -> String {
    let (name, verdict, style) = (title(report), report.verdict, verdict_style(report.verdict));
    format!("{BOLD}{name}:{BOLD:#} {style}{verdict}{style:#}")
}

/// The unwrapped text below the heading: the failure or pass, details, warnings and notes.
pub fn body(exercise: &Exercise, report: &Report) -> String {
    let (mut parts, mut warnings) = (Vec::new(), warnings(report));
    if let Some(failure) = report.failure() {
        parts.push(summary(failure).to_owned());
        // A compiler's warning may explain the failure.
        parts.extend(warnings.take());
        parts.extend(failure.illustration.iter().cloned());
        parts.extend(failure.view.iter().map(ToString::to_string));
        let command = rerun_command(exercise, report);
        if !failure.lines.is_empty() {
            parts.push(format!("To see every step:\n  {command} --trace"));
        }
        parts.extend(failure.output.as_deref().map(quote_output));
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
    if grader::written::is_awaited(report)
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
    parts.extend(other_files(report));
    parts.join("\n\n")
}

/// A failure for `run --failing`: the input, the cause, perhaps the trace, and the output.
pub fn failing_run(failure: &Check, shows_every_line: bool) -> String {
    let mut parts = vec![summary(failure).to_owned()];
    if shows_every_line {
        let nothing =
            || "The grader could not record any line of your code on this input.".to_owned();
        parts.push(failure.format_full_trace().unwrap_or_else(nothing));
    }
    let output = failure.longer_output.as_ref().or(failure.output.as_ref());
    parts.extend(output.map(|output| quote_output(output)));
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

/// The `run --failing` command for this answer.
fn rerun_command(exercise: &Exercise, report: &Report) -> String {
    let file = report
        .file
        .iter()
        .filter(|file| **file != exercise.answer_path());
    let path: String = file
        .map(|file| format!(" {}", quote_for_shell(file.as_ref())))
        .collect();
    format!("{} run {}{path} --failing", program_name(), exercise.id)
}

fn quote_output(output: &str) -> String {
    format!(
        "On that input it printed:\n\n  │ {}",
        output.replace('\n', "\n  │ ")
    )
}

/// The first few compiler warnings.
fn warnings(report: &Report) -> Option<String> {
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
        // A warning may explain the failure, so show it in full.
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

/// A row for each exercise: its name, its verdict and a short summary.
pub fn verdict_table(graded: &[Graded]) -> String {
    let row = |(exercise, report): &Graded| {
        let (verdict, style) = (report.verdict, verdict_style(report.verdict));
        let gap = 11 - verdict.to_string().len();
        let row = format!(
            "  {:23}{style}{verdict}{style:#}{:gap$}{}",
            title(report),
            "",
            row_summary(exercise, report)
        );
        row.trim_end().to_owned()
    };
    graded.iter().map(row).collect::<Vec<_>>().join("\n")
}

/// Says how many exercises pass.
pub fn pass_count(graded: &[Graded]) -> String {
    let count = |verdict| {
        graded
            .iter()
            .filter(|(_, report)| report.verdict == verdict)
            .count()
    };
    let (passed, total) = (count(Verdict::Pass), graded.len());
    let judged = passed + count(Verdict::Fail) + count(Verdict::Error);
    let waiting = "An exercise that is \"not graded\" is waiting for your written answer.";
    match count(Verdict::Ungraded) {
        _ if passed == EXERCISES.len() => format!("{GREEN}{ALL_PASSED}{GREEN:#}"),
        0 => format!("{passed} of {total} pass."),
        _ if judged == 0 => format!("There is nothing to grade yet. {waiting}"),
        _ => format!(
            "Graded {judged} of the {total} exercises, and {passed} of those pass. {waiting}"
        ),
    }
}

/// What `check --json` and `check-all --json` print for one set of answers.
#[derive(serde::Serialize)]
pub struct JsonDocument<'a> {
    version: u32,
    /// Which answers were graded, as in "Your Scheme answers in ch2".
    answers: &'a str,
    /// The path as typed. It is set for several paths, and with an `error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    /// Why `path` could not be graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    exercises: Vec<&'a Report>,
}

impl<'a> JsonDocument<'a> {
    pub fn new(answers: &'a str, reports: impl IntoIterator<Item = &'a Report>) -> Self {
        JsonDocument {
            version: 1,
            answers,
            path: None,
            error: None,
            exercises: reports.into_iter().collect(),
        }
    }

    /// Adds the `path`, and the `error` if it could not be graded.
    pub fn with_path(self, path: &Path, error: Option<&'a str>) -> Self {
        JsonDocument {
            path: Some(path.display().to_string()),
            error,
            ..self
        }
    }

    pub fn to_pretty(&self) -> serde_json::Result<String> {
        serde_json::to_string_pretty(self)
    }

    pub fn to_line(&self) -> serde_json::Result<String> {
        serde_json::to_string(self)
    }
}

/// Names the other files that answer this exercise but were not graded.
pub fn other_files(report: &Report) -> Option<String> {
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

/// Styles headings and inline code. Each paragraph becomes one line; indented blocks are kept.
pub fn markdown(text: &str) -> String {
    let paragraph = |paragraph: &str| match paragraph {
        _ if paragraph.starts_with(' ') => paragraph.to_owned(),
        _ if paragraph.starts_with('#') => {
            style_words(BOLD, paragraph.trim_start_matches(['#', ' ']))
        }
        _ => {
            let line = add_program(&paragraph.replace('\n', " "));
            let pieces = line
                .split('`')
                .zip([Style::new(), CODE].into_iter().cycle());
            pieces
                .map(|(piece, style)| style_words(style, piece))
                .collect()
        }
    };
    text.trim_end()
        .split("\n\n")
        .map(paragraph)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// Styles each word separately, so that wrapping never leaves a style switched on.
fn style_words(style: Style, text: &str) -> String {
    text.split(' ')
        .map(|word| format!("{style}{word}{style:#}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Wraps as `wrap_lines` does, to `WIDTH` columns including the `margin`.
pub fn wrap(text: &str, margin: &str) -> String {
    let lines = wrap_lines(text, WIDTH - margin.len()).into_iter();
    lines
        .map(|line| format!("{margin}{line}").trim_end().to_owned())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Wraps prose, and adds the program's name to its commands. Long words and indented lines stay
/// whole.
pub fn wrap_lines(text: &str, width: usize) -> Vec<String> {
    let options = textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::Custom(words_and_trees))
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines_of = |line: &str| {
        if line.starts_with(' ') {
            return vec![line.to_owned()];
        }
        let line = add_program(line);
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

pub fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Pass => GREEN,
        Verdict::Fail | Verdict::Error => RED,
        Verdict::Todo => YELLOW,
        _ => DIM,
    }
}

/// As in `2.69 successive-merge`.
fn title(report: &Report) -> String {
    format!("{} {}", report.id, report.title)
}

/// What was graded: the file, interpreter and written answer, as in `2.69.scm (guile)`.
pub fn graded_label(report: &Report) -> String {
    let interpreter = report.interpreter.iter().map(|name| format!("({name})"));
    let answer = report.answer.iter().map(|answer| format!("\"{answer}\""));
    let file = report.file.clone().into_iter();
    file.chain(interpreter)
        .chain(answer)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The table's last column, such as the failed check or the graded file.
fn row_summary(exercise: &Exercise, report: &Report) -> String {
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
                _ if grader::written::is_awaited(report) => Some("no marked answer".to_owned()),
                _ if grader::written::passes_on_code(exercise, report) => {
                    Some("message not graded".to_owned())
                }
                Verdict::Pass => count(report.remarks.len(), "remark").or(count(notes, "note")),
                _ => None,
            };
            let parts: Vec<String> = [graded_label(report)]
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
