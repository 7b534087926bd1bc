//! `watch`, and whatever else needs a terminal: how it behaves.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use rstest::rstest;

use crate::support::{Folder, answer_path, sample};
use crate::terminal::{Terminal, wait_until};

#[rstest]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn from_the_first_task_to_the_last(#[values("watch", "watch --poll")] words: &str) {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, words);
    terminal.shows("[2.67 todo]  2.68 todo  2.69 todo  2.70 blocked  2.71 blocked  2.72 blocked");
    terminal.shows("Write decode");
    terminal.shows("Edit crates/ex2_67/src/lib.rs");
    terminal.press('h');
    terminal.shows("Hint 1 of 3 for 2.67");
    terminal.press('l');
    terminal.shows("needs 2.68 and 2.69");

    study.answer("2.67", &sample("ex2_67/wrong/reversed"));
    terminal.shows("last to first");
    for exercise in grader::EXERCISES {
        terminal.shows(&format!("[{} ", exercise.id));
        study.solve(exercise.id);
        terminal.shows(&format!("[{} pass]", exercise.id));
        terminal.press('n');
    }
    terminal.shows("you have finished");
    terminal.press('q');
    terminal.ends_restored();
}

#[test]
#[ignore = "needs Guile"]
fn a_scheme_repository_is_followed_from_save_to_save() {
    let folder = crate::scheme::repository();
    let mut terminal = Terminal::running(&folder, "watch .");
    terminal.shows("[2.70 not graded]");
    terminal.types("a84\r");
    terminal.shows("Your answer for the fixed-length code:");
    terminal.types("108\r");
    terminal.shows("[2.70 pass]");

    let chain = include_str!("../../../grader/tests/scheme/wrong/chain.scm");
    folder.write("ch2/2.69-again.scm", chain);
    terminal.shows("[2.69 fail]");
    terminal.shows("2.69-again.scm");
    terminal.press('q');
    terminal.ends_restored();
}

#[test]
fn w_shows_the_whole_trace() {
    let study = Folder::study();
    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    let mut terminal = Terminal::running(&study, "watch");
    terminal.shows("[2.69 fail]");
    terminal.press('w');
    terminal.shows("<leaf A 1> was lighter");
}

#[test]
fn a_save_during_a_run_is_not_lost_and_r_grades_again() {
    let study = Folder::study();
    let terminal = &mut Terminal::running(&study, "watch --deadline 100");
    let [running, gate] = ["running", "gate"].map(|name| study.root.join(name));
    let waits = format!(
        r#"std::fs::write({running:?}, "").unwrap(); while !std::path::Path::new({gate:?}).exists() {{}} let mut message"#
    );
    let [wrong, right] = ["ex2_67/wrong/reversed", "ex2_67/right/like_the_book"]
        .map(|name| sample(name).replace("let mut message", &waits));

    study.answer("2.67", &wrong);
    wait_until("the answer runs", || running.exists());
    study.answer("2.67", &right);
    study.write("gate", "");
    terminal.shows("[2.67 pass]");

    fs::remove_file(&running).unwrap();
    terminal.press('r');
    wait_until("the answer runs again", || running.exists());
}

#[test]
fn the_list_leads_back_to_a_pass_and_resets_only_when_told_twice() {
    let study = Folder::solved();
    let mut terminal = Terminal::running(&study, "watch 2.69");
    terminal.shows("2.67 pass  2.68 pass  [2.69 pass]");
    terminal.types("lkk\rs");
    terminal.shows("pub fn decode");
    terminal.types("ljznkzy");
    terminal.shows("2.67 todo");
    let [first, second] = ["2.67", "2.68"].map(answer_path);
    assert_eq!(
        study.read(&format!("backups/1/{first}")),
        course::file(&first)
    );
    assert_eq!(study.read(&second), course::file(&second));
}

#[rstest]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_save_leads_to_its_exercise_and_clippy_advises_after_a_pass(
    #[values(false, true)] through_cargo: bool,
) {
    let study = Folder::study();
    if through_cargo {
        study.append("crates/ex2_68/Cargo.toml", "[features]");
    }
    let terminal = Terminal::running(&study, "watch");
    terminal.shows("[2.67 todo]");
    let clumsy = "pub fn none(bits: &[Bit]) -> bool { bits.len() == 0 }";
    study.answer(
        "2.68",
        &[course::file(&answer_path("2.68")), clumsy].concat(),
    );
    terminal.shows("[2.68 pass]");
    terminal.shows("length comparison to zero");
}

