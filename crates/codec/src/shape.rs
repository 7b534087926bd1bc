//! The structure of a code tree without its symbols, stored in flat arrays.

use code_tree::{Frequency, Weight};

use crate::{Bits, BuildError};

/// The number of a node in a code tree. With n symbols, the leaves are 0 to n - 1. The branches
/// have the numbers after those, and a parent has a higher number than its children.
pub type Node = u32;

/// The node number that stands for a missing child. For example, bit 1 leads here in the code of a
/// single symbol.
pub const MISSING_NODE: Node = Node::MAX;

/// The greatest number of bits that a [`PackedCodeword`] holds, and that the writer can append at
/// once.
pub const LONGEST_PACKED_CODEWORD: u32 = 56;

/// The structure of a code tree, with numbers in place of the symbols at its leaves.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The left and right child of each branch. The last branch is the root.
    pub branches: Vec<[Node; 2]>,
    /// The codeword of each leaf, or [`PackedCodeword::TOO_LONG`] if the codeword has too many bits
    /// to be packed into one word.
    codes: Vec<PackedCodeword>,
    /// The parent of each node. The list is empty unless some codeword is longer than
    /// `LONGEST_PACKED_CODEWORD` bits.
    parents: Vec<Node>,
}

/// A short codeword packed into one word. The codeword is in the lowest bits, and a single 1 above
/// them marks its length: `0b1_01` is the codeword 01. [`Self::TOO_LONG`] has no such marker.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PackedCodeword(u64);

impl PackedCodeword {
    const EMPTY: PackedCodeword = PackedCodeword(1);
    const TOO_LONG: PackedCodeword = PackedCodeword(0);

    /// Returns the codeword's bits and its length, or `None` if the codeword was too long to pack.
    #[inline]
    pub fn bits_and_length(self) -> Option<(u64, u32)> {
        let len = self.0.checked_ilog2()?;
        Some((self.0 ^ 1 << len, len))
    }

    /// Returns this codeword with `bit` appended, or `TOO_LONG` if the result does not fit.
    fn with_bit_appended(self, bit: u64) -> PackedCodeword {
        match self.0.checked_ilog2() {
            Some(..LONGEST_PACKED_CODEWORD) => PackedCodeword(self.0 << 1 | bit),
            _ => PackedCodeword::TOO_LONG,
        }
    }
}

impl Shape {
    /// Builds the Huffman tree for symbols with these frequencies.
    ///
    /// Merged nodes are made in rising order of weight, so they need no sorting: the lightest node
    /// is always the next of the sorted leaves or the next of the merged nodes.
    pub fn build_huffman_tree(frequencies: &[Frequency]) -> Shape {
        let count = frequencies.len();
        let leaves = leaves_by_rising_weight(frequencies);
        let mut merged: Vec<Weight> = Vec::with_capacity(count);
        let mut branches = Vec::with_capacity(count);
        let (mut next_leaf, mut next_merged) = (0, 0);
        for _ in 1..count {
            let mut take_lightest = || {
                let merged_weight = merged.get(next_merged).copied().unwrap_or(Weight::MAX);
                match leaves.get(next_leaf) {
                    // A tie goes to the leaf, as `adjoin-set` inserts a tree after those of equal
                    // weight.
                    Some(&(weight, leaf)) if Weight::from(weight) <= merged_weight => {
                        next_leaf += 1;
                        (weight.into(), leaf)
                    }
                    _ => {
                        next_merged += 1;
                        (merged_weight, (count + next_merged - 1) as Node)
                    }
                }
            };
            let (left, right) = (take_lightest(), take_lightest());
            merged.push(left.0 + right.0);
            branches.push([left.1, right.1]);
        }
        Shape::new(count, branches)
    }

    /// Builds the tree in which leaf i has the codeword `codewords[i]`. A child that no codeword
    /// leads to is `MISSING_NODE`. Fails if the codewords are not a prefix code.
    pub fn from_codewords(codewords: &[Bits]) -> Result<Shape, BuildError> {
        let leaves = codewords.len();
        // Each branch is stored with the leaf whose codeword created it, for reporting a prefix.
        // Parents come before their children here, and the order is reversed at the end.
        let mut branches = vec![([MISSING_NODE; 2], 0)];
        for (leaf, bits) in codewords.iter().enumerate() {
            let last = bits
                .len()
                .checked_sub(1)
                .ok_or(BuildError::EmptyCodeword { index: leaf })?;
            let mut here = 0;
            for index in 0..=last {
                let (bit, fresh) = (bits.bit_at(index), leaves + branches.len());
                match branches[here].0[bit] as usize {
                    _ if fresh >= MISSING_NODE as usize => return Err(BuildError::TooMany),
                    shorter if shorter < leaves => {
                        return Err(BuildError::Prefix {
                            shorter,
                            longer: leaf,
                        });
                    }
                    child if child == MISSING_NODE as usize && index == last => {
                        branches[here].0[bit] = leaf as Node
                    }
                    child if child == MISSING_NODE as usize => {
                        branches[here].0[bit] = fresh as Node;
                        here = branches.len();
                        branches.push(([MISSING_NODE; 2], leaf));
                    }
                    child if index == last => {
                        return Err(BuildError::Prefix {
                            shorter: leaf,
                            longer: branches[child - leaves].1,
                        });
                    }
                    child => here = child - leaves,
                }
            }
        }
        let (first, root) = (leaves as Node, (leaves + branches.len() - 1) as Node);
        let renumber = |node: Node| {
            if node < first || node == MISSING_NODE {
                node
            } else {
                root - (node - first)
            }
        };
        Ok(Shape::new(
            leaves,
            branches
                .iter()
                .rev()
                .map(|(children, _)| children.map(renumber))
                .collect(),
        ))
    }

