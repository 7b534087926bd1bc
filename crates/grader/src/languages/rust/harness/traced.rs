//! A replacement for `code_tree` whose functions report each call, for a trace.

use std::backtrace::Backtrace;
use std::panic::Location;
use std::sync::OnceLock;
use std::{ptr, slice};

pub use code_tree::*;

/// The name by which probes call the `probes` module.
pub use super::probes as __probes;
use super::{Word, probes, to_postfix};

/// A path that contains one of these is not the learner's.
const LIBRARIES: [&str; 4] = ["/rustc/", "rustlib/src/", "/registry/src/", file!()];
/// A larger tree is shown as just "a tree".
const MOST_LEAVES: usize = 1000;

/// The text of each node of the input tree. A generic function such as `left_branch` cannot print a
/// node, so it looks up the address here.
static NODES: OnceLock<Vec<(Address, String)>> = OnceLock::new();

/// Identifies a node.
#[derive(PartialEq)]
enum Address {
    /// The address of its list of symbols, which all clones of a branch share.
    Symbols(usize),
    /// The address of a branch's left child.
    Branch(usize),
}

#[track_caller]
pub fn make_code_tree<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    let arguments = [&left, &right].map(|tree| trees_text("tree", slice::from_ref(tree)));
    let merged = code_tree::make_code_tree(left, right);
    report_call(
        "make_code_tree",
        &arguments,
        trees_text("tree", slice::from_ref(&merged)),
    );
    merged
}

#[must_use = "the new set is returned"]
#[track_caller]
pub fn adjoin_set<S: Clone>(tree: Tree<S>, set: Vec<Tree<S>>) -> Vec<Tree<S>> {
    let arguments = [
        trees_text("tree", slice::from_ref(&tree)),
        trees_text("set", &set),
    ];
    let set = code_tree::adjoin_set(tree, set);
    report_call("adjoin_set", &arguments, trees_text("set", &set));
    set
}

#[track_caller]
pub fn left_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::left_branch(branch);
    report_call(
        "left_branch",
        &[node_text(branch_address(branch))],
        node_text(tree_address(side)),
    );
    side
}

#[track_caller]
pub fn right_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::right_branch(branch);
    report_call(
        "right_branch",
        &[node_text(branch_address(branch))],
        node_text(tree_address(side)),
    );
    side
}

#[track_caller]
pub fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::choose_branch(bit, branch);
    let arguments = [bit.to_string(), node_text(branch_address(branch))];
    report_call("choose_branch", &arguments, node_text(tree_address(side)));
    side
}

#[track_caller]
pub fn symbol_leaf<S>(leaf: &Leaf<S>) -> &S {
    let symbol = code_tree::symbol_leaf(leaf);
    let address = Address::Symbols(ptr::from_ref(symbol).addr());
    report_call("symbol_leaf", &[node_text(address)], String::new());
    symbol
}

#[track_caller]
pub fn symbols<S>(tree: &Tree<S>) -> &[S] {
    report_call("symbols", &[node_text(tree_address(tree))], String::new());
    code_tree::symbols(tree)
}

/// Fills `NODES`. Only the first call has an effect, so a child can trace one tree.
pub(super) fn start(tree: &Tree<Word>) {
    let mut all = Vec::new();
    for (node, _) in nodes(tree) {
        let text = trees_text("tree", slice::from_ref(node));
        if let Tree::Branch(branch) = node {
            all.push((branch_address(branch), text.clone()));
        }
        all.push((tree_address(node), text));
    }
    NODES.get_or_init(|| all);
}

/// `file:line:column` in the learner's code. In a library, all stack frames while tracing, and
/// otherwise nothing.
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

fn tree_address<S>(tree: &Tree<S>) -> Address {
    Address::Symbols(code_tree::symbols(tree).as_ptr().addr())
}

fn branch_address<S>(branch: &Branch<S>) -> Address {
    Address::Branch(ptr::from_ref(code_tree::left_branch(branch)).addr())
}

fn node_text(address: Address) -> String {
    let found = NODES
        .get()
        .into_iter()
        .flatten()
        .find(|(other, _)| *other == address);
    found.map_or("a node".to_owned(), |(_, text)| text.clone())
}

/// Formats a `set` or a `tree`, as in `<<set A 4 B 2>>`.
fn trees_text<S: Clone>(kind: &str, trees: &[Tree<S>]) -> String {
    let small = |tree| (code_tree::symbols(tree).len() <= MOST_LEAVES).then(|| to_postfix(tree))?;
    match trees.iter().map(small).collect::<Option<Vec<_>>>() {
        Some(trees) => format!("<<{kind} {}>>", trees.join(" ")),
        None => format!("a {kind}"),
    }
}

#[track_caller]
fn report_call(name: &str, arguments: &[String], result: String) {
    let (id, book_name) = (probes::next_id(), name.replace('_', "-"));
    let location = locate(Location::caller());
    probes::send_event(&format!("call {id} {book_name} {name} {location}"));
    for value in arguments {
        probes::send_event(&format!("argument {id} {value}"));
    }
    probes::send_event(&format!("result {id} {result}"));
}