#[test]
fn e_lends_the_terminal_to_the_editor() {
    let study = Folder::study();
    study.write("editor", r#"echo editing; read reply; cp right "$1""#);
    study.write("right", course::file(&answer_path("2.67")));
    let mut terminal = Terminal::running(&study, "watch");
    terminal.shows("[2.67 todo]");
    terminal.press('e');
    terminal.shows("editing");
    terminal.press('\r');
    terminal.shows("[2.67 pass]");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn ctrl_z_and_ctrl_c_are_for_the_editor() {
    let study = Folder::study();
    let editor = r#"trap 'echo interrupted' INT; trap 'echo continued' CONT
        echo editing; until read reply; do :; done; cp right "$1""#;
    study.write("editor", editor);
    study.write("right", course::file(&answer_path("2.67")));
    let mut terminal = Terminal::with_a_shell(&study);
    terminal.types("\"$PROGRAM\" watch\r");
    terminal.shows("[2.67 todo]");
    terminal.press('e');
    terminal.shows("editing");
    terminal.press('\x03');
    terminal.shows("interrupted");
    terminal.press('\x1a');
    terminal.shows("Stopped");
    terminal.types("fg\r");
    terminal.shows("continued");
    terminal.press('\r');
    terminal.shows("[2.67 pass]");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn an_editor_with_a_window_opens_beside_it() {
    let study = Folder::study();
    let until_closed = r#"cp right "$2"; while [ -e right ]; do sleep 0.1; done"#;
    study.write("editor", until_closed);
    study.write("right", course::file(&answer_path("2.67")));
    let mut terminal = Terminal::with_a_shell(&study);
    terminal.types("VISUAL='sh editor --wait' \"$PROGRAM\" watch\r");
    terminal.shows("[2.67 todo]");
    terminal.press('e');
    terminal.shows("[2.67 pass]");
}

#[test]
fn pasted_text_is_not_taken_for_keys() {
    let study = Folder::solved();
    let mut terminal = Terminal::running(&study, "watch 2.69");
    terminal.shows("[2.69 pass]");
    assert!(terminal.cells().bracketed_paste());
    terminal.types("\x1b[200~a lazy merge\x1b[201~?");
    terminal.shows("Show these keys");
    assert!(!terminal.screen().contains("Type a written answer"));
    assert!(!study.root.join("backups").exists());
}

#[test]
fn a_save_is_graded_among_many_other_changes() {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, "watch");
    terminal.shows("[2.67 todo]");
    for number in 0..1000 {
        study.write(&format!("crates/ex2_67/notes/{number}.txt"), "");
    }
    study.solve("2.67");
    terminal.shows("[2.67 pass]");
    terminal.press('q');
    terminal.ends_restored();
}

#[test]
fn every_save_shows_a_report() {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, "watch");
    terminal.types("hhhh");
    terminal.shows("There are no more");
    study.solve("2.67");
    terminal.shows("s shows the worked solution");
    let title = || terminal.screen().lines().nth(1).map(str::to_owned);
    let before = title();
    study.solve("2.67");
    wait_until("the report has a new number", || {
        title() != before && title().is_some_and(|it| it.contains("Report"))
    });
}

#[test]
#[ignore = "needs Node"]
fn it_starts_at_the_first_answer_that_does_not_pass() {
    let folder = Folder::empty();
    folder.write(
        "2.69.js",
        "function successive_merge(set) { return head(set); }",
    );
    let terminal = Terminal::running(&folder, "watch 2.69.js");
    terminal.shows("[2.69 fail]");
}

#[test]
fn a_rust_file_opens_at_the_exercise_that_it_answers() {
    let study = Folder::study();
    study.write("mine.rs", course::file(&answer_path("2.69")));
    Terminal::running(&study, "watch mine.rs").shows("[2.69 pass]");
}

#[test]
fn messages_and_marks_fit_the_screen() {
    let study = Folder::study();
    let mistaken =
        "let some_leaf_with_a_long_name: &code_tree::Leaf<S> = set.first().unwrap(); while";
    study.answer(
        "2.69",
        &course::file(&answer_path("2.69")).replacen("while", mistaken, 1),
    );
    let mut terminal = Terminal::sized(&study, "watch 2.69", (80, 60));
    terminal.press('v');
    terminal.shows("found `&Tree<S>`");
    assert!(!terminal.screen().contains('›'), "{}", terminal.screen());

    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    let terminal = Terminal::sized(&study, "watch 2.69", (60, 60));
    terminal.shows("<- ");
    let screen = terminal.screen();
    assert!(
        screen
            .lines()
            .any(|line| line.trim_start().starts_with("<- ")),
        "{screen}"
    );
}

#[rstest]
#[case(
    "watch 2.67",
    "fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S>",
    "adjoin_set"
)]
#[case("watch 2.67", "UnfinishedCode,", "fn encode")]
#[case("watch 2.70", "fn generate_huffman_tree<", "Given: ")]
#[case("watch 2.70", "fn encode<", "Given: ")]
#[case("watch 2.69 2.69.scm", "(adjoin-set tree set)", " takes ")]
fn g_shows_the_given_functions(#[case] words: &str, #[case] shown: &str, #[case] absent: &str) {
    let study = Folder::study();
    study.write("2.69.scm", "");
    let mut terminal = Terminal::sized(&study, words, (100, 90));
    terminal.press('g');
    terminal.shows(shown);
    assert!(!terminal.screen().contains(absent));
}

