//! JavaScript answers. These need Node: `cargo test -- --ignored`.

mod folders;

use std::path::{Path, PathBuf};
use std::process::Command;

use folders::{folder_of, words};
use grader::{Answers, Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

const MERGE: &str = "function successive_merge(set) {
    const rest = tail(set);
    return is_null(rest) ? head(set) : successive_merge(adjoin_set(make_code_tree(head(set), head(rest)), tail(rest)));
}\n";
const ENCODE: &str = "function encode_symbol(symbol, tree) {
    if (member(symbol, symbols(tree)) === null) throw new Error('absent');
    if (is_leaf(tree)) return null;
    const bit = member(symbol, symbols(left_branch(tree))) === null ? 1 : 0;
    return pair(bit, encode_symbol(symbol, choose_branch(bit, tree)));
}\n";

const DECODE_ARRAYS: &str = "function decode(bits, tree) {
    const message = [];
    let node = tree;
    for (const bit of bits) {
        node = choose_branch(bit, node);
        if (is_leaf(node)) { message.push(symbol_leaf(node)); node = tree; }
    }
    return message;
}";

fn open(path: &Path) -> Answers {
    Answers::open(
        path,
        env!("CARGO_TARGET_TMPDIR").as_ref(),
        &Settings::default(),
    )
    .unwrap()
}

fn grade(id: &str, path: &Path) -> Report {
    open(path).report(id.parse().unwrap()).unwrap()
}

fn grade_files(id: &str, files: &[(&str, &str)]) -> Report {
    grade(id, &folder_of(files).path().join(files[0].0))
}

