//! `check`, `check-all` and `run` on Rust answers.

use std::fs;

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{
    Folder, Outcome, PROGRAM, answer_path, checkout, command, corpus_file, piped, sample,
};

#[test]
fn a_new_folder_has_nothing_passing_and_the_solutions_pass_everything() {
    let study = Folder::study();
    assert_eq!(
        study.run("check-all --json").is(1, "").verdicts(),
        "todo todo todo blocked blocked blocked"
    );
    insta::assert_snapshot!("new_folder", study.shown("check-all"));

    grader::EXERCISES
        .iter()
        .for_each(|exercise| study.solve(exercise.id));
    study
        .cargo("crates/ex2_69/src", "xtask check-all --strict")
        .is(0, "finished");
    insta::assert_snapshot!("solved_folder", study.shown("check-all"));
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn cargo_test_and_the_grader_agree() {
    let study = Folder::study();
    study.answer("2.69", &sample("ex2_69/right/mirrored"));
    study.cargo(".", "test -p ex2_69").is(0, "6 passed");
    study.cargo(".", "xtask check 2.69").is(0, "pass");
    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    let failed = study
        .cargo(".", "test -p ex2_69")
        .is(101, "The input: [(\"A\", 1), (\"B\", 1),");
    assert!(failed.out.contains("cargo xtask check 2.69") && !failed.out.contains("insta review"));
    study.cargo(".", "xtask check 2.69").is(1, "fail");
}

/// The grader's own verdict on each is tested with the corpus. 2.72's tests meet every encoder.
#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn the_snapshot_tests_pass_every_right_answer() {
    let study = Folder::solved();
    let answers_to = |name: String| {
        let files =
            fs::read_dir(checkout().join(format!("crates/grader/tests/answers/{name}/right")))
                .unwrap();
        let stems = files.map(|file| {
            file.unwrap()
                .path()
                .file_stem()
                .unwrap()
                .display()
                .to_string()
        });
        stems
            .map(|stem| sample(&format!("{name}/right/{stem}")))
            .collect::<Vec<_>>()
    };
    // Which orders are right in 2.72 depends on the answer to 2.68, but the textbook's always are.
    study.answer("2.72", &sample("ex2_72/right/worst_case"));
    let answers: Vec<_> = grader::EXERCISES[..5]
        .iter()
        .map(|e| (e.id, answers_to(e.crate_name())))
        .collect();
    for round in 0..answers.iter().map(|(_, all)| all.len()).max().unwrap() {
        let mut words = "test --test book --package ex2_72".to_owned();
        for (id, all) in answers.iter().filter(|(_, all)| round < all.len()) {
            study.answer(id, &all[round]);
            words += &format!(" --package ex{}", id.replace('.', "_"));
        }
        study.cargo(".", &words).is(0, "passed");
    }
    study.run("check-all").is(0, "finished");
}

#[rstest]
#[case::chain("2.69", "ex2_69/wrong/chain")]
#[case::lost_leaf("2.69", "ex2_69/wrong/drops_three")]
#[case::left_is_leaf("2.68", "ex2_68/wrong/left_is_leaf")]
#[case::panic("2.68", "ex2_68/wrong/panics_for_absent")]
#[case::notes("2.67", "ex2_67/right/like_the_book")]
#[case::textbook_orders("2.72", "ex2_72/right/worst_case")]
#[case::wrong_orders("2.72", "ex2_72/wrong/levels_only")]
fn whole_reports(#[case] id: &str, #[case] answer: &str) {
    let folder = Folder::empty();
    folder.write("mine.rs", corpus_file(answer));
    insta::assert_snapshot!(
        answer.replace('/', "_"),
        folder.shown(&format!("check {id} mine.rs"))
    );
}

#[rstest]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn only_a_named_file_may_leave_out_the_given_function(
    #[values("ex2_68/right/recursive", "ex2_69/right/heap")] answer: &str,
    #[values(false, true)] through_cargo: bool,
) {
    let (study, name) = (Folder::study(), &answer[..6]);
    if through_cargo {
        study.append(&format!("crates/{name}/Cargo.toml"), "[features]");
    }
    let alone = corpus_file(answer);
    study.write(
        "mine.rs",
        alone.clone() + "fn encode() {} // pub fn generate_huffman_tree(",
    );
    let passed = study.run(&format!("check {name} mine.rs")).is(0, "pass");
    assert!(!passed.out.contains("the given encode") && !passed.out.contains("the given generate"));
    study.answer(name, &alone);
    study
        .run(&format!("check {name}"))
        .is(1, "To restore the given function");
}

#[test]
fn json_has_the_promised_fields() {
    let folder = Folder::empty();
    folder.write("mine.rs", corpus_file("ex2_69/wrong/chain"));
    let json = folder.run("check 2.69 mine.rs --json").is(1, "").json();
    let (exercise, check) = (&json["exercises"][0], &json["exercises"][0]["checks"][0]);
    assert_eq!(
        serde_json::json!([
            json["version"],
            exercise["id"],
            exercise["verdict"],
            exercise["notes"],
            check["name"],
            check["passed"],
            check["input"]
        ]),
        serde_json::json!([
            1,
            "2.69",
            "fail",
            [],
            "optimal cost",
            false,
            "((A 1) (B 1) (C 1) (D 1))"
        ])
    );
    assert!(check["message"].as_str().unwrap().contains("yours: 9 bits"));
    assert!(
        check["steps"][1]
            .as_str()
            .unwrap()
            .ends_with("<- <leaf A 1> was lighter")
    );
}

