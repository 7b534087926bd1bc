//! The answers in `witness/` log their true state as they run. They are mutated, and nothing in a
//! report may contradict that log.

use std::collections::HashMap;
use std::fs;
use std::time::Duration;

use grader::{Answers, Check, Settings, TracedCall};
use pretty_assertions::assert_eq;
use rstest::rstest;

type Mutations = &'static [(&'static str, &'static str)];

const MUTANTS: usize = 8;

#[rstest]
#[case::decode("2.67.rs", &[
    ("here = tree;", ""),
    ("choose_branch(bit,", "choose_branch(Bit::One,"),
    ("message.push(", "message.insert(0, "),
    ("in bits {", "in bits.iter().skip(1) {"),
    ("in bits {", "in bits { here = tree;"),
])]
#[case::encode("2.68.rs", &[
    ("{ left } else { right }", "{ left } else { left }"),
    ("{ left } else { right }", "{ right } else { left }"),
    ("{ left } else { right }", "{ left } else { here }"),
    ("bits.push(", "bits.insert(0, "),
    ("{ Bit::Zero } else", "{ Bit::One } else"),
    ("[0] == *symbol", "[0] == *symbol || true"),
])]
#[case::merge("2.69.rs", &[
    ("set = adjoin_set(merged, set)", "set.push(merged)"),
    ("set = adjoin_set(merged, set)", "set.insert(0, merged)"),
    ("b = set.remove(0)", "b = set.pop()?"),
    ("a = set.remove(0)", "a = set.swap_remove(0)"),
    ("(a, b)", "(a.clone(), a)"),
    ("set.len() > 1", "set.len() > 2"),
    ("set.len() > 1", "set.len() > 0"),
])]
#[ignore = "needs Guile"]
#[case::scheme("2.69.scm", &[
    ("(adjoin-set merged (cddr set))", "(cons merged (cddr set))"),
    ("(adjoin-set merged (cddr set))", "(append (cddr set) (list merged))"),
    ("(right (cadr set))", "(right (car set))"),
    ("(right (cadr set))", "(right (last set))"),
    ("(successive-merge next)", "(successive-merge (reverse next))"),
])]
#[ignore = "needs Node"]
#[case::javascript("2.68.js", &[
    ("? left : right", "? left : left"),
    ("? left : right", "? right : left"),
    ("bits.push", "bits.unshift"),
    ("? 0 : 1", "? 1 : 0"),
    ("=== symbol ?", "!== 0 ?"),
])]
fn no_report_contradicts_the_log(#[case] file: &str, #[case] mutations: Mutations) {
    let mut rng = fastrand::Rng::with_seed(234);
    let (mut calls_checked, mut values_checked) = (0, 0);
    for round in 0..MUTANTS {
        let folder = tempfile::tempdir().unwrap();
        let (path, log) = (folder.path().join(file), folder.path().join(".log"));
        let mut source = fs::read_to_string(format!("tests/witness/{file}.txt")).unwrap();
        // Each mutation on its own, and then pairs of them.
        let chosen = mutations
            .get(round)
            .map_or_else(|| rng.choose_multiple(mutations, 2), |one| vec![one]);
        for (old, new) in chosen {
            source = source.replace(old, new);
        }
        fs::write(
            &path,
            source.replace("@LOG@", &log.display().to_string().replace('\\', "/")),
        )
        .unwrap();
        fs::write(&log, "").unwrap();

        let mut settings = Settings::default();
        settings.deadline = Duration::from_secs(1);
        let cache = format!("{}/grader-cache", env!("CARGO_TARGET_TMPDIR"));
        let answers = Answers::open(&path, cache.as_ref(), &settings).unwrap();
        let report = answers.grade(file[..4].parse().unwrap()).unwrap();
        let failure = report
            .failure()
            .unwrap_or_else(|| panic!("{source}\n{report:#?}"));

        for call in &failure.trace {
            let text = fs::read_to_string(&call.file).unwrap();
            let line = text.lines().nth(call.line - 1).unwrap();
            assert!(line.contains(&call.call), "{call:?} is not on {line}");
        }
        let log = fs::read_to_string(log).unwrap();
        let mut runs = log
            .split("input")
            .map(|run| run.lines().map(str::trim).collect::<Vec<_>>());
        let checked = runs.find_map(|run| {
            count_agreeing_values(failure, &source, &run).filter(|_| agrees(failure, &run))
        });
        values_checked += checked.unwrap_or_else(|| panic!("{source}\n{}", failure.message));
        assert_view_shows_the_run(failure, &source);
        calls_checked += failure.trace.len();
    }
    assert!(calls_checked > MUTANTS && values_checked > MUTANTS);
}

/// The view has the source unaltered, and only values and a mark that the checked lines have.
fn assert_view_shows_the_run(failure: &Check, source: &str) {
    let view = failure.view.as_ref().unwrap();
    for line in &view.lines {
        let written = source.lines().nth(line.line - 1).unwrap();
        assert!(
            line.source == written || written.contains("@LOG@"),
            "{view}"
        );
        for value in &line.values {
            // A function's arguments are recorded at the line that calls it.
            let mut ran = failure
                .lines
                .iter()
                .filter(|it| it.line == line.line || it.calls.is_some());
            assert!(
                ran.any(|it| value.text.contains(&it.text) && value.mark == it.mark),
                "{value:?}\n{view}"
            );
        }
    }
    let marks = failure.lines.iter().filter(|it| it.wrong).count();
    assert_eq!(failure.message.matches("<-").count(), marks);
}