#[rstest]
#[ignore = "needs Node"]
fn right_answers_pass(#[files("tests/javascript/right/*")] file: PathBuf) {
    let report = grade(&file.file_name().unwrap().to_str().unwrap()[..4], &file);
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[test]
#[ignore = "needs Node"]
fn an_import_that_the_other_file_lacks_is_not_defined() {
    let answer = format!("const {{ rest_of }} = require('./lib.js');\n{MERGE}");
    let answer = answer.replace("tail(set)", "rest_of(set)");
    let report = grade_files("2.69", &[("a.js", &answer), ("lib.js", "exports.x = 1;")]);
    assert!(words(&report).contains("rest_of is not defined"));
}

#[rstest]
#[case("2.68", ENCODE.replace("throw", "return"), "no-error-for-absent", "gave Error: absent (returned; write throw before it)")]
#[case("2.68", ENCODE.replace("return null", "return"), "wrong-kind-of-result", "gave [0, undefined]")]
#[case("2.68", ENCODE.replace("pair(bit,", "bit("), "not-a-procedure", "a.js, line 5, in encode_symbol: a value was called")]
#[case("2.68", ENCODE.replace("choose_branch(bit, tree)", "tree"), "does-not-end", "overflowed the stack")]
#[case("2.68", ENCODE.replace("is_leaf(tree)", "tree.parent.is_leaf"), "undefined-value", "tree = <tree A B>")]
#[case("2.69", MERGE.replace("adjoin_set", "pair"), "chain", r#"for list(list("A", 1), list("B", 1),"#)]
#[case("2.69", MERGE.replace("? head(set)", "? set"), "list-result", "gave list(<leaf A 1>)")]
#[case("2.69", MERGE.replace("return ", ""), "returns-nothing", "ends without a return")]
#[case("2.69", MERGE.replace("tail(rest)", "rest"), "doubles-leaves", "<- A is in both")]
#[case("2.69", MERGE.replace("const", "while (length(set) > 2); const"), "does-not-end", "did not finish in time")]
#[case("2.69", MERGE.replace("const", "process.exit(0); const"), "ends-the-process", "exit code 0")]
#[ignore = "needs Node"]
fn wrong_answers_get_a_trace_and_a_cause(
    #[case] id: &str,
    #[case] text: String,
    #[case] cause: &str,
    #[case] expected: &str,
) {
    let report = grade_files(id, &[("a.js", &text)]);
    let failure = report.failure().expect("it should fail");
    let message = failure
        .message
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert_eq!(failure.misconception.as_deref(), Some(cause), "{message}");
    assert!(
        message.contains(expected)
            && (cause == "ends-the-process" || message.contains(": 1 function ")),
        "{message}"
    );
}

#[test]
#[ignore = "needs Node"]
fn calls_have_the_files_own_names_though_two_are_one_function() {
    let own =
        "const second = (node) => head(tail(node)), leftBranch = second, symbolLeaf = second;\n";
    let text = own.to_owned()
        + &ENCODE
            .replace("left_branch", "leftBranch")
            .replace("? 1 : 0", "? 0 : 1");
    let trace = grade_files("2.68", &[("a.js", &text)])
        .checks
        .remove(0)
        .trace;
    let calls: Vec<_> = trace.iter().map(|call| (&*call.call, call.line)).collect();
    assert_eq!(
        calls[..4],
        [
            ("encode_symbol", 2),
            ("symbols", 3),
            ("leftBranch", 5),
            ("symbols", 5)
        ]
    );
}

#[rstest]
#[case::empty(String::new(), Verdict::Todo, "const successive_merge = your_name;")]
#[case::syntax(MERGE.replace("? head", "head"), Verdict::Error, "a.js, line 3: syntax error")]
#[case::unclosed(format!("\n{}", MERGE.replace('}', "")), Verdict::Error, "a.js, line 2: what is opened here is never closed")]
#[case::closed_early(MERGE.replace("tail(set);", "tail(set); }"), Verdict::Error, "line 4: this } has no opening bracket")]
#[case::undefined(MERGE.replace("adjoin_set", "insert"), Verdict::Error, "insert is not defined")]
#[case::no_package(format!("const {{ insert }} = require('nowhere');{}", MERGE.replace("adjoin_set", "insert")), Verdict::Error, "the package \"nowhere\" is not installed")]
#[case::empty_body("function successive_merge(set) {}".to_owned(), Verdict::Todo, "is not written yet")]
#[case::nested(format!("(() => {{ {MERGE} }})();"), Verdict::Error, "is nested in the code at")]
#[case::method(format!("const huffman = {{ {} }};", MERGE.replace("function ", "").replace(": succ", ": huffman.succ")), Verdict::Error, "is nested in the code at")]
#[case::method_of_a_class(format!("class Huffman {{ {} }}", MERGE.replace("function ", "").replace(": succ", ": this.succ")), Verdict::Error, "is nested in the code at")]
#[case::strict_file(format!("'use strict';{}", MERGE.replace("const ", "")), Verdict::Error, "rest is not defined")]
#[case::endless_value(format!("const join = (() => {{ for (;;); }})();{}", MERGE.replace("make_code_tree", "join")), Verdict::Error, "line 1 could not be evaluated: it did not finish")]
#[case::weights_in_an_object(format!("const make_leaf_set = (table) => list(...Object.entries(table).map((entry) => make_leaf(...entry)));{MERGE}"), Verdict::Error, "did not return leaves")]
#[case::promise(format!("async {MERGE}"), Verdict::Error, "is async or a generator")]
#[case::thrown_in_an_expression(MERGE.replace("? head(set)", "? throw 1"), Verdict::Error, "use an if statement")]
#[case::strict_module(format!("export {}", MERGE.replace("const ", "")), Verdict::Error, "rest is not defined")]
#[case::constant(format!("const count = 0;{}", MERGE.replace("const", "count++; const")), Verdict::Fail, "Assignment to constant")]
#[case::skipped_setup(format!("const joins = [];\njoins.push(make_code_tree);{}", MERGE.replace("make_code_tree", "joins[0]")), Verdict::Error, "line 2: only definitions are evaluated")]
#[case::object_literals(MERGE.replace("adjoin_set(make_code_tree(head(set), head(rest)),", "pair({ weight: set[0].weight },"), Verdict::Error, "const make_leaf = (symbol, weight) =>")]
#[case::wrong_selector(format!("const weight_leaf = (leaf) => leaf[1][0];{MERGE}"), Verdict::Error, "line 1), for the leaf A of weight 1, returned")]
#[case::more_arguments(MERGE.replace("(set) {", "(set, join) {").replace("make_code_tree", "join"), Verdict::Error, "takes 2 arguments")]
#[case::lost_import(format!("import {{ pair }} from './gone.js';{}", MERGE.replace("adjoin_set", "pair")), Verdict::Error, "\"./gone.js\", which was not found")]
#[ignore = "needs Node"]
fn what_cannot_be_judged_says_why(
    #[case] text: String,
    #[case] verdict: Verdict,
    #[case] reason: &str,
) {
    let report = grade_files("2.69", &[("a.js", &text)]);
    assert_eq!(report.verdict, verdict, "{}", words(&report));
    assert!(words(&report).contains(reason), "{}", words(&report));
}

#[rstest]
#[case::renamed(
    "import { both as join } from './lib/trees.mjs';",
    "lib/trees.mjs",
    "export const both = (a, b) => make_code_tree(a, b);"
)]
#[case::default(
    "import join from './trees';",
    "trees.js",
    "export default (a, b) => make_code_tree(a, b);"
)]
#[case::namespace(
    "import * as all from './lib'; const join = all.both;",
    "lib/index.js",
    "export { make_code_tree as both } from 'sicp';"
)]
#[case::required(
    "const { both: join } = require('./trees');",
    "trees.js",
    "module.exports = { both(a, b) { return make_code_tree(a, b); } };"
)]
#[case::circular(
    "const join = require('./trees');",
    "trees.js",
    "require('./a'); module.exports = (a, b) => make_code_tree(a, b);"
)]
#[case::package(
    "const join = require('flip')(make_code_tree);",
    "node_modules/flip/index.js",
    "module.exports = (f) => (a, b) => f(b, a);"
)]
#[case::esm_package(
    "import { flip } from 'flip'; const join = flip(make_code_tree);",
    "node_modules/flip/main.mjs",
    "export const flip = (f) => (a, b) => f(b, a);"
)]
#[ignore = "needs Node"]
fn imports_are_followed(#[case] import: &str, #[case] name: &str, #[case] text: &str) {
    let answer = format!("{import}\n{}", MERGE.replace("make_code_tree", "join"));
    let manifest = (
        "node_modules/flip/package.json",
        r#"{"exports": {"import": "./main.mjs", "require": "./index.js"}}"#,
    );
    let report = grade_files("2.69", &[("a.js", &answer), (name, text), manifest]);
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[test]
#[ignore = "needs Node"]
fn typescript_runs_where_node_can_strip_it() {
    let can_strip = Command::new("node")
        .args(["-p", "!!process.features.typescript"])
        .output()
        .unwrap();
    let typed = format!(
        "type Set = any;\n{}",
        MERGE.replace("(set) {", "(set: Set): unknown {")
    );
    let fenced = format!("```ts\n{typed}```\n");
    let unclosed = format!("{typed}display(1;");
    // CI sets this for its run on a newer Node.
    let is_expected = std::env::var_os("EXPECT_TYPESCRIPT").is_some();
    for (file, on_a_newer_node) in [
        (("a.ts", &*typed), Verdict::Pass),
        (("a.md", &fenced), Verdict::Pass),
        (("a.ts", &unclosed), Verdict::Error),
    ] {
        let report = grade_files("2.69", &[file]);
        let said = words(&report);
        if is_expected || can_strip.stdout.starts_with(b"true") {
            assert_eq!(report.verdict, on_a_newer_node, "{said}");
        } else {
            assert!(said.contains("Install Node 22"), "{said}");
        }
        assert_eq!(
            report.verdict == Verdict::Error,
            said.contains("name the .js file")
        );
    }
}

#[rstest]
#[case::two_fences("2.69", "a.md", format!("```js\nconst one = head;\n```\n```js\nconst two = tail;\n```\n```js\n{}```", MERGE.replace("head", "one").replace("tail", "two")))]
#[case::added_method("2.69", "a.js", format!("Array.prototype.rest = function () {{ return this[1]; }};\n{}", MERGE.replace("tail(set)", "set.rest()")))]
#[case::late_use_strict("2.69", "a.js", format!("let title;\n'use strict';\n{}", MERGE.replace("const ", "")))]
#[case::decode_of_arrays("2.67", "a.js", DECODE_ARRAYS.to_owned())]
#[ignore = "needs Node"]
fn answers_run_as_they_are_written(#[case] id: &str, #[case] name: &str, #[case] text: String) {
    let report = grade_files(id, &[(name, &text)]);
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[rstest]
#[case("a.size - b.size", Verdict::Pass)]
#[case("b.size - a.size", Verdict::Fail)]
#[ignore = "needs Node"]
fn the_adapter_that_an_error_asks_for_gets_a_verdict(
    #[case] order: &str,
    #[case] verdict: Verdict,
) {
    let answer = format!(
        "function successive_merge(set) {{
            const [left, right, ...rest] = set.sort((a, b) => {order});
            return right ? successive_merge([{{ left, right, size: left.size + right.size }}, ...rest]) : left;
        }}"
    );
    let adapter = "
        const make_leaf = (name, size) => ({ name, size });
        const make_code_tree = (left, right) => ({ left, right, size: left.size + right.size });
        const is_leaf = (tree) => !tree.left, symbol_leaf = (leaf) => leaf.name;
        const weight = (tree) => tree.size, weight_leaf = weight;
        const left_branch = (tree) => tree.left, right_branch = (tree) => tree.right;";
    let verdicts = ["", adapter]
        .map(|added| grade_files("2.69", &[("a.js", &(answer.clone() + added))]).verdict);
    assert_eq!(verdicts, [Verdict::Error, verdict]);
}

