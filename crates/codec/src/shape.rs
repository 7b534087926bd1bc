//! The structure of a code tree without its symbols, stored in flat arrays.

use code_tree::{Frequency, Weight};

use crate::{Bits, BuildError};

/// With n symbols, the leaves are 0 to n - 1. A parent is higher than its children.
pub type Node = u32;

/// A missing child, such as bit 1 in the code of a single symbol.
pub const MISSING_NODE: Node = Node::MAX;

/// The most bits that a [`Packed`] holds, and that the writer appends at once.
pub const LONGEST_PACKED: u32 = 56;

/// A code tree with numbers in place of symbols.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The left and right child of each branch. The last branch is the root.
    pub branches: Vec<[Node; 2]>,
    /// The codeword of each leaf.
    codes: Vec<Packed>,
    /// The parent of each node. Empty unless a codeword is too long to pack.
    parents: Vec<Node>,
}

/// A short codeword below a 1 that marks its length: `0b1_01` is 01.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Packed(u64);

impl Packed {
    const EMPTY: Packed = Packed(1);
    const TOO_LONG: Packed = Packed(0);

    /// The bits and their number, unless the codeword was too long to pack.
    #[inline]
    pub fn unpack(self) -> Option<(u64, u32)> {
        let len = self.0.checked_ilog2()?;
        Some((self.0 ^ 1 << len, len))
    }

    /// Gives `TOO_LONG` if the result does not fit.
    fn with_bit(self, bit: u64) -> Packed {
        match self.0.checked_ilog2() {
            Some(..LONGEST_PACKED) => Packed(self.0 << 1 | bit),
            _ => Packed::TOO_LONG,
        }
    }
}

impl Shape {
    pub fn huffman(frequencies: &[Frequency]) -> Shape {
        let count = frequencies.len();
        let leaves = sorted_leaves(frequencies);
        // These are made in rising order of weight, so they need no sorting: the lightest node is
        // always the next leaf or the next of these.
        let mut merged: Vec<Weight> = Vec::with_capacity(count);
        let mut branches = Vec::with_capacity(count);
        let (mut next_leaf, mut next_merged) = (0, 0);
        for _ in 1..count {
            let mut take_lightest = || {
                let merged_weight = merged.get(next_merged).copied().unwrap_or(Weight::MAX);
                match leaves.get(next_leaf) {
                    // A tie goes to the leaf, as `adjoin-set` puts a tree after its equals.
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

    /// Gives leaf i the codeword `codewords[i]`. Fails if they are not a prefix code.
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

    /// Computes the codewords. `branches` must list children before their parents.
    pub fn new(leaves: usize, mut branches: Vec<[Node; 2]>) -> Shape {
        let mut codes = vec![Packed::EMPTY; leaves + branches.len()];
        for (branch, children) in branches.iter().enumerate().rev() {
            let code = codes[leaves + branch];
            for (&child, bit) in children
                .iter()
                .zip(0..)
                .filter(|(child, _)| **child != MISSING_NODE)
            {
                codes[child as usize] = code.with_bit(bit);
            }
        }
        codes.truncate(leaves);

        let mut parents = Vec::new();
        if codes.contains(&Packed::TOO_LONG) {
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
            codes[0] = Packed::EMPTY.with_bit(0);
        }
        Shape {
            branches,
            codes,
            parents,
        }
    }

    /// Also the number of the first branch.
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

    /// The bits and the length of a leaf's codeword, if it is packed.
    #[inline]
    pub fn short_codeword(&self, leaf: usize) -> Option<(u64, u32)> {
        self.codes[leaf].unpack()
    }

    /// The bits of a codeword that is too long to pack. Call it for no other.
    #[cold]
    pub fn long_codeword(&self, leaf: usize) -> Vec<u64> {
        // Storing these could take O(n²) memory. Climbing is slow, but their symbols are rare.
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
        self.short_codeword(leaf)
            .map_or_else(|| self.long_codeword(leaf).len(), |(_, len)| len as usize)
    }
}

/// Lightest first, with ties in reverse order, as the book's `make-leaf-set` puts them.
fn sorted_leaves(frequencies: &[Frequency]) -> Vec<(Frequency, Node)> {
    let numbered = frequencies
        .iter()
        .enumerate()
        .map(|(leaf, &weight)| (weight, leaf as Node));
    let mut leaves: Vec<_> = numbered.rev().collect();
    leaves.sort_by_key(|&(weight, _)| weight);
    leaves
}
