//! The study folder, and the commands of the study loop.

use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;
use rstest::rstest;
use walkdir::WalkDir;

use crate::support::{Folder, Outcome, PROGRAM, answer_path, checkout, command, piped, sample};

const MANIFEST: &str = "crates/ex2_69/Cargo.toml";

fn unpack_format_1(folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let archive = include_bytes!("format-1.tar.gz");
    Outcome::of(command("tar", folder, &["-xzf", "-"]), *archive).is(0, "");
}

#[test]
fn start_again_keeps_answers_and_backs_up_our_changed_files() {
    let study = Folder::study();
    let ours = "crates/ex2_69/tests/book.rs";
    for file in [ours, &answer_path("2.69"), MANIFEST, "notes.txt"] {
        study.write(file, "mine");
    }
    fs::remove_file(study.root.join("README.md")).unwrap();

    study
        .run("start")
        .is(0, "backups/1/crates/ex2_69/tests/book.rs");
    for file in [
        &format!("backups/1/{ours}"),
        &answer_path("2.69"),
        MANIFEST,
        "notes.txt",
    ] {
        assert_eq!(study.read(file), "mine");
    }
    assert_eq!(study.read(ours), course::file(ours));
    assert_eq!(study.read("README.md"), course::file("study/README.md"));
}

#[test]
fn start_leaves_other_folders_alone() {
    let folder = Folder::empty();
    folder.write("thesis.txt", "mine");
    folder
        .run("start .")
        .is(2, "neither empty nor a study folder");
    folder
        .run("start thesis.txt")
        .is(2, "neither empty nor a study folder");
    assert_eq!(fs::read_dir(&folder.root).unwrap().count(), 1);
}

#[rstest]
fn clutter_leaves_a_folder_empty_enough(
    #[values(".DS_Store", ".git/HEAD", ".tmpK3x9Qa")] file: &str,
) {
    let folder = Folder::empty();
    folder.write(file, "theirs");
    folder.run("start .").is(0, "Your study folder");
    assert_eq!(folder.read(file), "theirs");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn line_ends_are_no_change() {
    let study = Folder::solved();
    for entry in WalkDir::new(&study.root).into_iter().flatten() {
        if let Ok(text) = fs::read_to_string(entry.path()) {
            fs::write(entry.path(), text.replace('\n', "\r\n")).unwrap();
        }
    }
    let mut without_cargo = study.command("list");
    without_cargo.env("CARGO", "no-such-program");
    Outcome::of(without_cargo, "").is(0, "finished");
    study.run("start").is(0, "up to date");
    assert!(!study.root.join("backups").exists());
}

/// The archive is what `start` made in the first release, without its copy of the program. It has
/// right answers to 2.67 and 2.69, a wrong one to 2.68, and the starters of the rest.
#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_folder_of_format_1_is_graded_as_it_stands_and_brought_up_to_date() {
    let study = Folder::empty();
    unpack_format_1(&study.root);
    study.share_built_support(".cache");
    let answers = || {
        grader::EXERCISES
            .iter()
            .map(|exercise| study.read(&exercise.answer_path()))
            .collect::<Vec<_>>()
    };
    let (before, verdicts) = (answers(), "pass fail pass blocked todo blocked");

    let mut without_cargo = study.command("check 2.69");
    without_cargo.env("CARGO", "no-such-program");
    Outcome::of(without_cargo, "").is(0, "pass");
    assert_eq!(study.run("check-all --json").verdicts(), verdicts);
    study.run("start").is(0, "up to date");
    assert_eq!(answers(), before);
    assert_eq!(
        study.read("crates/ex2_67/README.md"),
        course::file("crates/ex2_67/README.md")
    );
    assert_eq!(study.run("check-all --json").verdicts(), verdicts);
}

#[test]
fn the_format_is_recorded_and_a_newer_one_is_refused() {
    let study = Folder::study();
    assert!(study.read("sicp-huffman.toml").contains("\nformat = 1\n"));
    study.write("sicp-huffman.toml", "format = 2");
    study.run("start").is(2, "Update sicp-huffman");
}