#[test]
#[ignore = "needs Node"]
fn a_wrong_answer_over_arrays_is_given_arrays() {
    let report = grade_files(
        "2.67",
        &[("a.js", &DECODE_ARRAYS.replace("push", "unshift"))],
    );
    let failure = report.failure().expect("it should fail");
    assert_eq!(failure.misconception.as_deref(), Some("reversed"));
    assert!(
        failure.message.contains(r#"["B", "A"]"#),
        "{}",
        failure.message
    );
}

#[test]
#[ignore = "needs Node"]
fn lists_from_an_installed_package_are_the_learners_own() {
    let lists = "exports.pair = (first, rest) => ({ first, rest });
        exports.head = (pair) => pair.first;
        exports.tail = (pair) => pair.rest;";
    let answer = format!("const {{ pair, head, tail }} = require('lists');\n{MERGE}");
    let report = grade_files(
        "2.69",
        &[("a.js", &answer), ("node_modules/lists/index.js", lists)],
    );
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[test]
#[ignore = "needs Node and Guile"]
fn a_folder_may_mix_languages_and_prose() {
    let notes =
        format!("```js\nfunction weight(mobile) {{}}\n```\nThen:\n```javascript\n{ENCODE}```\n");
    let merge = include_str!("scheme/right/2.69-chatty.scm");
    let folder = folder_of(&[
        ("week 9.md", &*notes),
        ("merge.scm", merge),
        ("2.70.js", "import { encode_symbol } from './x.js';"),
    ]);
    let answers = open(folder.path());
    assert_eq!(answers.languages(), ["Scheme", "JavaScript"]);
    let said = |id: &str| words(&answers.report(id.parse().unwrap()).unwrap());
    assert!(said("2.70").contains("84 bits"), "{}", said("2.70"));
    // At each node it searches the whole list, and then the left side's.
    assert!(
        said("2.72").contains("most frequent        10      20      40      80"),
        "{}",
        said("2.72")
    );
}

#[rstest]
#[case::undeclared("module", MERGE.replace("const ", ""), Verdict::Error, "rest is not defined")]
#[case::undeclared_in_a_script("commonjs", MERGE.replace("const ", ""), Verdict::Pass, "")]
#[case::exports("module", format!("{MERGE}module.exports = {{ successive_merge }};"), Verdict::Error, "line 5: Node runs this file as an ES module")]
#[case::guarded_exports("module", format!("{MERGE}if (typeof module !== 'undefined') module.exports = {{}};"), Verdict::Pass, "")]
#[ignore = "needs Node"]
fn the_type_in_the_nearest_package_json_counts(
    #[case] kind: &str,
    #[case] text: String,
    #[case] verdict: Verdict,
    #[case] reason: &str,
) {
    let manifest = format!(r#"{{"type": "{kind}"}}"#);
    let report = grade_files("2.69", &[("src/a.js", &text), ("package.json", &manifest)]);
    assert_eq!(report.verdict, verdict, "{}", words(&report));
    assert!(words(&report).contains(reason), "{}", words(&report));
}

const ARRAY_INSIDE: &str = "function successive_merge(set) {
    const trees = [];
    for (let rest = set; !is_null(rest); rest = tail(rest)) trees.push(head(rest));
    while (trees.length > 1) {
        trees.sort((a, b) => weight(b) - weight(a));
        trees.push(make_code_tree(trees.pop(), trees.pop()));
    }
    return trees[0];
}";
const LIST_INSIDE: &str = "function successive_merge(trees) {
    const [a, b] = trees.slice().sort((a, b) => weight(a) - weight(b));
    const others = trees.filter((tree) => is_null(member(tree, list(a, b))));
    return b ? successive_merge([make_code_tree(a, b), ...others]) : trees;
}";

#[rstest]
#[case(ARRAY_INSIDE.replace("trees[0]", "trees"), "list-result")]
#[case(ARRAY_INSIDE.replace("> 1", "> 0"), "always-crashes")]
#[case(ARRAY_INSIDE.replace("> 1)", "> 1) while (true); if (0)"), "does-not-end")]
#[case(LIST_INSIDE.to_owned(), "list-result")]
#[ignore = "needs Node"]
fn an_answer_with_both_lists_and_arrays_fails_with_its_cause(
    #[case] text: String,
    #[case] cause: &str,
) {
    let report = grade_files("2.69", &[("a.js", &text)]);
    let found = report
        .failure()
        .and_then(|check| check.misconception.as_deref());
    assert_eq!(found, Some(cause), "{}", words(&report));
}

#[rstest]
#[case::a_table_in_an_object(
    "const seen = {}; for_each((it) => seen[it] = true, symbols(tree)); return seen[symbol];",
    "constructor"
)]
#[case::a_joined_text(
    "const all = []; for_each((it) => all.push(it), symbols(tree)); return all.join().split(',').includes(symbol);",
    ","
)]
#[ignore = "needs Node"]
fn unusual_symbols_are_asked_about(#[case] body: &str, #[case] symbol: &str) {
    let text = ENCODE.replace(
        "member(symbol, symbols(left_branch(tree))) === null",
        "!has(symbol, left_branch(tree))",
    );
    let report = grade_files(
        "2.68",
        &[(
            "a.js",
            &format!("{text}function has(symbol, tree) {{ {body} }}"),
        )],
    );
    assert!(
        words(&report).contains(&format!("a symbol is spelled \"{symbol}\".")),
        "{}",
        words(&report)
    );
}

