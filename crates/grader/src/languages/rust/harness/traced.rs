//! `code_tree`, with given functions that report their calls. An answer that has failed is compiled
//! once more against this.

use std::backtrace::Backtrace;
use std::panic::Location;
use std::sync::OnceLock;
use std::{ptr, slice};

pub use code_tree::*;

/// The probes in an instrumented answer call this module.
pub use super::probes as __probes;
use super::{Word, postfix, probes};

/// Parts of the paths of files that are not the learner's.
const LIBRARIES: [&str; 4] = ["/rustc/", "rustlib/src/", "/registry/src/", file!()];
const MOST_LEAVES: usize = 1000;

/// The nodes of the question's tree as text. The selectors take symbols of any type, so a node can
/// only be known by its address.
static NODES: OnceLock<Vec<(Address, String)>> = OnceLock::new();

#[derive(PartialEq)]
enum Address {
    /// Of its symbols, which the clones of a branch share.
    Symbols(usize),
    /// Of its left side.
    Branch(usize),
}

#[track_caller]
pub fn make_code_tree<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    let arguments = [&left, &right].map(|tree| describe("tree", slice::from_ref(tree)));
    let merged = code_tree::make_code_tree(left, right);
    report(
        "make_code_tree",
        &arguments,
        describe("tree", slice::from_ref(&merged)),
    );
    merged
}

#[must_use = "the new set is returned"]
#[track_caller]
pub fn adjoin_set<S: Clone>(tree: Tree<S>, set: Vec<Tree<S>>) -> Vec<Tree<S>> {
    let arguments = [
        describe("tree", slice::from_ref(&tree)),
        describe("set", &set),
    ];
    let set = code_tree::adjoin_set(tree, set);
    report("adjoin_set", &arguments, describe("set", &set));
    set
}

#[track_caller]
pub fn left_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::left_branch(branch);
    report(
        "left_branch",
        &[known(of_branch(branch))],
        known(of_tree(side)),
    );
    side
}

#[track_caller]
pub fn right_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::right_branch(branch);
    report(
        "right_branch",
        &[known(of_branch(branch))],
        known(of_tree(side)),
    );
    side
}

#[track_caller]
pub fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::choose_branch(bit, branch);
    let arguments = [bit.to_string(), known(of_branch(branch))];
    report("choose_branch", &arguments, known(of_tree(side)));
    side
}

#[track_caller]
pub fn symbol_leaf<S>(leaf: &Leaf<S>) -> &S {
    let symbol = code_tree::symbol_leaf(leaf);
    let address = Address::Symbols(ptr::from_ref(symbol).addr());
    report("symbol_leaf", &[known(address)], String::new());
    symbol
}

#[track_caller]
pub fn symbols<S>(tree: &Tree<S>) -> &[S] {
    report("symbols", &[known(of_tree(tree))], String::new());
    code_tree::symbols(tree)
}

/// Begins to trace the one question about `tree`.
pub(super) fn start(tree: &Tree<Word>) {
    let mut all = Vec::new();
    for (node, _) in nodes(tree) {
        let text = describe("tree", slice::from_ref(node));
        if let Tree::Branch(branch) = node {
            all.push((of_branch(branch), text.clone()));
        }
        all.push((of_tree(node), text));
    }
    NODES.get_or_init(|| all);
}

/// `file:line:column`. In a library it is nothing, or while tracing, every frame of the stack.
pub(super) fn locate(location: &Location) -> String {
    let file = location.file().replace('\\', "/");
    if !LIBRARIES
        .iter()
        .any(|part| file.contains(&part.replace('\\', "/")))
    {
        return location.to_string();
    }
    let stack = NODES.get().map(|_| Backtrace::force_capture().to_string());
    let lines = stack.iter().flat_map(|stack| stack.lines());
    let frames = lines.filter_map(|line| line.trim().strip_prefix("at "));
    frames.flat_map(|frame| [frame, "\x1f"]).collect()
}

fn of_tree<S>(tree: &Tree<S>) -> Address {
    Address::Symbols(code_tree::symbols(tree).as_ptr().addr())
}

fn of_branch<S>(branch: &Branch<S>) -> Address {
    Address::Branch(ptr::from_ref(code_tree::left_branch(branch)).addr())
}

fn known(address: Address) -> String {
    let found = NODES
        .get()
        .into_iter()
        .flatten()
        .find(|(other, _)| *other == address);
    found.map_or("a node".to_owned(), |(_, text)| text.clone())
}

fn describe<S: Clone>(kind: &str, trees: &[Tree<S>]) -> String {
    let small = |tree| (code_tree::symbols(tree).len() <= MOST_LEAVES).then(|| postfix(tree))?;
    match trees.iter().map(small).collect::<Option<Vec<_>>>() {
        Some(trees) => format!("<<{kind} {}>>", trees.join(" ")),
        None => format!("a {kind}"),
    }
}

#[track_caller]
fn report(name: &str, arguments: &[String], result: String) {
    let (id, book_name) = (probes::new_id(), name.replace('_', "-"));
    let location = locate(Location::caller());
    probes::report(&format!("call {id} {book_name} {name} {location}"));
    for value in arguments {
        probes::report(&format!("argument {id} {value}"));
    }
    probes::report(&format!("result {id} {result}"));
}
