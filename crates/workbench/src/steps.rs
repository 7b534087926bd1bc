//! `--steps`: the merges that build a tree, and each symbol's path down it.

use std::cmp::Ordering::{Equal, Less};
use std::fmt;

use anyhow::{Result, ensure};
use code_tree::*;
use codec::{Bits, Decoder};
use unicode_width::UnicodeWidthStr;

use super::alphabet::Alphabet;

const MOST_SYMBOLS: usize = 300;
const WIDTH: usize = 76;
const LONGEST_MESSAGE: usize = 10_000;

/// The set of trees at the start and after each merge, as in `{(A 4) ({B C} 2)}`.
pub fn merges(alphabet: &Alphabet) -> Result<Vec<String>> {
    alphabet.limit(MOST_SYMBOLS, "--steps")?;
    let forests = forests(alphabet)?;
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
    let forests = forests(alphabet)?;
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
    let [a, b] = [light, heavy].map(|tree| alphabet.tree_weight(tree));
    let sum = alphabet.scale.unscale(weight(light) + weight(heavy));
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
    let names = alphabet.label(tree, usize::MAX);
    format!("({names} {})", alphabet.tree_weight(tree))
}

/// The trees that are left at one step of Huffman's algorithm.
pub(crate) struct Forest {
    pub trees: Vec<Tree<usize>>,
    /// The index of the tree that the last merge made.
    pub newest: Option<usize>,
}

/// The leaves, and then the trees that are left after each merge.
pub(crate) fn forests(alphabet: &Alphabet) -> Result<Vec<Forest>> {
    alphabet.ensure_a_weighted_full_tree("--steps")?;
    let leaf = |index| make_leaf(index, alphabet.code.frequencies()[index]);
    let mut merged = Vec::new();
    alphabet.code.fold(leaf, |left, right| {
        let tree = make_code_tree(left, right);
        merged.push(tree.clone());
        tree
    });
    // Only a Huffman code records the order of its merges. For others, put the lightest first.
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

/// The path from the root to each symbol of a message, displayed one to a line.
pub struct Walks<'a> {
    alphabet: &'a Alphabet,
    decoder: Decoder<'a, String>,
    message: Vec<&'a String>,
}

impl<'a> Walks<'a> {
    /// Starts with an empty message.
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Walks {
            alphabet,
            decoder: alphabet.code.decoder(),
            message: Vec::new(),
        }
    }

    /// Records the symbols in the next `bits`, which serves for encoding too. Fails if the message
    /// or the tree is too large to show.
    pub fn follow(&mut self, bits: &Bits) -> Result<()> {
        if self.message.is_empty() {
            self.alphabet.ensure_a_small_tree(true)?;
        }
        self.decoder.decode(bits, &mut self.message)?;
        ensure!(
            self.message.len() <= LONGEST_MESSAGE,
            "--steps takes a message of at most {LONGEST_MESSAGE} symbols. Try a shorter one"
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
        let root = self.alphabet.tree_with_gaps();
        for codeword in codewords {
            let mut here = &root;
            write!(f, "{codeword:width$}  {}", self.alphabet.label(here, 8))?;
            for bit in codeword.iter() {
                if let Tree::Branch(branch) = here {
                    here = choose_branch(bit, branch);
                }
                write!(f, " ─{bit}→ {}", self.alphabet.label(here, 8))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
