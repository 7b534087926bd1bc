//! The output of `--steps`: the merges that build a tree, and the path down the tree that each
//! symbol of a message takes.

use std::cmp::Ordering::{Equal, Less};
use std::fmt;

use anyhow::{Result, ensure};
use code_tree::*;
use codec::{Bits, Decoder};
use unicode_width::UnicodeWidthStr;

use super::alphabet::Alphabet;

const MOST_SYMBOLS: usize = 300;
const WIDTH: usize = 76;
/// The length, in symbols, of the longest message for which the `--steps` option shows each
/// symbol's path down the code tree.
const MAX_MESSAGE_SYMBOLS: usize = 10_000;

/// Describes the steps of Huffman's algorithm: one line for the set of trees at the start, and one
/// after each merge of two trees. The lines are in the book's notation, as in `{(A 4) ({B C} 2)}`.
pub fn merges(alphabet: &Alphabet) -> Result<Vec<String>> {
    alphabet.limit(MOST_SYMBOLS, "--steps")?;
    let forests = forests_at_each_huffman_merge(alphabet)?;
    let listings = forests.iter().map(|forest| {
        let items: Vec<String> = forest.trees.iter().map(|it| item(alphabet, it)).collect();
        format!("{{{}}}", items.join(" "))
    });
    Ok(listings.collect())
}

/// One set of trees, and the merge that is made in it.
#[non_exhaustive]
pub struct Step {
    /// The set, above a line that marks the two trees that are merged.
    pub text: String,
    /// Whether those are the two lightest. In a code from the user, they may not be.
    pub is_lightest: bool,
    /// Whether another pair of trees was just as light.
    pub is_tie: bool,
}

/// The order of the trees in each set of a [`listing`].
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// As in the ordered set of exercise 2.69, so that the two to merge come first.
    LightestFirst,
    /// As in the input, which is how the book lists the merges of its figure.
    AsWritten,
}

/// Lists the merges that build the tree, for a person to follow. The last step is the whole tree.
pub fn listing(alphabet: &Alphabet, order: Order) -> Result<Vec<Step>> {
    alphabet.limit(MOST_SYMBOLS, "--steps")?;
    let forests = forests_at_each_huffman_merge(alphabet)?;
    let steps = forests.iter().enumerate().map(|(index, forest)| {
        let next = forests.get(index + 1);
        let merged = next.and_then(|next| next.trees.get(next.newest?));
        step(alphabet, &forest.trees, merged.map_or(&[], symbols), order)
    });
    Ok(steps.collect())
}

/// Describes the merge in `set` that makes the tree with the symbols `merged`.
fn step(alphabet: &Alphabet, set: &[Tree<usize>], merged: &[usize], order: Order) -> Step {
    let is_merged = |tree: &Tree<usize>| merged.contains(&symbols(tree)[0]);
    let mut sorted = set.to_vec();
    sorted.sort_by_key(|tree| (weight(tree), !is_merged(tree)));
    let shown = if order == Order::AsWritten {
        set
    } else {
        &sorted
    };
    let items: Vec<_> = shown.iter().map(|tree| item(alphabet, tree)).collect();
    let text = format!("{{{}}}", items.join(" "));

    let (pair, others): (Vec<_>, Vec<_>) = sorted.iter().partition(|tree| is_merged(tree));
    let [light, heavy] = pair[..] else {
        return Step {
            text,
            is_lightest: true,
            is_tie: false,
        };
    };
    let mark = |(tree, item): (_, &String)| {
        let sign = if is_merged(tree) { "^" } else { " " };
        format!(" {}", sign.repeat(item.width()))
    };
    let marks: String = shown.iter().zip(&items).map(mark).collect();
    let [a, b] = [light, heavy].map(|tree| alphabet.unscaled_tree_weight(tree));
    let sum = alphabet
        .scale
        .to_original_units(weight(light) + weight(heavy));
    let marks = format!("{} {a} + {b} = {sum}", marks.trim_end());

    let rival = others.first().map(|tree| weight(tree).cmp(&weight(heavy)));
    let remark = match rival {
        Some(Less) => format!(" but {} is lighter than {b}", item(alphabet, others[0])),
        Some(Equal) if weight(light) == weight(heavy) => {
            format!(" (a tie: any two of weight {b} will do)")
        }
        Some(Equal) => format!(" (a tie: any one of weight {b} will do)"),
        _ => String::new(),
    };
    let fits = remark.is_empty() || marks.width() + remark.width() <= WIDTH;
    Step {
        text: format!("{text}\n{marks}{}{remark}", if fits { "" } else { "\n" }),
        is_lightest: rival != Some(Less),
        is_tie: rival == Some(Equal),
    }
}