#[test]
fn a_traced_call_names_its_file_from_the_current_folder() {
    let study = Folder::study();
    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    let within = study.root.join("crates/ex2_67");
    let json = Outcome::of(command(PROGRAM, &within, &["check", "2.69", "--json"]), "").json();
    let call = &json["exercises"][0]["checks"][0]["trace"][1];
    let source = fs::read_to_string(within.join(call["file"].as_str().unwrap())).unwrap();
    let line = source
        .lines()
        .nth(call["line"].as_u64().unwrap() as usize - 1)
        .unwrap();
    assert!(line.contains(call["call"].as_str().unwrap()) && call["wrong"] == true);
    assert_eq!(call["text"], "<tree D C 2> and <leaf B 1>");
}

#[test]
fn a_warning_comes_after_the_cause_and_before_the_drawing() {
    let folder = Folder::empty();
    folder.write("a.rs", corpus_file("ex2_69/wrong/chain") + "fn unused() {}");
    let shown = folder.shown("check 2.69 a.rs");
    let parts = [
        "not optimal",
        "a chain",
        "compiler warns",
        "yours:",
        "siblings",
        "went wrong, with",
        "To see every step",
    ];
    assert!(
        parts.map(|part| shown.rfind(part).unwrap()).is_sorted(),
        "{shown}"
    );
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn the_songs_lengths_are_held_back_until_they_are_found() {
    let study = Folder::study();
    study.solve("2.68");
    study.solve("2.69");
    let shown = study
        .run("run 2.70")
        .is(0, "huffman_bits is not written yet")
        .out;
    let (_, shown) = shown.split_once("\n\n").unwrap();
    assert!(shown.contains("11111 1100 11110") && !shown.contains("84") && !shown.contains("108"));
    study.answer("2.70", &sample("ex2_70/wrong/eight_bits"));
    assert!(
        !study
            .run("run 2.70")
            .is(0, "gives 288")
            .out
            .contains("against")
    );
}

#[test]
fn all_five_verdicts_and_strictness() {
    let study = Folder::study();
    study.answer("2.67", "fn broken(");
    study.answer("2.68", &sample("ex2_68/right/careless_at_a_leaf"));
    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    assert_eq!(
        study.run("check-all --json").verdicts(),
        "error pass fail blocked blocked todo"
    );
    study.run("check 2.70").is(1, "It builds on 2.69");
    study.run("check 2.68 --strict").is(1, "one-leaf tree");
    assert_eq!(study.run("check 2.72 --strict --json").verdicts(), "todo");
}

#[rstest]
#[case::emptied("crates/ex2_67/tests/book.rs", "", "No test ran")]
#[case::ignored(
    "crates/ex2_67/tests/book.rs",
    "#[test] #[ignore] fn a() {}",
    "a: ignored"
)]
#[case::cut_short(
    "crates/ex2_67/tests/book.rs",
    "#[test] fn a() { std::process::exit(0) }",
    "ended the process"
)]
#[case::other_snapshot(
    "crates/ex2_67/tests/snapshots/book__sample_message.snap",
    "---\nsource: x\n---\nB\n",
    "the_sample_message: FAILED"
)]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn tests_that_did_not_really_pass_are_noticed(
    #[case] file: &str,
    #[case] text: &str,
    #[case] reason: &str,
) {
    let study = Folder::study();
    study.solve("2.67");
    study.write(file, text);
    study.write(
        ".config/insta.yaml",
        "behavior: {update: always, force_pass: true}",
    );
    let mut check_all = study.command("check-all --json");
    check_all.envs([
        ("INSTA_UPDATE", "always"),
        ("INSTA_FORCE_PASS", "1"),
        ("INSTA_FORCE_UPDATE", "1"),
    ]);
    assert!(
        Outcome::of(check_all, "")
            .is(1, reason)
            .verdicts()
            .starts_with("fail")
    );
    assert_eq!(study.read(file), text);
}

/// The worked solutions' exact trees, which the exercises' own tests leave free.
#[rstest]
fn run_shows_the_books_examples(
    #[values("2.67", "2.68", "2.69", "2.70", "2.71", "2.72")] id: &str,
) {
    let shown = Outcome::of(command(PROGRAM, &checkout(), &["run", id]), "")
        .is(0, "The worked solutions in");
    insta::assert_snapshot!(format!("run_{id}"), shown.out.split_once("\n\n").unwrap().1);
}

#[test]
fn run_needs_only_the_earlier_answers() {
    let study = Folder::study();
    study.run("run 2.71").is(1, "crates/ex2_69/src/lib.rs:");
    study.solve("2.69");
    study.run("run 2.71").is(0, "For n = 10");
}

