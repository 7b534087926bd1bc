//! A replacement for the `code_tree` crate, in which the book's functions report each call to the
//! grader. To record a trace, an answer is compiled again against this module.

use std::backtrace::Backtrace;
use std::panic::Location;
use std::sync::OnceLock;
use std::{ptr, slice};

pub use code_tree::*;

/// The tracing code that is inserted into a learner's answer calls the `probes` module by this
/// name.
pub use super::probes as __probes;
use super::{Word, format_tree_as_postfix, probes};

/// A source file is library code, and not the learner's, if its path contains one of these texts.
const LIBRARIES: [&str; 4] = ["/rustc/", "rustlib/src/", "/registry/src/", file!()];
/// A tree with more leaves than this is shown in a trace of calls as just "a tree".
const MOST_LEAVES: usize = 1000;

/// The memory address and the text of each node of the Huffman tree that the traced answer is
/// given. Functions such as `left_branch` are generic over symbols and cannot print a node, so they
/// look up its address here.
static NODES: OnceLock<Vec<(Address, String)>> = OnceLock::new();

/// A memory address that identifies a node of a Huffman tree, so that a traced call can look up
/// which node it was given.
#[derive(PartialEq)]
enum Address {
    /// The memory address of a tree node's list of symbols. All the clones of a branch share that
    /// list, so they have the same address.
    Symbols(usize),
    /// The memory address of a branch's left child, which serves to identify the branch itself.
    Branch(usize),
}

#[track_caller]
pub fn make_code_tree<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    let arguments =
        [&left, &right].map(|tree| format_trees_for_trace("tree", slice::from_ref(tree)));
    let merged = code_tree::make_code_tree(left, right);
    send_call_to_grader(
        "make_code_tree",
        &arguments,
        format_trees_for_trace("tree", slice::from_ref(&merged)),
    );
    merged
}

#[must_use = "the new set is returned"]
#[track_caller]
pub fn adjoin_set<S: Clone>(tree: Tree<S>, set: Vec<Tree<S>>) -> Vec<Tree<S>> {
    let arguments = [
        format_trees_for_trace("tree", slice::from_ref(&tree)),
        format_trees_for_trace("set", &set),
    ];
    let set = code_tree::adjoin_set(tree, set);
    send_call_to_grader(
        "adjoin_set",
        &arguments,
        format_trees_for_trace("set", &set),
    );
    set
}

#[track_caller]
pub fn left_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::left_branch(branch);
    send_call_to_grader(
        "left_branch",
        &[describe_node_at_address(address_of_branch(branch))],
        describe_node_at_address(address_of_tree(side)),
    );
    side
}

#[track_caller]
pub fn right_branch<S>(branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::right_branch(branch);
    send_call_to_grader(
        "right_branch",
        &[describe_node_at_address(address_of_branch(branch))],
        describe_node_at_address(address_of_tree(side)),
    );
    side
}

#[track_caller]
pub fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S> {
    let side = code_tree::choose_branch(bit, branch);
    let arguments = [
        bit.to_string(),
        describe_node_at_address(address_of_branch(branch)),
    ];
    send_call_to_grader(
        "choose_branch",
        &arguments,
        describe_node_at_address(address_of_tree(side)),
    );
    side
}

#[track_caller]
pub fn symbol_leaf<S>(leaf: &Leaf<S>) -> &S {
    let symbol = code_tree::symbol_leaf(leaf);
    let address = Address::Symbols(ptr::from_ref(symbol).addr());
    send_call_to_grader(
        "symbol_leaf",
        &[describe_node_at_address(address)],
        String::new(),
    );
    symbol
}

#[track_caller]
pub fn symbols<S>(tree: &Tree<S>) -> &[S] {
    send_call_to_grader(
        "symbols",
        &[describe_node_at_address(address_of_tree(tree))],
        String::new(),
    );
    code_tree::symbols(tree)
}

/// Starts the tracing of calls on `tree`. It records the memory address and the text of each node,
/// so that a call such as `left_branch` can report which node it was given. Only the first call has
/// an effect, so a process can trace only one tree.
pub(super) fn start_tracing_calls_on_tree(tree: &Tree<Word>) {
    let mut all = Vec::new();
    for (node, _) in nodes(tree) {
        let text = format_trees_for_trace("tree", slice::from_ref(node));
        if let Tree::Branch(branch) = node {
            all.push((address_of_branch(branch), text.clone()));
        }
        all.push((address_of_tree(node), text));
    }
    NODES.get_or_init(|| all);
}

/// Returns `location` as `file:line:column` if it is in the learner's code. For a location in a
/// library, returns the locations of all stack frames while tracing, and otherwise an empty text.
pub(super) fn format_location_in_learners_code(location: &Location) -> String {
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

fn address_of_tree<S>(tree: &Tree<S>) -> Address {
    Address::Symbols(code_tree::symbols(tree).as_ptr().addr())
}

fn address_of_branch<S>(branch: &Branch<S>) -> Address {
    Address::Branch(ptr::from_ref(code_tree::left_branch(branch)).addr())
}

/// Returns the text that a trace shows for the tree node at the memory `address`. Returns "a node"
/// if the node is not part of the tree that the grader passed to the learner's function.
fn describe_node_at_address(address: Address) -> String {
    let found = NODES
        .get()
        .into_iter()
        .flatten()
        .find(|(other, _)| *other == address);
    found.map_or("a node".to_owned(), |(_, text)| text.clone())
}

/// Formats `trees` for a trace of calls, as in `<<set A 4 B 2>>` for two leaves with their weights.
/// `kind` is `set` or `tree`. Trees that are too large, or whose symbols are not of the type
/// `Word`, become just "a set" or "a tree".
fn format_trees_for_trace<S: Clone>(kind: &str, trees: &[Tree<S>]) -> String {
    let small = |tree| {
        (code_tree::symbols(tree).len() <= MOST_LEAVES).then(|| format_tree_as_postfix(tree))?
    };
    match trees.iter().map(small).collect::<Option<Vec<_>>>() {
        Some(trees) => format!("<<{kind} {}>>", trees.join(" ")),
        None => format!("a {kind}"),
    }
}

/// Tells the grader that the answer called the book's function `name`, with these values.
#[track_caller]
fn send_call_to_grader(name: &str, arguments: &[String], result: String) {
    let (id, book_name) = (probes::next_trace_event_id(), name.replace('_', "-"));
    let location = format_location_in_learners_code(Location::caller());
    probes::send_trace_event(&format!("call {id} {book_name} {name} {location}"));
    for value in arguments {
        probes::send_trace_event(&format!("argument {id} {value}"));
    }
    probes::send_trace_event(&format!("result {id} {result}"));
}
