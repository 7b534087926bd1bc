//! Study folders in Scheme, Racket and JavaScript.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, Outcome, PROGRAM, command};

pub fn study_folder(language: &str) -> Folder {
    let folder = Folder::empty();
    folder
        .run(&format!("start . --lang {language}"))
        .is(0, "sicp-huffman watch");
    folder
}

fn solve(folder: &Folder, id: &str, extension: &str) {
    let mut languages = course::Language::ALL.iter().copied();
    let language = languages.find(|it| it.extension() == extension).unwrap();
    let kind = grader::Kind::StudyFolder(language);
    let solution = study::worked_solution(id.parse().unwrap(), language, kind);
    folder.write(&format!("{id}.{extension}"), solution);
}

#[rstest]
#[case::guile("scheme", "scm", " --scheme guile", "guile --no-auto-compile")]
#[case::mit("scheme", "scm", " --scheme mit", "mit-scheme --quiet --load")]
#[case::racket_load("scheme", "scm", " --scheme racket", "racket -f")]
#[case::racket("racket", "rkt", "", "racket")]
#[case::node("javascript", "js", "", "node")]
#[ignore = "needs Guile, MIT Scheme, Racket and Node"]
fn no_starter_passes_and_every_solution_does(
    #[case] language: &str,
    #[case] extension: &str,
    #[case] flags: &str,
    #[case] interpreter: &str,
) {
    let folder = study_folder(language);
    let check_all = || folder.run(&format!("check-all --strict --require-all --json{flags}"));
    // This runs a file as its learner would, without the grader.
    let printed_by = |id: &str| {
        let line = format!("{interpreter} {id}.{extension}");
        let words: Vec<&str> = line.split(' ').collect();
        let outcome = Outcome::of(command(words[0], &folder.root, &words[1..]), "(exit 0)");
        let outcome = outcome.is(0, &format!("{id}: "));
        outcome
            .out
            .to_uppercase()
            .replace("LIST", "")
            .replace([',', '"'], "")
    };
    assert_eq!(
        check_all().is(1, "").verdicts(),
        "ungraded todo todo ungraded ungraded ungraded"
    );
    for exercise in &grader::EXERCISES[1..] {
        assert!(printed_by(exercise.id).contains("IS NOT WRITTEN YET"));
    }

    grader::EXERCISES
        .iter()
        .for_each(|it| solve(&folder, it.id, extension));
    assert_eq!(check_all().is(0, "").verdicts(), ["pass"; 6].join(" "));
    for (id, expected) in [
        ("2.67", "(A D A B B C A)"),
        ("2.68", "(0 1 1 0 0 1 0 1 0 1 1 1 0)"),
        ("2.69", "(A (B (D C)))"),
        ("2.70", "\n  84\n"),
        ("2.71", "((((1 2) 4) 8) 16)"),
        ("2.72", "((1 2 4 8) (16))"),
    ] {
        let printed = printed_by(id);
        assert!(printed.contains(expected), "{printed}");
    }
}

#[rstest]
#[case("scheme", "scm", "(adjoin-set merged", "(cons merged")]
#[case("javascript", "js", "adjoin_set(merged", "pair(merged")]
#[ignore = "needs Guile and Node"]
fn a_report_shows_only_the_learners_lines(
    #[case] language: &str,
    #[case] extension: &str,
    #[case] right: &str,
    #[case] wrong: &str,
) {
    let (folder, file) = (study_folder(language), format!("2.69.{extension}"));
    solve(&folder, "2.69", extension);
    folder.write(&file, folder.read(&file).replace(right, wrong));
    let report = folder.run("check 2.69").is(1, "<leaf A 1> was lighter").out;
    assert!(!report.contains("given."), "{report}");
    folder.run("lesson 2.69").is(1, "does not pass yet");
    folder.run("run 2.67").is(0, "A D A B B C A");
}

#[test]
fn a_second_start_keeps_every_answer_and_the_language() {
    let folder = study_folder("racket");
    assert!(
        folder
            .read("sicp-huffman.toml")
            .contains("\nformat = 2\nlanguage = \"racket\"\n")
    );
    let given = folder.read("given.rkt");
    folder.write("2.69.rkt", "mine");
    folder.write("given.rkt", "changed");
    folder.run("start").is(0, "is up to date");
    assert_eq!(
        ["2.69.rkt", "given.rkt", "backups/1/given.rkt"].map(|file| folder.read(file)),
        ["mine", &given, "changed"]
    );
    folder
        .run("start --lang rust")
        .is(2, "is a study folder for Racket");

    folder.run("reset 2.69").is(0, "backups/2/2.69.rkt");
    assert!(folder.read("2.69.rkt").contains("not-written-yet"));
    assert_eq!(folder.read("backups/2/2.69.rkt"), "mine");
}