#[test]
fn run_shows_what_the_answer_prints() {
    let study = Folder::study();
    study.answer("2.68", &sample("ex2_68/right/chatty"));
    study.run("run 2.68").is(0, "printed:\n\n  │ refusal \"A\"");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn formulas_and_orders_are_held_back_until_they_are_found() {
    let study = Folder::study();
    study.solve("2.68");
    study.solve("2.69");
    study.answer("2.71", &sample("ex2_71/wrong/n_bits"));
    assert!(!study.run("run 2.72").is(0, "819").out.contains('Θ'));
    for words in ["run 2.71", "check 2.71"] {
        let shown = study.shown(words);
        assert!(shown.contains("─┬─") && !shown.contains("takes"), "{shown}");
    }
    study.answer("2.72", &sample("ex2_72/wrong/logarithm"));
    assert!(!study.run("check 2.72").is(1, "819").out.contains("Θ(n"));

    study.solve("2.71");
    study.solve("2.72");
    study.run("run 2.71").is(0, "1 and n - 1");
    study.run("run 2.72").is(0, "819   Θ(n²)");
}

/// The snapshot tests count for themselves, and have to come to the same verdict.
#[rstest]
#[case::hashed(sample("ex2_68/right/hash_table"), "Linear", "Linear", "pass")]
#[case::ordered(sample("ex2_68/right/hash_table").replace("HashMap", "BTreeMap").replace("+ Hash", "+ Ord"), "Linearithmic", "Linearithmic", "pass")]
#[case::unseen(sample("ex2_68/right/table_of_texts"), "Constant", "Constant", "fail")]
#[case::unseen_textbook(sample("ex2_68/right/table_of_texts"), "Linear", "Quadratic", "pass")]
#[case::levels_are_work(sample("ex2_68/right/by_position"), "Linear", "Constant", "fail")]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn the_orders_are_those_of_the_learners_encoder(
    #[case] encoder: String,
    #[case] most: &str,
    #[case] least: &str,
    #[case] verdict: &str,
) {
    let study = Folder::study();
    study.answer("2.68", &encoder);
    let orders = sample("ex2_72/right/on_the_mirror").replace("Growth::Quadratic", "LEAST");
    let orders = orders
        .replace("Constant", most)
        .replace("LEAST", &format!("Growth::{least}"));
    study.answer("2.72", &orders);
    // A hash table's counts vary from run to run.
    for _ in 0..if encoder.contains("+ Hash") { 10 } else { 1 } {
        assert_eq!(study.run("check 2.72 --json").verdicts(), verdict);
    }
    study
        .cargo(".", "test -p ex2_72")
        .is(if verdict == "pass" { 0 } else { 101 }, "");
}

#[rstest]
fn an_exercise_has_many_spellings(#[values("2.69", "2_69", "2-69", "ex2_69", "69")] name: &str) {
    piped(&["solution", name, "--force"], "").is(0, "fn successive_merge");
}

#[rstest]
#[case("check 2.96", "choose from 2.67, 2.68, 2.69, 2.70, 2.71, 2.72")]
#[case("chekc", "the commands are start, watch, list")]
#[case("check 2.69", "not a study folder")]
#[case("check 2.69 nowhere.rs", "cannot read nowhere.rs")]
#[case("check 2.69 --deadline 0", "from 0.1 to 86400")]
#[case("check-all .", "has no files with answers")]
fn what_cannot_be_done_exits_with_2(#[case] words: &str, #[case] remedy: &str) {
    assert_eq!(Folder::empty().run(words).is(2, remedy).out, "");
}

#[test]
fn a_missing_compiler_is_no_verdict() {
    let study = Folder::study();
    let mut check = study.command("check 2.69");
    check.env("PATH", "").env_remove("RUSTC");
    Outcome::of(check, "").is(2, "need Rust installed");
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_checkout_tests_only_the_answers_that_compile() {
    let folder = Folder::solved();
    std::fs::remove_file(folder.root.join("sicp-huffman.toml")).unwrap();
    folder.write(
        "crates/sicp-huffman/Cargo.toml",
        "[package]\nname = \"sicp-huffman\"",
    );
    folder.write("crates/sicp-huffman/src/lib.rs", "");
    folder.share_built_support("target/sicp-huffman");
    folder.answer("2.69", "not Rust");
    let outcome = folder.run("check-all").is(1, "The worked solutions");
    assert_eq!(outcome.out.matches("tests ran").count(), 3);
    assert_eq!(
        folder.run("check-all --json").verdicts(),
        "pass pass error blocked blocked pass"
    );
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn an_older_file_that_is_moved_into_place_is_what_is_tested() {
    let study = Folder::study();
    let (answer, right) = (answer_path("2.67"), course::file(&answer_path("2.67")));
    study.write("older.rs", right);
    study.answer(
        "2.67",
        &right.replace("message.push(", "message.insert(0, "),
    );
    assert!(study.run("check-all --json").verdicts().starts_with("fail"));
    std::fs::rename(study.root.join("older.rs"), study.root.join(answer)).unwrap();
    assert!(study.run("check-all --json").verdicts().starts_with("pass"));
}