#[test]
fn every_reset_keeps_its_own_backup() {
    let study = Folder::study();
    for (number, text) in [(1, "first"), (2, "second")] {
        study.answer("2.69", text);
        study
            .run("reset 2.69")
            .is(0, &format!("backups/{number}/crates/ex2_69/src/lib.rs"));
    }
    assert_eq!(study.read("backups/1/crates/ex2_69/src/lib.rs"), "first");
    assert_eq!(
        study.read(&answer_path("2.69")),
        course::file("crates/ex2_69/starter.rs")
    );
    Outcome::of(command(PROGRAM, &checkout(), &["reset", "2.69"]), "")
        .is(2, "holds the worked solutions");
}

#[test]
fn hints_come_one_at_a_time_and_the_solution_after_a_pass() {
    let study = Folder::study();
    study.solve("2.67");
    for number in 1..=3 {
        let hint = study
            .run("hint")
            .is(0, &format!("Hint {number} of 3 for 2.68"));
        assert_eq!(hint.out.matches("Hint").count(), 1);
    }
    study.run("hint 2.68").is(0, "There are no more");
    study.run("solution 2.67").is(0, "pub fn decode");
    assert!(
        !study
            .run("solution 2.68")
            .is(1, "--force")
            .out
            .contains("pub fn")
    );
}

#[test]
fn progress_follows_content_and_unchanged_answers_are_not_regraded() {
    let study = Folder::solved();
    study.run("list").is(0, "finished");
    study.run("check 2.72").is(0, "finished");

    let mut without_a_compiler = study.command("list");
    without_a_compiler.env("RUSTC", "no-such-program");
    Outcome::of(without_a_compiler, "").is(0, "finished");

    // The same length and the same time: only the content tells.
    let path = study.root.join(answer_path("2.69"));
    let time = fs::metadata(&path).unwrap().modified().unwrap();
    study.answer(
        "2.69",
        &study.read(&answer_path("2.69")).replace("> 1", "> 2"),
    );
    fs::File::options()
        .append(true)
        .open(&path)
        .unwrap()
        .set_modified(time)
        .unwrap();
    insta::assert_snapshot!("list", study.shown("list"));
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_damaged_cache_costs_only_time() {
    let study = Folder::study();
    study.solve("2.67");
    let listed = study.shown("list");
    let verdict = ".cache/verdicts/2.68.json";
    study.write(verdict, study.read(verdict).replace("todo", "pass"));
    assert_eq!(study.shown("list"), listed);

    let cache = study.root.join(".cache");
    for entry in WalkDir::new(&cache)
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file())
    {
        fs::write(entry.path(), "rubbish").unwrap();
    }
    assert_eq!(study.shown("list"), listed);

    fs::remove_dir_all(&cache).unwrap();
    fs::write(&cache, "not even a folder").unwrap();
    assert_eq!(study.shown("list"), listed);
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_learner_may_add_modules_dependencies_and_tests() {
    let study = Folder::study();
    let worked = course::file("crates/ex2_69/src/lib.rs");
    study.answer(
        "2.69",
        &(worked.replace("> 1", "> limit::get()") + "#[path = \"../../../limit.rs\"] mod limit;"),
    );
    study.write("limit.rs", "pub fn get() -> usize { 1 }");
    study.run("list").is(0, "1 of 6");
    study.write("limit.rs", "pub fn get() -> usize { 2 }");
    study.run("list").is(0, "0 of 6");

    study.write(
        "crates/mine/Cargo.toml",
        "[package]\nname = \"mine\"\nedition = \"2024\"",
    );
    study.write("crates/mine/src/lib.rs", "pub const LIMIT: usize = 1;");
    study.write(
        MANIFEST,
        study.read(MANIFEST).replace(
            "[dependencies]",
            "[dependencies]\nmine = { path = \"../mine\" }",
        ),
    );
    study.write("limit.rs", "pub fn get() -> usize { mine::LIMIT }");
    study.write(
        "crates/ex2_69/tests/mine.rs",
        "#[test] fn not_yet() { panic!() }",
    );
    study.solve("2.71");
    assert_eq!(
        study.run("check-all --json").verdicts(),
        "todo todo pass blocked pass blocked"
    );
    study.write("crates/mine/src/lib.rs", "pub const LIMIT: usize = 22;");
    study.run("list").is(0, "0 of 6");
    study.run("check 2.69").is(1, "lacks ((B 1))");
    study.write("crates/mine/src/lib.rs", "broken");
    study.run("check 2.69").is(1, "crates/mine/src/lib.rs:1");
}

/// That is where the README puts one, and Cargo merges the configurations of the two.
#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_folder_of_any_release_works_inside_the_checkout() {
    let outer = Folder::empty();
    for file in ["Cargo.toml", ".cargo/config.toml"] {
        outer.write(file, fs::read(checkout().join(file)).unwrap());
    }
    outer.run("start study").is(0, "cd study");
    outer.share_built_support("study/.cache");
    unpack_format_1(&outer.root.join("old"));

    outer
        .cargo("study", "xtask check 2.69")
        .is(1, "Not attempted");
    outer.cargo("old", "test -p ex2_69").is(0, "6 passed");
}

