//! The remarks on answers that pass. A false remark is worse than a missing one.

mod folders;

use folders::{folder_of, words};
use grader::RemarkKind::{self, Abstraction, ExtraWork};
use grader::{Answers, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

const ENCODE: &str = "(define (encode-symbol s tree)
  (cond ((not (memq s (symbols tree))) (error \"absent\" s))
        ((leaf? tree) '())
        ((memq s (symbols (left-branch tree))) (cons 0 (encode-symbol s (left-branch tree))))
        (else (cons 1 (encode-symbol s (right-branch tree))))))\n";
const SEARCH: &str = "(define (encode-symbol s tree)
  (define (path node)
    (cond ((leaf? node) (and (eq? s (symbol-leaf node)) '()))
          ((path (left-branch node)) => (lambda (bits) (cons 0 bits)))
          (else (let ((bits (path (right-branch node)))) (and bits (cons 1 bits))))))
  (or (path tree) (error \"absent\" s)))";
const MERGE: &str = "(define (successive-merge set)
  (if (null? (cdr set)) (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))\n";
const PASTED: &str = include_str!("../../course/study/scheme/given.scm");
const JS: &str = "function encode_symbol(symbol, tree) {
  if (is_null(member(symbol, symbols(tree)))) error(symbol);
  if (is_leaf(tree)) return null;
  const bit = is_null(member(symbol, symbols(left_branch(tree)))) ? 1 : 0;
  return pair(bit, encode_symbol(symbol, choose_branch(bit, tree)));
}\n";

fn with_car() -> String {
    ENCODE.replace("(left-branch tree)", "(car tree)")
}

#[rstest]
#[case::selectors("2.68.scm", ENCODE.into(), true, None)]
#[case::car_on_the_set("2.69.scm", MERGE.into(), true, None)]
#[case::pasted("2.68.scm", format!("{ENCODE}{PASTED}"), true, None)]
#[case::alias("2.68.scm", ENCODE.replace("left-branch", "left") + "(define left left-branch)", true, None)]
#[case::car("2.68.scm", with_car(), false, Some((Abstraction, Some(4))))]
#[case::pasted_and_car("2.68.scm", with_car() + PASTED, false, Some((Abstraction, Some(4))))]
#[case::builds_a_list("2.69.scm", MERGE.replace("make-code-tree", "join") + "
(define (join a b) (list a b (append (symbols a) (symbols b)) (+ (weight a) (weight b))))", false, Some((Abstraction, None)))]
#[case::renamed_selector("2.68.scm", ENCODE.replace("left-branch", "left") + "
(define (make-leaf s n) (list 'leaf s n)) (define (left tree) (car tree))", false, None)]
#[case::nested_selector("2.68.scm", ENCODE.replacen("\n", "(define (left-branch t) (car t))\n", 1), false, None)]
#[case::whole_tree("2.68.scm", SEARCH.into(), true, Some((ExtraWork, None)))]
#[case::same_call_twice("2.68.scm", include_str!("slow/2.68-right-exponential.scm").into(), true, Some((ExtraWork, Some(5))))]
#[case::javascript("2.68.js", JS.into(), true, None)]
#[case::package("2.68.js", format!("import * as sicp from 'sicp';{}", JS.replace("symbols(", "sicp.symbols(")), true, None)]
#[case::index("2.68.js", JS.replace("left_branch(tree)", "tree[1][0]"), false, Some((Abstraction, Some(4))))]
#[case::own_objects("2.68.cjs", include_str!("javascript/right/2.68-objects.cjs").into(), false, None)]
#[ignore = "needs Guile and Node"]
fn a_remark_rests_on_a_fair_experiment(
    #[case] name: &str,
    #[case] text: String,
    #[case] survives: bool,
    #[case] remark: Option<(RemarkKind, Option<usize>)>,
) {
    let folder = folder_of(&[(name, text)]);
    let cache = env!("CARGO_TARGET_TMPDIR").as_ref();
    let answers = Answers::open(&folder.path().join(name), cache, &Settings::default());
    let report = answers.unwrap().report(name[..4].parse().unwrap()).unwrap();
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
    let remarks: Vec<_> = report.remarks.iter().map(|it| (it.kind, it.line)).collect();
    assert_eq!(remarks, Vec::from_iter(remark));
    assert_eq!(words(&report).contains("also works, unchanged"), survives);
}
