//! Trees as text: a drawing, and the book's list notation.

use std::fmt::{self, Debug, Display, Formatter};

use crate::{Tree, is_leaf, left_branch, nodes, right_branch, symbol_leaf, symbols, weight};

/// Draws a tree on its side, one leaf to a line. The upper way out of a branch is bit 0.
///
/// ```
/// assert_eq!(code_tree::draw(&code_tree::samples::sample_tree()), "\
/// 8─┬─A 4
///   └─4─┬─B 2
///       └─2─┬─D 1
///           └─C 1");
/// ```
pub fn draw<S: Display>(tree: &Tree<S>) -> String {
    draw_with(tree, |node| match node {
        Tree::Leaf(leaf) => format!("{} {}", symbol_leaf(leaf), weight(node)),
        Tree::Branch(_) => weight(node).to_string(),
    })
}

/// Like [`draw`], with a `label` of your own for each node.
pub fn draw_with<S>(tree: &Tree<S>, label: impl Fn(&Tree<S>) -> String) -> String {
    let mut picture = String::new();
    // The columns of the forks whose lower way is still to be drawn.
    let mut forks: Vec<usize> = Vec::new();
    let mut column = 0;
    for (node, _) in nodes(tree) {
        let label = label(node);
        picture += &label;
        if !is_leaf(node) {
            picture += "─┬─";
            let fork = column + label.chars().count() + 1;
            forks.push(fork);
            column = fork + 2;
        } else if let Some(fork) = forks.pop() {
            let mut margin = vec![' '; fork];
            forks.iter().for_each(|&open| margin[open] = '│');
            picture += &format!("\n{}└─", String::from_iter(margin));
            column = fork + 2;
        }
    }
    picture
}

/// The book's list notation, as a Scheme prompt prints a tree.
///
/// ```
/// use code_tree::*;
///
/// let tree = make_code_tree(make_leaf("A", 4), make_leaf("B", 2));
/// assert_eq!(tree.to_string(), "((leaf A 4) (leaf B 2) (A B) 6)");
/// ```
impl<S: Display> Display for Tree<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_list(self, f, |symbol| symbol.to_string())
    }
}

/// The list notation too, because one line is easier to take in than nested structs.
impl<S: Debug> Debug for Tree<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_list(self, f, |symbol| format!("{symbol:?}"))
    }
}

fn write_list<S>(tree: &Tree<S>, f: &mut Formatter<'_>, name: fn(&S) -> String) -> fmt::Result {
    enum Step<'t, S> {
        Open(&'t Tree<S>),
        Space,
        Close(&'t Tree<S>),
    }
    let mut steps = vec![Step::Open(tree)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Open(node @ Tree::Leaf(leaf)) => {
                write!(f, "(leaf {} {})", name(symbol_leaf(leaf)), weight(node))?;
            }
            Step::Open(node @ Tree::Branch(branch)) => {
                f.write_str("(")?;
                steps.extend([
                    Step::Close(node),
                    Step::Open(right_branch(branch)),
                    Step::Space,
                    Step::Open(left_branch(branch)),
                ]);
            }
            Step::Space => f.write_str(" ")?,
            Step::Close(node) => {
                let names: Vec<String> = symbols(node).iter().map(name).collect();
                write!(f, " ({}) {})", names.join(" "), weight(node))?;
            }
        }
    }
    Ok(())
}
