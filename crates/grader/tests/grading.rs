//! The quick tests of grading Rust answers. The other files here hold the exhaustive ones.

mod common;

use std::fs;
use std::path::Path;

use grader::rust::{self, Sources};
use grader::{EXERCISES, Settings, Verdict};
use pretty_assertions::assert_eq;
use walkdir::WalkDir;

fn strict() -> Settings {
    let mut settings = Settings::default();
    settings.strict = true;
    settings
}

#[test]
fn every_starter_is_todo_and_every_solution_passes_strictly() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for exercise in EXERCISES {
        let verdict =
            |file| common::grade(exercise.id, &root, &exercise.path(file), &strict()).verdict;
        assert_eq!(
            [verdict("starter.rs"), verdict("src/lib.rs")],
            [Verdict::Todo, Verdict::Pass],
            "{}",
            exercise.id
        );
    }
}

#[test]
#[expect(
    deprecated,
    reason = "this test shows that the released function still works"
)]
fn the_released_function_gives_the_same_checks_as_answers_does() {
    let (here, file) = (Path::new(""), "tests/answers/ex2_69/wrong/chain.rs");
    let sources = Sources::lone_file(&std::env::current_dir().unwrap(), file.as_ref());
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grader-cache");
    let old = rust::grade("2.69".parse().unwrap(), &sources, &cache, &strict()).unwrap();
    assert_eq!(old.verdict, Verdict::Fail);
    assert_eq!(
        old.checks,
        common::grade("2.69", here, file, &strict()).checks
    );
}

#[test]
fn each_cause_is_named_in_a_test() {
    let text_under = |folders: &[&str]| {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let files = folders
            .iter()
            .flat_map(|folder| WalkDir::new(root.join(folder)))
            .flatten();
        files
            .filter_map(|file| fs::read_to_string(file.path()).ok())
            .collect::<String>()
    };
    let source: String = text_under(&["judge/src", "grader/src/languages/crashes.rs"])
        .split_whitespace()
        .collect();
    let tests = text_under(&["judge/tests", "grader/tests", "sicp-huffman/tests"]);
    let starts = [
        "Cause::new(\"",
        "name_only(\"",
        "],name:\"",
        "evidence,\"",
        "Stop::Output=>(\"",
        "Stop::Input=>(\"",
        "Stop::Exit(_)=>(\"",
        "CHANGED:&str=\"",
        "EDGE_CASE:&str=\"",
    ];
    let after = starts.iter().flat_map(|start| source.split(start).skip(1));
    let mut names: Vec<_> = after.filter_map(|rest| rest.split('"').next()).collect();
    names.retain(|name| !name.is_empty());
    assert!(names.len() > 90, "{names:?}");
    names.retain(|name| !tests.contains(&format!("\"{name}\"")));
    assert_eq!(names, [""; 0]);
}
