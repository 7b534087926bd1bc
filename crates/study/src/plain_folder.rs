//! The files that make up a study folder for Scheme, Racket or JavaScript.
//!
//! The course has one template for each exercise in Scheme, and one in JavaScript. A template is a
//! whole file that runs, with the worked answer between the comments `ANSWER` and `END`. A starter
//! is that file with the task on top and a stub in place of the answer. Racket's files are made
//! from Scheme's.

use course::Language;
use grader::{Exercise, MarkedLine};

use crate::File;

/// The column at which the comments in a starter file are wrapped.
const WIDTH: usize = 78;

/// Returns the files that the `start` command keeps up to date in a study folder for `language`:
/// the README, `.gitignore`, and the file of functions that the book gives the reader.
pub fn support_files_for_study_folder(language: Language) -> Vec<File> {
    let ways_to_run = match language {
        Language::Racket => "    racket 2.69.rkt\n\nIn DrRacket, open the file and press Run.",
        Language::JavaScript => "    node 2.69.js",
        _ => {
            "    guile --no-auto-compile 2.69.scm\n    mit-scheme --quiet --load 2.69.scm\n    \
             racket -f 2.69.scm"
        }
    };
    let readme = course::file("study/README-without-cargo.md")
        .replace("{language}", language.name())
        .replace("{ext}", language.extension())
        .replace("{run}", ways_to_run);
    vec![
        File::new("README.md", readme),
        File::new(
            ".gitignore",
            course::file("study/gitignore-without-cargo.txt"),
        ),
        File::new(
            format!("given.{}", language.extension()),
            language.given_file(),
        ),
    ]
}

/// Returns the settings file that the `start` command writes once for `language`, if there is one.
/// Only JavaScript has such a file, `package.json`.
pub fn package_json_if_javascript(language: Language) -> Option<File> {
    // Without its own package.json, a folder inside an ES module package could not use `require`.
    (language == Language::JavaScript).then(|| {
        File::new(
            "package.json",
            course::file("study/javascript/package.json"),
        )
    })
}

/// Returns the file of `exercise` as it is before the learner has edited it: the task in a comment,
/// and a placeholder for the answer.
pub fn unsolved_exercise_file(exercise: &Exercise, language: Language) -> File {
    let [before, answer, after] = split_template_at_answer(exercise, language);
    let stub = match &exercise.paper {
        Some(paper) => {
            let request = format!("Give {}, in this form: {}", paper.asks_for, paper.example);
            let label = MarkedLine::prefix_for_exercise(exercise);
            format!(
                "{}\n{} {label}\n",
                markdown_to_comment(&request, language),
                language.line_comment_prefix()
            )
        }
        None => unwritten_function_stub(answer, exercise, language),
    };
    let task = language.problem_statement_markdown(&exercise.crate_name(), false);
    let task = task
        .trim_start_matches("# ")
        .replace("`cargo xtask ", "`sicp-huffman ");
    let text = format!(
        "{}\n\n{before}{stub}{after}",
        markdown_to_comment(&task, language)
    );
    File::new(
        format!("{}.{}", exercise.id, language.extension()),
        to_racket_module_if_needed(&text, exercise, language),
    )
}

/// Returns the complete Scheme, Racket or JavaScript file for `exercise`, with the course's
/// solution in place of the learner's answer.
pub fn solved_exercise_file_text(exercise: &Exercise, language: Language) -> String {
    to_racket_module_if_needed(
        &split_template_at_answer(exercise, language).concat(),
        exercise,
        language,
    )
}

/// Returns the code of the course's Scheme or JavaScript solution to `exercise`, without the rest
/// of the exercise's file.
pub fn worked_solution_snippet(exercise: &Exercise, language: Language) -> &'static str {
    split_template_at_answer(exercise, language)[1]
}

/// Returns the template of the exercise `name`. Racket uses the Scheme files.
fn embedded_source_template(name: &str, language: Language) -> &'static str {
    course::file(&match language {
        Language::JavaScript => format!("study/javascript/{name}.js"),
        _ => format!("study/scheme/{name}.scm"),
    })
}

/// Splits the course's solved Scheme or JavaScript file for `exercise` at its `ANSWER` and `END`
/// comments. Returns the text before the worked answer, the answer, and the text after it.
fn split_template_at_answer(exercise: &Exercise, language: Language) -> [&'static str; 3] {
    let split = |text: &'static str, word: &str| {
        let line = format!("{} {word}\n", language.line_comment_prefix());
        text.split_once(&line)
            .expect("each template marks its answer")
    };
    let (before, rest) = split(embedded_source_template(exercise.id, language), "ANSWER");
    let (answer, after) = split(rest, "END");
    [before, answer, after]
}

/// Returns a placeholder definition for the learner to complete. It has the first line of code of
/// the worked `answer`, and a body that reports that it is not written yet.
fn unwritten_function_stub(answer: &str, exercise: &Exercise, language: Language) -> String {
    let name = exercise.procedure.map_or("", |procedure| procedure.name);
    let heading = answer
        .lines()
        .find(|line| !line.starts_with([';', '/']))
        .unwrap_or_default();
    let request = format!(
        "{} Replace the body of this definition with your own code.",
        language.line_comment_prefix()
    );
    match language {
        Language::JavaScript => {
            format!(
                "{request}\n{heading}\n  return not_written_yet(\"{}\");\n}}\n",
                name.replace('-', "_")
            )
        }
        _ => format!("{request}\n{heading}\n  (not-written-yet \"{name}\"))\n"),
    }
}

/// Converts the Scheme `text` of an exercise's file into a Racket module if `language` is Racket.
/// For any other language, returns `text` unchanged.
fn to_racket_module_if_needed(text: &str, exercise: &Exercise, language: Language) -> String {
    if language != Language::Racket {
        return text.to_owned();
    }
    let written_here = exercise.procedure.filter(|procedure| !procedure.is_given());
    let exports = written_here.map(|it| format!("(provide {} {})\n", it.name, it.caller));
    let module = text
        .replace("(load \"", "(require \"")
        .replace(".scm\")", ".rkt\")")
        .replace("\n(show-examples)\n", "\n(module+ main (show-examples))\n");
    format!("#lang racket\n{}\n{module}", exports.unwrap_or_default())
}

/// Turns Markdown into comment lines of `language`. Paragraphs are wrapped, but indented blocks,
/// such as drawings, are not.
fn markdown_to_comment(markdown: &str, language: Language) -> String {
    let start = format!("{} ", language.line_comment_prefix());
    let options = textwrap::Options::new(WIDTH - start.len())
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let wrap = |paragraph: &str| {
        if paragraph.starts_with(' ') {
            return paragraph.to_owned();
        }
        textwrap::fill(&paragraph.replace('\n', " "), &options)
    };
    let paragraphs: Vec<String> = markdown.trim_end().split("\n\n").map(wrap).collect();
    textwrap::indent(&paragraphs.join("\n\n"), &start)
}
