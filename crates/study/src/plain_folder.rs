//! The files that make up a study folder for Scheme, Racket or JavaScript.
//!
//! The course has one template for each exercise in Scheme, and one in JavaScript. A template is a
//! whole file that runs, with the worked answer between the comments `ANSWER` and `END`. A starter
//! is that file with the task on top and a stub in place of the answer. Racket's files are made
//! from Scheme's.

use course::Language;
use grader::{Exercise, MarkedLine};

use crate::File;

/// The width of a starter's comments.
const WIDTH: usize = 78;

/// The files that `start` keeps up to date.
pub fn our_files(language: Language) -> Vec<File> {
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

pub fn package_json(language: Language) -> Option<File> {
    // Without its own package.json, a folder inside an ES module package could not use `require`.
    (language == Language::JavaScript).then(|| {
        File::new(
            "package.json",
            course::file("study/javascript/package.json"),
        )
    })
}

/// The task in a comment, and a stub for the answer.
pub fn starter(exercise: &Exercise, language: Language) -> File {
    let [before, answer, after] = split_template(exercise, language);
    let stub = match &exercise.paper {
        Some(paper) => {
            let request = format!("Give {}, in this form: {}", paper.asks_for, paper.example);
            let label = MarkedLine::prefix_for_exercise(exercise);
            format!(
                "{}\n{} {label}\n",
                to_comment(&request, language),
                language.line_comment_prefix()
            )
        }
        None => stub(answer, exercise, language),
    };
    let task = language.problem_statement_markdown(&exercise.crate_name(), false);
    let task = task
        .trim_start_matches("# ")
        .replace("`cargo xtask ", "`sicp-huffman ");
    let text = format!("{}\n\n{before}{stub}{after}", to_comment(&task, language));
    File::new(
        format!("{}.{}", exercise.id, language.extension()),
        as_module(&text, exercise, language),
    )
}

/// The whole file, with the worked answer.
pub fn solved_file(exercise: &Exercise, language: Language) -> String {
    as_module(
        &split_template(exercise, language).concat(),
        exercise,
        language,
    )
}

pub fn worked_answer(exercise: &Exercise, language: Language) -> &'static str {
    split_template(exercise, language)[1]
}

/// Racket uses the Scheme files.
fn template(name: &str, language: Language) -> &'static str {
    course::file(&match language {
        Language::JavaScript => format!("study/javascript/{name}.js"),
        _ => format!("study/scheme/{name}.scm"),
    })
}

/// The text before the worked answer, the answer, and the text after it.
fn split_template(exercise: &Exercise, language: Language) -> [&'static str; 3] {
    let split = |text: &'static str, word: &str| {
        let line = format!("{} {word}\n", language.line_comment_prefix());
        text.split_once(&line)
            .expect("each template marks its answer")
    };
    let (before, rest) = split(template(exercise.id, language), "ANSWER");
    let (answer, after) = split(rest, "END");
    [before, answer, after]
}

/// The worked `answer`'s first line of code, with a body that says it is not written yet.
fn stub(answer: &str, exercise: &Exercise, language: Language) -> String {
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

/// Makes a module of Scheme `text`, if `language` is Racket.
fn as_module(text: &str, exercise: &Exercise, language: Language) -> String {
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

/// Wraps paragraphs, but not indented blocks such as drawings.
fn to_comment(markdown: &str, language: Language) -> String {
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