#[test]
fn polling_covers_an_answers_modules() {
    let study = Folder::study();
    study.write("crates/ex2_67/src/more.rs", "");
    study.answer(
        "2.67",
        &[course::file(&answer_path("2.67")), "mod more;"].concat(),
    );
    let terminal = Terminal::running(&study, "watch 2.67 --poll");
    terminal.shows("[2.67 pass]");
    study.write("crates/ex2_67/src/more.rs", "broken");
    terminal.shows("[2.67 error]");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn trouble_with_the_compiler_or_a_dependency_is_shown_until_it_is_over() {
    let (study, manifest) = (Folder::study(), "crates/ex2_67/Cargo.toml");
    study.solve("2.67");
    let mut terminal = Terminal::with_a_shell(&study);
    terminal.types("RUSTC=\"$PWD/rustc\" \"$PROGRAM\" watch\r");
    terminal.shows("could not be graded");
    crate::support::script(&study, "rustc", r#"exec rustc "$@""#);
    terminal.press('r');
    terminal.shows("[2.67 pass]");

    let before = study.read(manifest);
    study.append(manifest, "[dependencies.far]\ngit = \"file:///halftyp\"");
    terminal.shows("halftyp");
    study.write(manifest, before);
    terminal.shows("[2.67 pass]");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn it_ends_when_nothing_reads_its_output() {
    let study = Folder::study();
    let mut terminal = Terminal::with_a_shell(&study);
    terminal.types("\"$PROGRAM\" watch | head -1; echo ended with $?\r");
    terminal.shows("ended with 0");
}

#[cfg(target_os = "linux")]
#[rstest]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn ctrl_z_stops_the_answer_too(#[values("check 2.69", "watch 2.69")] command: &str) {
    let study = Folder::study();
    let id = study.root.join("id");
    let spin = format!(
        r#"std::fs::write({id:?}, format!("{{}}.", std::process::id())).unwrap(); loop {{}} while"#
    );
    study.answer(
        "2.69",
        &course::file(&answer_path("2.69")).replacen("while", &spin, 1),
    );
    let mut terminal = Terminal::running(&study, &format!("{command} --deadline 600"));
    wait_until("the answer runs", || {
        fs::read_to_string(&id).is_ok_and(|text| text.ends_with('.'))
    });
    let status = format!("/proc/{}/status", study.read("id").trim_end_matches('.'));
    let is_stopped = || fs::read_to_string(&status).unwrap().contains("(stopped)");

    terminal.interrupt("TSTP");
    wait_until("it is stopped, and the terminal restored", || {
        is_stopped() && terminal.is_restored()
    });
    wait_until("it runs again", || {
        terminal.interrupt("CONT");
        !is_stopped()
    });
    terminal.interrupt("KILL");
}

#[rstest]
fn the_terminal_is_restored_on_every_way_out(
    #[values("\x03", "\x04", "TERM", "HUP", "INT")] way: &str,
) {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, "watch");
    terminal.shows("q:quit");
    terminal.interrupt(way);
    terminal.ends_restored();
}

#[cfg(target_os = "linux")]
#[rstest]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn no_process_outlives_the_runner(
    #[values("check 2.69", "watch")] command: &str,
    #[values("\x03", "KILL")] way: &str,
) {
    let study = Folder::study();
    let ids = study.root.join("ids");
    let spawn_and_spin = format!(
        r#"let child = std::process::Command::new("sleep").arg("600").spawn().unwrap();
        std::fs::write({ids:?}, format!("{{}} {{}}.", child.id(), std::process::id())).unwrap();
        loop {{}} while"#
    );
    study.answer(
        "2.69",
        &course::file(&answer_path("2.69")).replacen("while", &spawn_and_spin, 1),
    );
    let mut terminal = Terminal::running(&study, &format!("{command} --deadline 600"));
    wait_until("the answer runs", || {
        fs::read_to_string(&ids).is_ok_and(|text| text.ends_with('.'))
    });

    terminal.interrupt(way);
    for id in study.read("ids").trim_end_matches('.').split(' ') {
        // One that is dead but not yet reaped has no command line.
        wait_until("it is gone", || {
            fs::read(format!("/proc/{id}/cmdline"))
                .unwrap_or_default()
                .is_empty()
        });
    }
}

#[test]
fn without_a_terminal_it_prints_plain_lines() {
    let study = Folder::study();
    let mut watch = study
        .command("watch")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(watch.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap)
        .inspect(|line| assert!(!line.contains(['\x1b', '\r'])));
    assert!(lines.any(|line| line.starts_with("[2.67 todo]")));
    study.write(&answer_path("2.67"), course::file(&answer_path("2.67")));
    assert!(lines.any(|line| line.starts_with("2.67 decode: pass")));
    writeln!(watch.stdin.take().unwrap(), "q").unwrap();
    assert!(watch.wait().unwrap().success());
}

#[test]
fn a_large_alphabet_gets_a_summary_on_a_terminal() {
    let folder = Folder::empty();
    folder.write(
        "words",
        (0..500).map(|n| format!("w{n} ")).collect::<String>(),
    );
    let terminal = Terminal::running(&folder, "tree --text words --by word");
    terminal.shows("entropy bound");
    terminal.shows("and 480 more symbols");
}
