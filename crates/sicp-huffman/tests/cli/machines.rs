//! The same verdict on a machine that is set up otherwise, and none on one that is in trouble.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use rstest::rstest;

use crate::support::{Folder, Outcome, answer_path, sample};

fn script(folder: &Folder, name: &str, body: &str) -> PathBuf {
    folder.write(name, format!("#!/bin/sh\n{body}\n"));
    let path = folder.root.join(name);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    path
}

fn run_with(folder: &Folder, words: &str, variables: &[(&str, &Path)]) -> Outcome {
    let mut command = folder.command(words);
    command.envs(variables.iter().copied());
    Outcome::of(command, "")
}

#[rstest]
#[case::linker("[target.'cfg(unix)']\nlinker = \"./tool\"", "cc")]
#[case::compiler("[build]\nrustc = \"./tool\"", "rustc")]
fn a_tool_that_cargo_is_given_is_used(#[case] lines: &str, #[case] tool: &str) {
    let study = Folder::study();
    script(
        &study,
        "tool",
        &format!(r#"echo "$@" >> "$0.log"; exec {tool} "$@""#),
    );
    study.append(".cargo/config.toml", lines);
    study.solve("2.69");
    study.run("check 2.69").is(0, "pass");
    assert!(study.read("tool.log").contains("libex2_69.rlib"));
}

#[test]
fn a_link_error_is_the_answers_only_if_an_empty_program_links() {
    let study = Folder::study();
    let linker = script(&study, "tools/cc", "echo 'in words of its own' >&2; exit 1");
    let path = format!(
        "{}:{}",
        linker.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    study.solve("2.67");
    run_with(&study, "list", &[("PATH", path.as_ref())]).is(2, "not even an empty one");
    study.run("list").is(0, "1 of 6");

    let calls_nothing = "unsafe extern \"C\" { safe fn nowhere(); } nowhere(); let mut message";
    study.answer(
        "2.67",
        &study
            .read(&answer_path("2.67"))
            .replace("let mut message", calls_nothing),
    );
    study.run("check 2.67").is(1, "nowhere");
}

#[test]
fn a_temporary_folder_that_takes_nothing_is_not_the_answers_fault() {
    let study = Folder::study();
    study.solve("2.67");
    run_with(&study, "list", &[("TMPDIR", &study.root.join("missing"))]).is(2, "set TMPDIR");
    study.run("check 2.68").is(1, "todo");

    // A limit on the size of files stands in for a full disk.
    let limited = format!(
        "trap '' XFSZ; ulimit -f 8; exec {:?} check 2.67",
        crate::support::PROGRAM
    );
    Outcome::of(
        crate::support::command("sh", &study.root, &["-c", &limited]),
        "",
    )
    .is(2, "TMPDIR");
    study.run("list").is(0, "1 of 6");
}

#[test]
fn verdicts_do_not_outlive_their_compiler() {
    let study = Folder::study();
    study.answer(
        "2.67",
        &format!(
            "{}#[cfg(stricter)] compile_error!(\"no\");",
            course::file(&answer_path("2.67"))
        ),
    );
    study.run("list").is(0, "1 of 6");
    let other = script(&study, "other", r#"exec rustc --cfg stricter "$@""#);
    run_with(&study, "list", &[("RUSTC", &other)]).is(0, "0 of 6");
}

#[test]
fn the_next_run_removes_what_a_killed_one_left() {
    let study = Folder::study();
    study.write("temp/unrelated/in-use", "held");
    let temp = study.root.join("temp");
    let check = || {
        let mut command = study.command("check 2.67");
        command.env("TMPDIR", &temp).output().unwrap();
        fs::read_dir(&temp).unwrap().count()
    };
    let kills_the_runner = r#"std::process::Command::new("sh").arg("-c")
        .arg(format!("kill -9 {}", std::os::unix::process::parent_id())).status().unwrap(); let mut message"#;
    study.answer(
        "2.67",
        &sample("ex2_67/right/like_the_book").replace("let mut message", kills_the_runner),
    );
    assert!(check() > 1);
    study.solve("2.67");
    assert_eq!(check(), 1);
}

#[test]
fn a_run_without_a_cache_leaves_nothing_behind() {
    let folder = Folder::empty();
    folder.write("temp/.keep", "");
    folder.write("a.rs", sample("ex2_69/right/heap"));
    let (temp, no_folder) = (folder.root.join("temp"), folder.root.join("a.rs"));
    let rustup = std::env::var_os("RUSTUP_HOME")
        .map_or(std::env::home_dir().unwrap().join(".rustup"), PathBuf::from);
    let variables = [
        ("TMPDIR", &*temp),
        ("HOME", &no_folder),
        ("XDG_CACHE_HOME", &no_folder),
        ("RUSTUP_HOME", &rustup),
    ];
    run_with(&folder, "check 2.69 a.rs", &variables).is(0, "pass");
    assert_eq!(fs::read_dir(&temp).unwrap().count(), 1);
}

#[test]
fn what_an_answer_prints_cannot_disturb_its_tests() {
    let study = Folder::study();
    let noise = r#"{ use std::io::Write; for _ in 0..20 {
        write!(std::io::stderr(), "noise").unwrap();
        writeln!(std::io::stdout(), "\ntest noise ... FAILED").unwrap();
    } } let mut message"#;
    study.answer(
        "2.67",
        &course::file(&answer_path("2.67")).replace("let mut message", noise),
    );
    assert!(study.run("check-all --json").verdicts().starts_with("pass"));
}

#[test]
#[ignore = "needs Racket"]
fn a_broken_guile_gives_way_to_a_racket_that_is_off_the_path() {
    let folder = Folder::empty();
    let racket = crate::support::command("sh", &folder.root, &["-c", "command -v racket"]);
    let racket = Outcome::of(racket, "").out;
    script(&folder, "tools/guile", "exit 127");
    script(
        &folder,
        "Applications/Racket v8.15/bin/racket",
        &format!(r#"exec {} "$@""#, racket.trim()),
    );
    folder.write(
        "2.69.scm",
        include_str!("../../../grader/tests/scheme/wrong/chain.scm"),
    );
    let variables = [
        ("PATH", &*folder.root.join("tools")),
        ("HOME", &folder.root),
    ];
    run_with(&folder, "check 2.69 2.69.scm", &variables)
        .is(1, "Guile is installed but does not start")
        .is(1, "chain");
}
