//! Reports as text for a terminal of 80 columns, and as JSON.

use std::path::Path;

use anstyle::Style;
use grader::{Check, EXERCISES, Exercise, MarkedLine, Report, Verdict};
use textwrap::core::display_width;

use crate::invocation::{for_a_shell, program, spell_commands};
use crate::output::{BOLD, CODE, DIM, GREEN, RED, YELLOW};
use crate::words;

pub const WIDTH: usize = 78;

pub const FINISHED: &str = "Every exercise passes: you have finished section 2.3.4. Well done!";

/// An exercise and the report on its answer.
pub type Graded = (&'static Exercise, Report);

/// One report in full.
pub fn report(exercise: &Exercise, report: &Report) -> String {
    let (heading, file) = (heading(report), origin(report));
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

/// `2.69 successive-merge: fail`
pub fn heading(report: &Report) -> String {
    let (name, verdict, style) = (name(report), report.verdict, style(report.verdict));
    format!("{BOLD}{name}:{BOLD:#} {style}{verdict}{style:#}")
}

/// What a report says under its heading, not yet wrapped.
pub fn body(exercise: &Exercise, report: &Report) -> String {
    let (mut parts, mut warnings) = (Vec::new(), warnings(report));
    if let Some(failure) = report.failure() {
        // A warning may explain the failure, so it comes before the drawing.
        let rest = failure
            .message
            .strip_prefix(&failure.summary)
            .filter(|_| !failure.summary.is_empty());
        parts.push(rest.map_or(&failure.message, |_| &failure.summary).clone());
        parts.extend(warnings.take());
        parts.extend(
            rest.and_then(|rest| rest.strip_prefix("\n\n"))
                .map(str::to_owned),
        );
        let command = run_command(exercise, report);
        if !failure.lines.is_empty() {
            parts.push(format!("To see every line:\n  {command} --trace"));
        }
        parts.extend(failure.output.as_deref().map(quoted_output));
        if failure.longer_output.is_some() {
            parts.push(format!("To see more of what it printed:\n  {command}"));
        }
    } else if !report.checks.is_empty() {
        let names: Vec<_> = report
            .checks
            .iter()
            .map(|check| check.name.as_str())
            .collect();
        parts.push(format!("Checked: {}.", names.join("; ")));
    }
    parts.extend(report.details.clone());
    if let (Verdict::Ungraded, None, Some(paper)) =
        (report.verdict, &report.answer, &exercise.paper)
    {
        parts.push(format!(
            "The book asks for {}. No completed line that starts with \"{}\" was found, and other \
             comments are not read.",
            paper.asks_for,
            MarkedLine::label(exercise),
        ));
    }
    if report.verdict == Verdict::Todo && parts.is_empty() {
        parts.push(format!(
            "Not attempted yet. The task is in {}.",
            exercise.path("README.md")
        ));
    }
    parts.extend(warnings);
    let mut edge_cases = report.edge_cases.clone();
    let notes = report.notes.iter().skip(edge_cases.len());
    edge_cases.dedup();
    parts.extend((!edge_cases.is_empty()).then(|| {
        format!(
            "Note: --strict would fail it on {}.",
            edge_cases.join(" and ")
        )
    }));
    parts.extend(notes.map(|note| format!("Note: {note}")));
    parts.extend(other_files(report));
    parts.join("\n\n")
}

/// Returns what `run --failing` shows of a failure: its input, its cause, what the answer printed,
/// and with `shows_every_line` the whole trace.
pub fn failing_run(failure: &Check, shows_every_line: bool) -> String {
    let start = [&failure.summary, &failure.message]
        .into_iter()
        .find(|it| !it.is_empty());
    let mut parts: Vec<String> = start.cloned().into_iter().collect();
    if shows_every_line {
        let nothing =
            || "The grader could not record any line of your code on this input.".to_owned();
        parts.push(failure.whole_trace().unwrap_or_else(nothing));
    }
    let output = failure.longer_output.as_ref().or(failure.output.as_ref());
    parts.extend(output.map(|output| quoted_output(output)));
    parts.join("\n\n")
}

/// Returns the command that runs the answer of a report on its failing input.
fn run_command(exercise: &Exercise, report: &Report) -> String {
    let file = report
        .file
        .iter()
        .filter(|file| **file != exercise.answer_path());
    let path: String = file
        .map(|file| format!(" {}", for_a_shell(file.as_ref())))
        .collect();
    format!("{} run {}{path} --failing", program(), exercise.id)
}

fn quoted_output(output: &str) -> String {
    format!(
        "On that input it printed:\n\n  │ {}",
        output.replace('\n', "\n  │ ")
    )
}

/// In full where they may explain a failure, and otherwise a line for each.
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

/// A line for each exercise.
pub fn table(graded: &[Graded]) -> String {
    let row = |(exercise, report): &Graded| {
        let (verdict, style) = (report.verdict, style(report.verdict));
        let gap = 11 - verdict.to_string().len();
        let row = format!(
            "  {:23}{style}{verdict}{style:#}{:gap$}{}",
            name(report),
            "",
            summary(exercise, report)
        );
        row.trim_end().to_owned()
    };
    graded.iter().map(row).collect::<Vec<_>>().join("\n")
}

/// How many pass, or that all do.
pub fn tally(graded: &[Graded]) -> String {
    let count = |verdict| {
        graded
            .iter()
            .filter(|(_, report)| report.verdict == verdict)
            .count()
    };
    match (count(Verdict::Pass), count(Verdict::Ungraded)) {
        (passed, _) if passed == EXERCISES.len() => format!("{GREEN}{FINISHED}{GREEN:#}"),
        (passed, 0) => format!("{passed} of {} pass.", graded.len()),
        (passed, prose) => format!(
            "Graded {} of the {} exercises, and {passed} of those pass. The book asks for the rest in \
             words.",
            graded.len() - prose,
            graded.len()
        ),
    }
}

/// The document that `--json` prints.
#[derive(serde::Serialize)]
pub struct Json<'a> {
    version: u32,
    answers: &'a str,
    /// In a group, the path as it was typed.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    /// In a group, the reason why this path could not be graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    exercises: Vec<&'a Report>,
}

impl<'a> Json<'a> {
    pub fn of(answers: &'a str, reports: impl IntoIterator<Item = &'a Report>) -> Self {
        Json {
            version: 1,
            answers,
            path: None,
            error: None,
            exercises: reports.into_iter().collect(),
        }
    }

    pub fn for_path(self, path: &Path, error: Option<&'a str>) -> Self {
        Json {
            path: Some(path.display().to_string()),
            error,
            ..self
        }
    }

    pub fn on_many_lines(&self) -> serde_json::Result<String> {
        serde_json::to_string_pretty(self)
    }

    pub fn on_one_line(&self) -> serde_json::Result<String> {
        serde_json::to_string(self)
    }
}

/// Returns a paragraph that names the other files which answer a report's exercise, if there are any.
pub fn other_files(report: &Report) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let (id, first) = (&report.id, report.other_files.first()?);
    let (named, more) = report
        .other_files
        .split_at(MOST_NAMED.min(report.other_files.len()));
    let more = (!more.is_empty()).then(|| format!(" and {} more", more.len()));
    Some(format!(
        "Other files also answer {id}, and were not graded: {}{}. To grade one, name it:\n  {} check {id} {}",
        named.join(", "),
        more.unwrap_or_default(),
        program(),
        for_a_shell(first.as_ref()),
    ))
}