#[test]
#[ignore = "needs Node"]
fn selectors_that_accept_anything_do_not_cut_the_trace_short() {
    // With this `head` and `tail`, the empty list looks like an endlessly deep tree. If the tracer
    // follows it too far, `head` ends the process, and the trace is lost.
    let tolerant = "let reads = 0;
        const head = (p) => (++reads > 1e5 ? process.exit(1) : p === null ? null : p[0]);
        const tail = (p) => (p === null ? null : p[1]);\n";
    let logs = ENCODE.replace(
        "throw new Error('absent')",
        "return console.error('absent') ?? null",
    );
    let check = grade_files("2.68", &[("a.js", &(tolerant.to_owned() + &logs))])
        .checks
        .remove(0);
    let calls: Vec<&str> = check.trace.iter().map(|call| &*call.call).collect();
    assert_eq!(calls, ["encode_symbol", "symbols"], "{}", check.message);
    assert_eq!(check.output.as_deref(), Some("absent"));
}

#[rstest]
#[case::a_nearly_right_name(MERGE.replace("successive", "succesive"), "has nearly the name successive_merge")]
#[case::an_unclosed_brace(
    "function successive_merge(set) {\n  if (is_null(set)) {\n    return null;\n  return head(set);\n}".to_owned(),
    "line 2",
)]
#[ignore = "needs Node"]
fn a_report_names_the_real_problem(#[case] text: String, #[case] says: &str) {
    let folder = folder_of(&[("huffman.js", text)]);
    let report = open(&folder.path().join("huffman.js"))
        .report("2.69".parse().unwrap())
        .unwrap();
    assert!(words(&report).contains(says), "{}", words(&report));
}
