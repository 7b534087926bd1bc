//! The commands on answers in Scheme and JavaScript. How answers are run and found is tested in
//! `grader`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Outcome, PROGRAM, command};

pub fn repository() -> Folder {
    let folder = Folder::empty();
    folder.write(
        "ch2/2.67.scm",
        include_str!("../../../grader/tests/scheme/right/2.67-walks.scm"),
    );
    folder.write(
        "ch2/2.68.scm",
        include_str!("../../../grader/tests/scheme/right/2.68-folded.scm"),
    );
    folder.write(
        "ch2/2.69.scm",
        include_str!("../../../grader/tests/scheme/right/2.69-chatty.scm"),
    );
    folder
}

#[test]
fn without_an_interpreter_it_says_what_to_install() {
    let folder = repository();
    let mut check = folder.command("check 2.69 ch2/2.69.scm");
    check.env("PATH", "");
    Outcome::of(check, "").is(2, "apt install guile-3.0");
}

#[test]
#[ignore = "needs Guile"]
fn prose_is_left_out_of_the_exit_code() {
    let folder = repository();
    let all = folder.run("check-all . --json").is(0, "ch2/2.69.scm");
    assert_eq!(all.verdicts(), "pass pass pass ungraded ungraded ungraded");
    folder.run("check 2.70 ch2").is(0, "84 bits");
    assert!(
        !folder
            .run("check 2.69 ch2")
            .is(0, "pass")
            .out
            .contains("--answer")
    );
    folder.run("growth ch2/2.68.scm").is(0, "mirrored tree");

    folder.write(
        "ch2/2.69.scm",
        include_str!("../../../grader/tests/scheme/wrong/chain.scm"),
    );
    insta::assert_snapshot!(
        "scheme_chain",
        folder
            .run("check 2.69 ch2/2.69.scm --scheme guile")
            .is(1, "")
            .out
    );
}

#[test]
fn an_answer_on_paper_needs_no_tool() {
    let folder = Folder::empty();
    let check = |id, text| {
        let mut check = command(PROGRAM, &folder.root, &["check", id, "--answer", text]);
        check.env("PATH", "");
        Outcome::of(check, "")
    };
    check("2.72", "O(n), O(n)").is(0, "The usual encoder shows that");
    check("2.70", "87, 108").is(1, "a chain");
    check("2.71", "-").is(2, "in this form: \"2, 2n + 1\"");
    check("2.68", "0").is(2, "asks for a procedure");
}

#[test]
#[ignore = "needs Guile"]
fn answers_on_paper_are_remembered_outside_the_repository() {
    let folder = repository();
    folder.write("ch2/2.67.scm", "(decode sample-message sample-tree)");
    insta::assert_snapshot!("scheme_repository", folder.run("check-all .").is(0, "").out);

    for words in [
        "2.67 ch2/2.67.scm --answer adabbca",
        "2.70 --answer 84,108",
        "2.71 . --answer 1,n-1",
        "2.72 ch2 --answer n,n",
    ] {
        folder.run(&format!("check {words}")).is(0, "pass");
    }
    folder.run("check-all .").is(0, "finished");
    assert_eq!(walkdir::WalkDir::new(&folder.root).into_iter().count(), 5);

    folder.write("ch2/2.68.scm", "(define (encode-symbol symbol tree) '(0))");
    assert_eq!(
        folder.run("check-all . --json").verdicts(),
        "pass fail pass pass pass blocked"
    );
}

#[test]
#[ignore = "needs Guile"]
fn run_and_hint_take_a_path() {
    let folder = repository();
    folder.run("run 2.69 .").is(0, "It costs 14 bits");
    let hints: String = (0..4)
        .map(|_| folder.run("hint 2.69 .").is(0, "").out)
        .collect();
    assert!(
        hints.contains("make-code-tree") && !hints.contains('_'),
        "{hints}"
    );
}

#[test]
fn another_language_is_not_read_as_scheme() {
    let folder = Folder::empty();
    folder.write(
        "2.69.py",
        "\"\"\"\n(define (successive-merge set) set)\n\"\"\"",
    );
    folder
        .run("check 2.69 2.69.py")
        .is(2, "is in Python, which is not graded");
    folder.write("notes.md", "```haskell\nmerge [t] = t\n```");
    folder
        .run("check 2.69 notes.md")
        .is(2, "no code in a language that is graded");
}

#[test]
fn without_node_it_says_how_to_get_it() {
    let folder = Folder::empty();
    folder.write("2.69.js", "function successive_merge(set) {}");
    let mut check = folder.command("check-all .");
    check.env("PATH", "");
    Outcome::of(check, "").is(2, "Node 18 or later: see https://nodejs.org");
}

#[test]
#[ignore = "needs Node"]
fn the_commands_take_javascript_too() {
    let folder = Folder::empty();
    folder.write(
        "2.68.js",
        include_str!("../../../grader/tests/javascript/right/2.68-nested.js"),
    );
    folder.write(
        "2.69.js",
        include_str!("../../../grader/tests/javascript/right/2.69-closures.js"),
    );
    folder
        .run("check-all .")
        .is(0, "2.69 successive_merge  pass");
    folder.run("run 2.69 .").is(0, "For list(list(\"A\", 4),");
    folder.run("growth 2.68.js").is(0, "Θ(n²)");
    folder.run("hint 2.68 .").is(0, "Hint");
    folder
        .run("check 2.72 . --answer n,n")
        .is(0, "Your code shows that");
}

#[cfg(unix)]
#[test]
#[ignore = "needs Node"]
fn a_version_manager_sees_the_learners_folder() {
    use std::os::unix::fs::PermissionsExt;
    use std::{env, fs};

    let folder = Folder::empty();
    folder.write("sicp/.tool-versions", "node 20");
    folder.write(
        "sicp/2.69.js",
        include_str!("../../../grader/tests/javascript/right/2.69-arrays.js"),
    );
    folder.write(
        "bin/node",
        "#!/bin/sh\ntest -f .tool-versions && PATH=${PATH#*:} exec node \"$@\"\n",
    );
    let shim = folder.root.join("bin");
    fs::set_permissions(shim.join("node"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut check = folder.command("check 2.69 sicp");
    check.env(
        "PATH",
        format!("{}:{}", shim.display(), env::var("PATH").unwrap()),
    );
    Outcome::of(check, "").is(0, "pass");
}

#[test]
#[ignore = "needs Guile"]
fn the_temporary_folder_may_have_an_accent_in_any_locale() {
    let folder = repository();
    folder.write("é/.keep", "");
    let mut check = folder.command("check 2.69 ch2 --scheme guile");
    check
        .env("LC_ALL", "C")
        .env("TMPDIR", folder.root.join("é"));
    Outcome::of(check, "").is(0, "pass");
}

#[test]
#[ignore = "needs Guile"]
fn answers_in_comments_are_said_to_be_unread() {
    let folder = repository();
    folder.write("ch2/2.70.scm", "; 90 bits, and 108");
    let all = folder
        .run("check-all .")
        .is(0, "Graded 3 of the 6 exercises");
    assert!(
        all.out.contains("ch2/2.70.scm, no marked answer"),
        "{}",
        all.out
    );
}
