//! What section 2.3.4 of *Structure and Interpretation of Computer Programs* gives its reader,
//! under the book's names. No exercise's answer is in here.
//!
//! A code is a binary tree with a symbol at each leaf. The path down to a leaf, 0 for left and 1
//! for right, is that symbol's code.
//!
//! ```
//! use code_tree::*;
//!
//! let rare = make_code_tree(make_leaf("B", 1), make_leaf("C", 1));
//! let tree = make_code_tree(make_leaf("A", 4), rare);
//!
//! assert_eq!(symbols(&tree), ["A", "B", "C"]);
//! assert_eq!(weight(&tree), 6);
//! assert_eq!(cost(&tree), 8);
//! assert_eq!(draw(&tree), "\
//! 6─┬─A 4
//!   └─2─┬─B 1
//!       └─C 1");
//! ```
//!
//! Where the book asks `leaf?` and then picks a selector, Rust matches. A selector takes the kind
//! of node it is meant for, so none can fail:
//!
//! ```
//! use code_tree::*;
//!
//! fn leftmost<S>(tree: &Tree<S>) -> &S {
//!     match tree {
//!         Tree::Leaf(leaf) => symbol_leaf(leaf),
//!         Tree::Branch(branch) => leftmost(left_branch(branch)),
//!     }
//! }
//!
//! assert_eq!(*leftmost(&samples::sample_tree()), "A");
//! ```
//!
//! | In the book | Here |
//! | --- | --- |
//! | `make-leaf`, `leaf?` | [`make_leaf`], [`is_leaf`] |
//! | `symbol-leaf`, `weight-leaf` | [`symbol_leaf`], [`weight_leaf`] |
//! | `make-code-tree` | [`make_code_tree`] |
//! | `left-branch`, `right-branch`, `choose-branch` | [`left_branch`], [`right_branch`], [`choose_branch`] |
//! | `symbols`, `weight` | [`symbols`], [`weight`] |
//! | `adjoin-set`, `make-leaf-set` | [`adjoin_set`], [`make_leaf_set`] |

mod bit;
mod cost;
mod error;
pub mod growth;
mod print;
pub mod samples;
mod set;
mod tree;
mod walk;

pub use bit::{Bit, bit_string, parse_bits};
pub use cost::{cost, entropy_bound, fixed_cost, merge_weights};
pub use error::{BadBit, DecodeError, UnknownSymbol};
pub use print::{draw, draw_lines, draw_with};
pub use set::{adjoin_set, make_leaf_set};
pub use tree::{
    Branch, Frequency, Leaf, Symbol, Tree, Weight, choose_branch, is_leaf, left_branch,
    make_code_tree, make_leaf, right_branch, symbol_leaf, symbols, weight, weight_leaf,
};
pub use walk::{fold, leaves, mirror, nodes};