/// Replays the report's lines beside the log of one run. Wherever the answer logs the name of a
/// variable's tree or set, the last value that the lines showed for that variable has to have that
/// name. Returns the number of values that were compared, or `None` if one of them differs.
fn count_agreeing_values(failure: &Check, source: &str, run: &[&str]) -> Option<usize> {
    let code_at = |number: usize| source.lines().nth(number - 1).unwrap().trim();
    let is_in_the_answer = |number: usize| {
        let is_heading = |line: &&str| !line.starts_with([' ', '}']) && !line.is_empty();
        let heading = source.lines().take(number).filter(is_heading).last();
        !heading.is_some_and(|it| it.contains("log") || it.contains("name"))
    };
    let (mut shown, mut log, mut compared) = (HashMap::new(), run.iter(), 0);
    for line in &failure.lines {
        let code = code_at(line.line);
        let enters_log = line.code.contains("log")
            && ["line = ", "words = "]
                .iter()
                .any(|it| line.text.starts_with(it));
        if enters_log {
            let Some(logged) = log.next() else { break };
            let variables = logged_variables(code);
            let values: Option<Vec<&Vec<String>>> =
                variables.iter().map(|name| shown.get(name)).collect();
            let expected: Vec<String> = values?.into_iter().flatten().cloned().collect();
            if !variables.is_empty() && !logged.ends_with(&expected.join(" ")) {
                return None;
            }
            compared += variables.len();
        } else if is_in_the_answer(line.line) && !code.contains("log") {
            shown.extend(bindings(&line.text).map(|(name, value)| (name, names(value))));
        }
    }
    Some(compared)
}

/// Returns `["left", "right"]` for a line that logs `name(&left)` and `(name right)`.
fn logged_variables(code: &str) -> Vec<&str> {
    let words: Vec<&str> = code
        .split(|it: char| !it.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let arguments = words
        .windows(2)
        .filter(|pair| ["name", "names"].contains(&pair[0]));
    arguments.map(|pair| pair[1]).collect()
}

/// Splits `a = <leaf A 1>, set = [<leaf B 1>]` into each variable's name and the text of its value.
fn bindings(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let parts: Vec<&str> = text.split(" = ").collect();
    (1..parts.len()).map(move |index| (parts[index - 1].rsplit(' ').next().unwrap(), parts[index]))
}

/// Whether this is the log of a run that the report describes truly. A log ends after 60 lines.
fn agrees(failure: &Check, run: &[&str]) -> bool {
    let is_call = |line: &&str| {
        !["set", "bits", ""].contains(&first_word(line)) && line.starts_with(char::is_lowercase)
    };
    let logged: Vec<_> = run.iter().copied().filter(is_call).collect();
    let traced: Vec<_> = failure.trace.iter().filter_map(as_logged).collect();
    let is_whole = run.len() < 60;
    let calls_agree = traced.iter().zip(&logged).all(|(a, b)| a == b)
        && (!is_whole || traced.len() == logged.len());

    let mut sets = failure
        .trace
        .iter()
        .filter(|call| call.call.starts_with("adjoin"))
        .take(10);
    let sets_agree = sets.all(|call| {
        let (_, set) = call.text.split_once(" gives ").unwrap();
        run.contains(&&*format!("set {}", names(set).join(" ")))
    });
    let bits = failure.message.split_once("In this tree your bits ");
    let bits_agree =
        bits.is_none_or(|(_, rest)| run.contains(&&*format!("bits {}", first_word(rest))));
    calls_agree && sets_agree && bits_agree && mark_agrees(failure, &logged)
}

/// A tree that is called lighter was lighter, and had not been merged before the marked call.
fn mark_agrees(failure: &Check, logged: &[&str]) -> bool {
    let marked = failure
        .steps
        .iter()
        .find_map(|step| step.split_once("<- ")?.1.strip_suffix(" was lighter"));
    let (Some(lighter), Some(wrong)) = (marked, failure.trace.iter().find(|call| call.wrong))
    else {
        return true;
    };
    let words: Vec<_> = failure
        .input
        .as_deref()
        .unwrap()
        .split(['(', ')', ' '])
        .filter(|word| !word.is_empty())
        .collect();
    let weight = |name: &str| -> u64 {
        let pairs = words.chunks(2).filter(|pair| name.contains(pair[0]));
        pairs.map(|pair| pair[1].parse::<u64>().unwrap()).sum()
    };
    let (lighter, wrong) = (names(lighter).remove(0), as_logged(wrong).unwrap());
    let mut earlier = logged
        .iter()
        .take_while(|line| **line != wrong)
        .filter(|line| line.starts_with("make"));
    let was_merged = earlier.any(|line| line.split(' ').any(|name| name == lighter));
    !was_merged
        && wrong
            .split(' ')
            .skip(1)
            .any(|name| weight(name) > weight(&lighter))
}

/// As the answers log it, if they do.
fn as_logged(call: &TracedCall) -> Option<String> {
    let function = call.call.replace('_', "-");
    let arguments = names(call.text.split(" gives ").next().unwrap()).join(" ");
    (!["adjoin-set", "encode-symbol"].contains(&&*function))
        .then(|| format!("{function} {arguments}"))
}

/// `["CB", "A"]` for `<tree C B 2> and <leaf A 1>`.
fn names(text: &str) -> Vec<String> {
    let (mut names, mut is_in_tree) = (Vec::<String>::new(), false);
    for character in text.chars() {
        match (character, names.last_mut()) {
            ('<', _) => names.push(String::new()),
            ('A'..='Z', Some(name)) if is_in_tree => name.push(character),
            ('A'..='Z', _) => names.push(character.into()),
            _ => {}
        }
        is_in_tree = character == '<' || (is_in_tree && character != '>');
    }
    names
}

fn first_word(text: &str) -> &str {
    text.split(' ').next().unwrap()
}