#[rstest]
fn the_users_own_insta_settings_do_not_stop_cargo(
    #[values("\"new\"", "{ value = \"new\" }")] value: &str,
) {
    let outer = Folder::empty();
    let names = [
        "INSTA_UPDATE",
        "INSTA_FORCE_PASS",
        "INSTA_FORCE_UPDATE",
        "INSTA_CARGO_INSTA",
    ];
    outer.write(
        ".cargo/config.toml",
        format!(
            "[env]\n{}",
            names.map(|name| format!("{name} = {value}\n")).concat()
        ),
    );
    outer.write(
        "checkout/.cargo/config.toml",
        fs::read(checkout().join(".cargo/config.toml")).unwrap(),
    );
    outer.run("start checkout/study").is(0, "cd checkout/study");
    outer
        .cargo("checkout/study", "metadata --no-deps")
        .is(0, "ex2_69");
}

#[test]
fn hints_for_a_lone_rust_file_speak_of_rust() {
    let folder = Folder::empty();
    folder.write("a.rs", "");
    let hints: String = (0..4)
        .map(|_| folder.run("hint 2.67 a.rs").is(0, "").out)
        .collect();
    assert!(
        hints.contains("matching on the Tree") && !hints.contains("In Rust"),
        "{hints}"
    );
}

#[test]
fn another_build_of_the_same_size_and_date_grades_again() {
    let study = Folder::study();
    let copy = study.root.join(format!(
        "xtask/bin/sicp-huffman{}",
        std::env::consts::EXE_SUFFIX
    ));
    let time = fs::metadata(PROGRAM).unwrap().modified().unwrap();
    fs::File::open(&copy).unwrap().set_modified(time).unwrap();
    study.run("hint").is(0, "Hint 1");
    let without_a_compiler = |program: &str| {
        let mut hint = command(program, &study.root, &["hint"]);
        hint.env("RUSTC", "no-such-program");
        Outcome::of(hint, "")
    };
    without_a_compiler(PROGRAM).is(0, "Hint 2");
    without_a_compiler(copy.to_str().unwrap()).is(2, "need Rust installed");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_folder_works_inside_another_workspace_and_after_a_move() {
    let outer = Folder::empty();
    outer.write("Cargo.toml", "[workspace]\nmembers = []");
    outer.run("start").is(0, "cd study");
    outer.share_built_support("study/.cache");
    outer.write(
        "study/crates/ex2_69/src/lib.rs",
        format!(
            "\u{feff}{}",
            sample("ex2_69/right/heap").replace('\n', "\r\n")
        ),
    );
    outer.cargo("study", "test -p ex2_69").is(0, "6 passed");

    fs::rename(outer.root.join("study"), outer.root.join("moved")).unwrap();
    outer.cargo("moved", "test -p ex2_69").is(0, "6 passed");
    outer.cargo("moved/crates", "xtask check 69").is(0, "moved");
    assert_eq!(
        outer.run("check-all moved --json").verdicts(),
        "todo todo pass blocked todo blocked"
    );
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn runs_at_the_same_time_do_not_disturb_each_other() {
    let study = Folder::solved();
    fs::remove_dir_all(study.root.join(".cache")).unwrap();
    std::thread::scope(|scope| {
        for words in ["list", "list", "check 2.70", "start"] {
            scope.spawn(|| study.run(words).is(0, ""));
        }
    });
}

#[rstest]
fn completions_know_the_commands(#[values("bash", "zsh", "fish", "powershell")] shell: &str) {
    piped(&["completions", shell], "").is(0, "check-all");
}