    /// Builds a tree from its number of leaves and the children of each branch, and computes the
    /// codewords. `branches` must list children before their parents.
    pub fn new(leaves: usize, mut branches: Vec<[Node; 2]>) -> Shape {
        let mut codes = vec![PackedCodeword::EMPTY; leaves + branches.len()];
        for (branch, children) in branches.iter().enumerate().rev() {
            let code = codes[leaves + branch];
            for (&child, bit) in children
                .iter()
                .zip(0..)
                .filter(|(child, _)| **child != MISSING_NODE)
            {
                codes[child as usize] = code.with_bit_appended(bit);
            }
        }
        codes.truncate(leaves);

        let mut parents = Vec::new();
        if codes.contains(&PackedCodeword::TOO_LONG) {
            parents = vec![MISSING_NODE; leaves + branches.len()];
            for (children, branch) in branches.iter().zip(leaves as Node..) {
                children
                    .iter()
                    .filter(|&&child| child != MISSING_NODE)
                    .for_each(|&child| parents[child as usize] = branch);
            }
        }
        if branches.is_empty() {
            branches.push([0, MISSING_NODE]);
            codes[0] = PackedCodeword::EMPTY.with_bit_appended(0);
        }
        Shape {
            branches,
            codes,
            parents,
        }
    }

    /// Returns the number of leaves, which is also the node number of the first branch.
    #[inline]
    pub fn leaf_count(&self) -> Node {
        self.codes.len() as Node
    }

    #[inline]
    pub fn root(&self) -> Node {
        self.leaf_count() + self.branches.len() as Node - 1
    }

    #[inline]
    pub fn is_branch(&self, node: Node) -> bool {
        node >= self.leaf_count() && node != MISSING_NODE
    }

    #[inline]
    pub fn child(&self, branch: Node, bit: usize) -> Node {
        self.branches[(branch - self.leaf_count()) as usize][bit]
    }

    /// Returns the bits and the length of a leaf's codeword, or `None` if the codeword is longer
    /// than `LONGEST_PACKED_CODEWORD` bits.
    #[inline]
    pub fn codeword_bits_if_short(&self, leaf: usize) -> Option<(u64, u32)> {
        self.codes[leaf].bits_and_length()
    }

    /// Returns the bits of a leaf's codeword, one bit in each element. Call it only for a codeword
    /// of more than `LONGEST_PACKED_CODEWORD` bits, which is not stored.
    ///
    /// Storing such codewords could take O(n²) memory, so they are found by climbing from the leaf
    /// to the root. That is slow, but in a Huffman code their symbols are very rare.
    #[cold]
    pub fn compute_long_codeword_bits(&self, leaf: usize) -> Vec<u64> {
        let mut bits = Vec::new();
        let mut node = leaf as Node;
        while node != self.root() {
            let parent = self.parents[node as usize];
            bits.push(u64::from(self.child(parent, 1) == node));
            node = parent;
        }
        bits.reverse();
        bits
    }

    pub fn codeword_length(&self, leaf: usize) -> usize {
        self.codeword_bits_if_short(leaf).map_or_else(
            || self.compute_long_codeword_bits(leaf).len(),
            |(_, len)| len as usize,
        )
    }
}

/// Returns each frequency with the number of its leaf, lightest first. Equal frequencies are in
/// reverse order, as the book's `make-leaf-set` puts them.
fn leaves_by_rising_weight(frequencies: &[Frequency]) -> Vec<(Frequency, Node)> {
    let numbered = frequencies
        .iter()
        .enumerate()
        .map(|(leaf, &weight)| (weight, leaf as Node));
    let mut leaves: Vec<_> = numbered.rev().collect();
    leaves.sort_by_key(|&(weight, _)| weight);
    leaves
}