/// Writes a member of a set as the book does: `({B C} 2)`.
fn item(alphabet: &Alphabet, tree: &Tree<usize>) -> String {
    let names = alphabet.format_symbol_set(tree, usize::MAX);
    format!("({names} {})", alphabet.unscaled_tree_weight(tree))
}

/// The trees that are left at one step of Huffman's algorithm, after some of the merges.
pub(crate) struct Forest {
    pub trees: Vec<Tree<usize>>,
    /// The index in `trees` of the tree that Huffman's algorithm has just made by merging two
    /// others. Before the first merge it is `None`.
    pub newest: Option<usize>,
}

/// Returns the set of trees at each step of Huffman's algorithm: first the single leaves, and then
/// the trees that are left after each merge of two trees.
pub(crate) fn forests_at_each_huffman_merge(alphabet: &Alphabet) -> Result<Vec<Forest>> {
    alphabet.ensure_a_weighted_full_tree("--steps")?;
    let leaf = |index| make_leaf(index, alphabet.code.frequencies()[index]);
    let mut merged = Vec::new();
    alphabet.code.fold(leaf, |left, right| {
        let tree = make_code_tree(left, right);
        merged.push(tree.clone());
        tree
    });
    // The merges of a Huffman code are already in the order in which they were made. A code from
    // the user records no such order, so its merges are sorted with the lightest first.
    if alphabet.is_given {
        merged.sort_by_key(|tree| {
            (
                weight(tree),
                symbols(tree).iter().max().copied(),
                symbols(tree).len(),
            )
        });
    }

    let mut set: Vec<Tree<usize>> = (0..alphabet.size()).map(leaf).collect();
    let mut forests = vec![Forest {
        trees: set.clone(),
        newest: None,
    }];
    for tree in merged {
        let is_part = |part: &Tree<usize>| symbols(&tree).contains(&symbols(part)[0]);
        let index = set.iter().position(is_part).unwrap_or(0);
        set.retain(|other| !is_part(other));
        set.insert(index, tree);
        forests.push(Forest {
            trees: set.clone(),
            newest: Some(index),
        });
    }
    Ok(forests)
}

/// The paths from the root of the tree to each symbol of a message, for `--steps`. Displaying this
/// value prints one line for each symbol.
pub struct Walks<'a> {
    alphabet: &'a Alphabet,
    decoder: Decoder<'a, String>,
    message: Vec<&'a String>,
}

impl<'a> Walks<'a> {
    /// Starts a record of the path down the code tree that each symbol of a message takes. The
    /// message is encoded with `alphabet`, and has no symbols yet.
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Walks {
            alphabet,
            decoder: alphabet.code.decoder(),
            message: Vec::new(),
        }
    }

    /// Decodes the next `bits` of a message, and records their symbols so that each one's path down
    /// the code tree can be shown. This also serves for encoding, which follows the same paths.
    /// Fails if the message or the tree is too large to show.
    pub fn follow(&mut self, bits: &Bits) -> Result<()> {
        if self.message.is_empty() {
            self.alphabet.ensure_a_small_tree(true)?;
        }
        self.decoder.decode(bits, &mut self.message)?;
        ensure!(
            self.message.len() <= MAX_MESSAGE_SYMBOLS,
            "--steps takes a message of at most {MAX_MESSAGE_SYMBOLS} symbols. Try a shorter one"
        );
        Ok(())
    }
}

impl fmt::Display for Walks<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = &self.alphabet.code;
        let indices = self
            .message
            .iter()
            .filter_map(|&symbol| code.index_of(symbol));
        let codewords: Vec<_> = indices.map(|index| code.codeword(index)).collect();
        let width = codewords.iter().map(Bits::len).max().unwrap_or(0);
        let root = self.alphabet.build_tree_filling_missing_branches();
        for codeword in codewords {
            let mut here = &root;
            write!(
                f,
                "{codeword:width$}  {}",
                self.alphabet.format_symbol_set(here, 8)
            )?;
            for bit in codeword.iter() {
                if let Tree::Branch(branch) = here {
                    here = choose_branch(bit, branch);
                }
                write!(f, " ─{bit}→ {}", self.alphabet.format_symbol_set(here, 8))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