#[rstest]
fn a_starter_fits_a_screen_and_gives_no_answer_away(
    #[values("scheme", "racket", "javascript")] language: &str,
) {
    let folder = study_folder(language);
    for entry in std::fs::read_dir(&folder.root).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.starts_with("2.") || name.starts_with("given") {
            let text = folder.read(&name);
            assert_eq!(text.lines().find(|line| line.chars().count() > 80), None);
            for sign in ["84", "n - 1 merges", "holds", "--strict", "cargo"] {
                assert!(!text.contains(sign), "{sign} in {name}");
            }
        }
    }
}

#[cfg(unix)]
#[rstest]
#[case("scheme", "scm")]
#[case("racket", "rkt")]
#[case("javascript", "js")]
#[ignore = "needs Guile, Racket and Node"]
fn from_an_empty_folder_to_six_of_six_under_watch(#[case] language: &str, #[case] extension: &str) {
    let folder = study_folder(language);
    let mut terminal = crate::terminal::Terminal::running(&folder, "watch");
    terminal.shows("Press a to type your answer.");
    terminal.types("aA B\r");
    terminal.shows("[2.67 fail]");
    terminal.types("aA D A B B C A\r");
    terminal.shows("[2.67 pass]");
    terminal.press('y');
    terminal.shows("prefix code");
    for id in ["2.68", "2.69"] {
        terminal.press('n');
        terminal.shows(&format!("Edit {id}.{extension}"));
        solve(&folder, id, extension);
        terminal.shows(&format!("[{id} pass]"));
    }
    for (id, keys) in [
        ("2.70", "a84\r108\r"),
        ("2.71", "a1\rn - 1\r"),
        ("2.72", "an\rn\r"),
    ] {
        terminal.press('n');
        terminal.shows(&format!("[{id} not graded]"));
        terminal.types(keys);
        terminal.shows(&format!("[{id} pass]"));
    }
    terminal.shows("you have finished");
    terminal.press('q');
    terminal.ends_restored();

    let [now, before] = ["", "backups/1/"].map(|at| folder.read(&format!("{at}2.67.{extension}")));
    assert_eq!(
        now,
        before.replace("Answer 2.67: A B\n", "Answer 2.67: A D A B B C A\n")
    );
    assert_ne!(now, before);
}

#[test]
fn a_command_with_nothing_to_grade_says_how_to_begin() {
    let folder = Folder::empty();
    folder.run("watch .").is(2, "start . --lang scheme");
    folder.run("list").is(2, "start . --lang scheme");
    folder.run("watch mine.js").is(2, "start --lang javascript");
    folder
        .run("check 2.69 mine.rkt")
        .is(2, "start --lang racket");
}

#[rstest]
#[case("ch2/2.71.scm", ";; Answer 2.71: 1, n - 1")]
#[case("notes.md", "Answer 2.71: 1, n - 1")]
fn a_plain_folder_needs_no_dot(#[case] file: &str, #[case] text: &str) {
    let folder = Folder::empty();
    folder.write(file, text);
    folder.run("check-all").is(1, "Graded 1 of the 6 exercises");
    folder
        .run("solution 2.71")
        .is(0, ";; Answer 2.71: 1, n - 1");
    folder.run(&format!("check 2.71 {file}")).is(0, "pass");
}

#[test]
#[ignore = "needs Guile"]
fn a_file_stands_for_its_exercise() {
    let folder = study_folder("scheme");
    solve(&folder, "2.69", "scm");
    folder
        .run("check --strict 2.69.scm")
        .is(0, "Your answers in");
    folder.run("hint 2.68.scm").is(0, "for 2.68");
    folder.write("mine.scm", folder.read("2.69.scm"));
    folder.run("check mine.scm").is(0, "successive-merge: pass");
    folder.append("mine.scm", "(define (encode-symbol s tree) '())");
    folder.run("check mine.scm").is(2, "check 2.69 mine.scm");
}

#[test]
#[ignore = "needs Guile"]
fn an_input_may_be_bare_or_quoted() {
    let folder = study_folder("scheme");
    solve(&folder, "2.68", "scm");
    solve(&folder, "2.69", "scm");
    let deep = "(".repeat(500);
    for (id, input, code, shown) in [
        ("2.69", "A 1, B 2", 0, "For ((A 1) (B 2))"),
        ("2.69", "A 1 B 2", 0, "For ((A 1) (B 2))"),
        ("2.69", "'((A 1) (B 2))", 0, "For ((A 1) (B 2))"),
        ("2.68", "'B in '(A B)", 0, "symbol B"),
        ("2.67", "'(0 1) in '(A B)", 0, "A B"),
        ("2.69", "A 1,000,000", 2, "one weight after it"),
        ("2.69", &deep, 2, "more than 400 deep"),
    ] {
        let run = command(PROGRAM, &folder.root, &["run", id, "--input", input]);
        Outcome::of(run, "").is(code, shown);
    }
}