/// Markdown as text that is still to be wrapped: a line for each paragraph, and styles for marks.
pub fn markdown(text: &str) -> String {
    let paragraph = |paragraph: &str| match paragraph {
        _ if paragraph.starts_with(' ') => paragraph.to_owned(),
        _ if paragraph.starts_with('#') => {
            each_word(BOLD, paragraph.trim_start_matches(['#', ' ']))
        }
        _ => {
            let line = spell_commands(&paragraph.replace('\n', " "));
            let pieces = line
                .split('`')
                .zip([Style::new(), CODE].into_iter().cycle());
            pieces
                .map(|(piece, style)| each_word(style, piece))
                .collect()
        }
    };
    text.trim_end()
        .split("\n\n")
        .map(paragraph)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// So that a line can end after any of them.
fn each_word(style: Style, text: &str) -> String {
    text.split(' ')
        .map(|word| format!("{style}{word}{style:#}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Wraps each line that does not start with a space, and puts `margin` before all.
pub fn wrap(text: &str, margin: &str) -> String {
    let lines = wrapped(text, WIDTH - margin.len()).into_iter();
    lines
        .map(|line| format!("{margin}{line}").trim_end().to_owned())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Lines of at most `width`, but for single words and for those that start with a space.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let options = textwrap::Options::new(width)
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let wrap = |text: &str, options: &textwrap::Options| {
        textwrap::wrap(text, options)
            .into_iter()
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let lines_of = |line: &str| {
        if !line.starts_with(' ') {
            return wrap(&spell_commands(line), &options);
        }
        match line.split_once("  <- ") {
            // The mark is the point of a trace, so it must not be cut off.
            Some((call, mark)) if display_width(line) > width => {
                let indented = options
                    .clone()
                    .initial_indent("    <- ")
                    .subsequent_indent("       ");
                let call = Some(call.trim_end().to_owned()).filter(|call| !call.is_empty());
                call.into_iter().chain(wrap(mark, &indented)).collect()
            }
            _ => vec![line.to_owned()],
        }
    };
    text.lines().flat_map(lines_of).collect()
}

pub fn style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Pass => GREEN,
        Verdict::Fail | Verdict::Error => RED,
        Verdict::Todo => YELLOW,
        _ => DIM,
    }
}

fn name(report: &Report) -> String {
    format!("{} {}", report.id, report.title)
}

/// The file that was judged and the interpreter that ran it, or the answer in words.
pub fn origin(report: &Report) -> String {
    let interpreter = report.interpreter.iter().map(|name| format!("({name})"));
    let answer = report.answer.iter().map(|answer| format!("\"{answer}\""));
    let file = report.file.clone().into_iter();
    file.chain(interpreter)
        .chain(answer)
        .collect::<Vec<_>>()
        .join(" ")
}

fn summary(exercise: &Exercise, report: &Report) -> String {
    let count = |n: usize, what: &str| match n {
        0 => None,
        1 => Some(format!("1 {what}")),
        n => Some(format!("{n} {what}s")),
    };
    match (report.verdict, report.failure()) {
        // If the file was searched for, show which one was chosen.
        _ if report.answer.is_some()
            || report
                .file
                .as_ref()
                .is_some_and(|file| *file != exercise.answer_path()) =>
        {
            let procedure = report.procedure.iter().map(|name| format!("your {name}"));
            let is_unanswered = report.verdict == Verdict::Ungraded && report.answer.is_none();
            let remark = match report.verdict {
                _ if report.is_remembered => Some("remembered".to_owned()),
                _ if is_unanswered => Some("no marked answer".to_owned()),
                _ if words::lacks_the_message(exercise, report) => {
                    Some("message not graded".to_owned())
                }
                Verdict::Pass => count(report.notes.len(), "note"),
                _ => None,
            };
            let parts: Vec<String> = [origin(report)]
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
            parts.extend(count(report.notes.len(), "note"));
            parts.join(", ")
        }
        _ => String::new(),
    }
}
