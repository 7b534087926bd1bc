//! Trees as text: a drawing, and the book's list notation.

use std::fmt::{self, Debug, Display, Formatter, Write};

use crate::{Tree, is_leaf, left_branch, nodes, right_branch, symbol_leaf, symbols, weight};

/// Draws a tree on its side, one leaf to a line. The upper side of a branch is bit 0.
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

/// Draws a tree as [`draw`] does, but calls `label` for the text of each node.
pub fn draw_with<S>(tree: &Tree<S>, label: impl Fn(&Tree<S>) -> String) -> String {
    draw_lines(tree, label, |text| text.chars().count())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Draws a tree as text, as [`draw_with`] does, but returns the lines separately. `label` gives the
/// text of a node, and `width` gives that text's width in columns.
pub fn draw_lines<S>(
    tree: &Tree<S>,
    label: impl Fn(&Tree<S>) -> String,
    width: fn(&str) -> usize,
) -> impl Iterator<Item = String> {
    // The columns of the forks whose lower side is still to be drawn.
    let mut forks: Vec<usize> = Vec::new();
    let (mut line, mut column) = (String::new(), 0);
    nodes(tree).filter_map(move |(node, _)| {
        let label = label(node);
        line += &label;
        if !is_leaf(node) {
            line += "─┬─";
            forks.push(column + width(&label) + 1);
            column += width(&label) + 3;
            return None;
        }
        let fork = forks.pop().unwrap_or(0);
        let mut margin = vec![' '; fork];
        forks.iter().for_each(|&open| margin[open] = '│');
        column = fork + 2;
        Some(std::mem::replace(
            &mut line,
            margin.into_iter().collect::<String>() + "└─",
        ))
    })
}

/// Formats a tree as nested lists, the way that a Scheme prompt prints the book's trees.
///
/// ```
/// use code_tree::*;
///
/// let tree = make_code_tree(make_leaf("A", 4), make_leaf("B", 2));
/// assert_eq!(tree.to_string(), "((leaf A 4) (leaf B 2) (A B) 6)");
/// ```
impl<S: Display> Display for Tree<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&list_notation(self, |text, symbol| {
            write!(text, "{symbol}")
        })?)
    }
}

/// Formats a tree in the book's list notation, because one line is easier to read than nested
/// structs.
impl<S: Debug> Debug for Tree<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&list_notation(self, |text, symbol| {
            write!(text, "{symbol:?}")
        })?)
    }
}

/// Returns a tree in the book's list notation. The whole text is built before it is printed,
/// because standard error has no buffer, and printing each part separately would be slow.
fn list_notation<S>(
    tree: &Tree<S>,
    write_symbol: fn(&mut String, &S) -> fmt::Result,
) -> Result<String, fmt::Error> {
    enum Step<'t, S> {
        Open(&'t Tree<S>),
        Space,
        Close(&'t Tree<S>),
    }
    let mut text = String::with_capacity(64 * symbols(tree).len());
    let mut steps = vec![Step::Open(tree)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Open(node @ Tree::Leaf(leaf)) => {
                text += "(leaf ";
                write_symbol(&mut text, symbol_leaf(leaf))?;
                write!(text, " {})", weight(node))?;
            }
            Step::Open(node @ Tree::Branch(branch)) => {
                text.push('(');
                steps.extend([
                    Step::Close(node),
                    Step::Open(right_branch(branch)),
                    Step::Space,
                    Step::Open(left_branch(branch)),
                ]);
            }
            Step::Space => text.push(' '),
            Step::Close(node) => {
                for (index, symbol) in symbols(node).iter().enumerate() {
                    text += if index == 0 { " (" } else { " " };
                    write_symbol(&mut text, symbol)?;
                }
                write!(text, ") {})", weight(node))?;
            }
        }
    }
    Ok(text)
}