#[rstest]
fn a_solution_has_no_examples(#[values("scheme", "racket", "javascript")] language: &str) {
    let solution = study_folder(language).run("solution 2.69 --force");
    assert!(!solution.is(0, "successive").out.contains("show"));
}

#[test]
fn an_answer_on_paper_gets_no_hint_about_code() {
    let folder = Folder::empty();
    let mut hints = String::new();
    for _ in 0..3 {
        let mut hint = folder.command("hint 2.67");
        hint.env("XDG_CACHE_HOME", folder.root.join(".cache"));
        hints += &Outcome::of(hint, "").out;
    }
    assert!(hints.contains("Hint 3") && !hints.contains('_'), "{hints}");
}

#[rstest]
#[case("scheme", "Install Guile")]
#[case("javascript", "nodejs.org")]
fn start_names_a_missing_interpreter(#[case] language: &str, #[case] advice: &str) {
    let folder = Folder::empty();
    let mut start = folder.command(&format!("start . --lang {language}"));
    start.env("PATH", "");
    Outcome::of(start, "").is(0, advice);
}

#[rstest]
fn start_restores_the_marker(#[values("rust", "scheme", "racket", "javascript")] language: &str) {
    let folder = study_folder(language);
    let marker = || {
        folder
            .read("sicp-huffman.toml")
            .split("id =")
            .next()
            .map(String::from)
    };
    let before = marker();
    std::fs::remove_file(folder.root.join("sicp-huffman.toml")).unwrap();
    folder.run("start").is(0, "Restored sicp-huffman.toml");
    assert_eq!(marker(), before);
    assert!(!folder.root.join("study").exists());
}

#[test]
fn start_does_not_adopt_a_folder_with_the_same_names() {
    let folder = Folder::empty();
    for file in ["README.md", "given.scm", "2.69.scm"] {
        folder.write(file, "mine");
    }
    folder.run("start .").is(2, "left alone");
}

#[test]
fn start_removes_only_its_own_temporary_files() {
    let folder = study_folder("scheme");
    folder.write(".tmpAAAAAA", "");
    folder.write(".tmpBBBBBB", &folder.read("given.scm")[..40]);
    folder.write(".tmpbackup", "mine");
    folder.run("start").is(0, "up to date");
    let kept = [".tmpAAAAAA", ".tmpBBBBBB", ".tmpbackup"].map(|it| folder.root.join(it).exists());
    assert_eq!(kept, [false, false, true]);
}

#[cfg(unix)]
#[rstest]
fn a_linked_answer_keeps_its_link_and_permissions(#[values(false, true)] is_hard: bool) {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = study_folder("scheme");
    let [link, real] = ["2.70.scm", "real"].map(|it| folder.root.join(it));
    fs::rename(&link, &real).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o600)).unwrap();
    if is_hard {
        fs::hard_link(&real, &link).unwrap();
    } else {
        symlink("real", &link).unwrap();
    }
    let starter = folder.read("real");
    let workspace = study::Workspace::at(&folder.root).unwrap().unwrap();
    (workspace.write_answer_into_comment("2.70".parse().unwrap(), "1, 2")).unwrap();
    assert!(folder.read("real").contains("Answer 2.70: 1, 2"));
    folder.run("reset 2.70").is(0, "backed up");
    assert_eq!(folder.read("real"), starter);
    for file in [link, real, folder.root.join("backups/1/2.70.scm")] {
        assert_eq!(
            fs::metadata(file).unwrap().permissions().mode() & 0o777,
            0o600
        );
    }
}

#[test]
#[ignore = "needs Guile"]
fn list_and_solution_take_a_path() {
    let folder = crate::scheme::repository();
    folder.run("list .").is(0, "2.69 successive-merge  pass");
    let solution = folder
        .run("solution 2.69 .")
        .is(0, "(define (successive-merge set)");
    assert!(!solution.out.contains("given.scm"));
    folder.run("hint .").is(0, "for 2.70");
}

#[rstest]
#[case("crates/ex2_69/")]
#[case("./crates/ex2_69/src/lib.rs")]
#[case("successive-merge")]
#[case("generateHuffmanTree")]
fn an_exercise_is_named_by_its_crate_or_its_procedure(#[case] name: &str) {
    Folder::empty()
        .run(&format!("lesson {name} --force"))
        .is(0, "two lightest trees");
}
