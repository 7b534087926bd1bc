//! A code for any type of symbol: building the code, inspecting it, and encoding with it.

use std::hash::Hash;

use code_tree::{Frequency, Tree, Weight};
use hashbrown::Equivalent;

use crate::numbering::Numbering;
use crate::shape::{MISSING_NODE, Node, Shape};
use crate::writer::{self, Writer};
use crate::{Bits, BuildError, Decoder, EncodeError};

/// A prefix code, which maps symbols to codewords. The symbols are numbered from 0 in the order in
/// which they were given. The code takes memory in proportion to the number of symbols.
#[derive(Clone, Debug)]
pub struct Code<S> {
    pub(crate) symbols: Numbering<S>,
    frequencies: Vec<Frequency>,
    pub(crate) shape: Shape,
}

impl<S: Hash + Eq> Code<S> {
    /// Builds the same Huffman code as the book's procedures do for these symbols and frequencies.
    pub fn huffman(pairs: impl IntoIterator<Item = (S, Frequency)>) -> Result<Self, BuildError> {
        Self::build(pairs, Shape::huffman)
    }

    /// Builds the code that `tree` describes, whether it is optimal or not. The symbols are
    /// numbered from left to right.
    ///
    /// ```
    /// let code = codec::Code::from_tree(&code_tree::samples::sicp_figure_tree())?;
    /// assert_eq!(code.index_of(&"D").map(|d| code.codeword(d).to_string()).unwrap(), "1011");
    /// # Ok::<(), codec::BuildError>(())
    /// ```
    pub fn from_tree(tree: &Tree<S>) -> Result<Self, BuildError>
    where
        S: Clone,
    {
        let pair = |(leaf, _)| {
            (
                S::clone(code_tree::symbol_leaf(leaf)),
                code_tree::weight_leaf(leaf),
            )
        };
        Self::build(code_tree::leaves(tree).map(pair), |frequencies| {
            let (mut leaves, mut branches) = (0, Vec::new());
            let next_leaf = |_| {
                leaves += 1;
                leaves - 1
            };
            code_tree::fold(tree, next_leaf, |left, right| {
                branches.push([left, right]);
                (frequencies.len() + branches.len() - 1) as Node
            });
            Shape::new(frequencies.len(), branches)
        })
    }

    /// Builds a code from each symbol's frequency and codeword. No codeword may be a prefix of
    /// another, but some sequences of bits may be left unused.
    ///
    /// ```
    /// use code_tree::Bit::{One, Zero};
    ///
    /// let [a, b] = [[Zero, Zero], [One, Zero]].map(codec::Bits::from_iter);
    /// assert_eq!(codec::Code::from_codewords([('a', 3, a), ('b', 1, b)])?.cost(), 8);
    /// # Ok::<(), codec::BuildError>(())
    /// ```
    pub fn from_codewords(
        rows: impl IntoIterator<Item = (S, Frequency, Bits)>,
    ) -> Result<Self, BuildError> {
        let split = |(symbol, frequency, bits)| ((symbol, frequency), bits);
        let (pairs, codewords): (Vec<_>, Vec<_>) = rows.into_iter().map(split).unzip();
        let shape = Shape::from_codewords(&codewords)?;
        Self::build(pairs, |_| shape)
    }

    /// Returns a copy of this code in which each symbol is replaced by the result of `rename`.
    /// Fails if two of the new symbols are equal.
    pub fn rename<T: Hash + Eq>(&self, rename: impl FnMut(&S) -> T) -> Result<Code<T>, BuildError> {
        let pairs = self
            .symbols
            .iter()
            .map(rename)
            .zip(self.frequencies.iter().copied());
        Code::build(pairs, |_| self.shape.clone())
    }

    /// Returns the number of `symbol`, if the code has it.
    pub fn index_of<Q: Hash + Equivalent<S> + ?Sized>(&self, symbol: &Q) -> Option<usize> {
        self.symbols.number_of(symbol)
    }

    /// Encodes `message` and appends its bits to `out`. A long message can be encoded in pieces,
    /// with one call for each piece.
    pub fn encode<'m, Q>(
        &self,
        message: impl IntoIterator<Item = &'m Q>,
        out: &mut Bits,
    ) -> Result<(), EncodeError>
    where
        Q: Hash + Equivalent<S> + ?Sized + 'm,
    {
        let absent = self.frequencies.len();
        self.encode_indices(
            message
                .into_iter()
                .map(|symbol| self.index_of(symbol).unwrap_or(absent)),
            out,
        )
    }

    /// Numbers and checks the symbols, and has `shape` make the tree from their frequencies.
    fn build(
        pairs: impl IntoIterator<Item = (S, Frequency)>,
        shape: impl FnOnce(&[Frequency]) -> Shape,
    ) -> Result<Self, BuildError> {
        let pairs = pairs.into_iter();
        let expected = pairs.size_hint().0;
        let mut symbols = Numbering::with_capacity(expected);
        let mut frequencies = Vec::with_capacity(expected);
        for (again, (symbol, frequency)) in pairs.enumerate() {
            if let Err(first) = symbols.add(symbol) {
                return Err(BuildError::Repeated { first, again });
            }
            frequencies.push(frequency);
        }
        match symbols.len() {
            0 => Err(BuildError::Empty),
            count if count > Node::MAX as usize / 2 => Err(BuildError::TooMany),
            _ => Ok(Code {
                shape: shape(&frequencies),
                symbols,
                frequencies,
            }),
        }
    }
}

impl<S> Code<S> {
    /// Returns the symbols of this code, in the order of their numbers.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &S> {
        self.symbols.iter()
    }

    /// Returns the symbol with the number `index`. Panics if that is out of range.
    pub fn symbol(&self, index: usize) -> &S {
        &self.symbols[index]
    }

    /// Returns the frequency of each symbol, indexed by the symbol's number.
    pub fn frequencies(&self) -> &[Frequency] {
        &self.frequencies
    }

    /// Returns the codeword of the symbol that has the number `index`. Panics if `index` is out of
    /// range.
    pub fn codeword(&self, index: usize) -> Bits {
        let (mut bits, mut buffer) = (Bits::new(), writer::new_buffer());
        let mut writer = Writer::new(&mut bits, &mut buffer);
        writer.write_codeword(&self.shape, index);
        writer.finish();
        bits
    }

    /// Encodes a message that is given as the numbers of its symbols, and appends its bits to
    /// `out`. [`Code::encode`] takes the symbols themselves.
    pub fn encode_indices(
        &self,
        message: impl IntoIterator<Item = usize>,
        out: &mut Bits,
    ) -> Result<(), EncodeError> {
        let buffer = &mut writer::new_buffer();
        let mut writer = Writer::new(out, buffer);
        let mut outcome = Ok(());
        for (index, leaf) in message.into_iter().enumerate() {
            if leaf >= self.frequencies.len() {
                outcome = Err(EncodeError { index });
                break;
            }
            writer.write_codeword(&self.shape, leaf);
        }
        writer.finish();
        outcome
    }

    /// Returns the sum of frequency times codeword length over all symbols, in bits.
    pub fn cost(&self) -> Weight {
        let bits = |(leaf, &frequency)| {
            Weight::from(frequency) * self.shape.codeword_length(leaf) as Weight
        };
        self.frequencies.iter().enumerate().map(bits).sum()
    }

    /// Returns the [`Code::cost`] of the shortest fixed-length code, at one bit a symbol or more.
    pub fn fixed_cost(&self) -> Weight {
        let width = self.frequencies.len().next_power_of_two().ilog2().max(1);
        self.frequencies
            .iter()
            .map(|&frequency| Weight::from(frequency) * Weight::from(width))
            .sum()
    }

    /// Reduces the code tree to one value, from the leaves up. `of_leaf` turns a symbol's number
    /// into a value, and `combine` joins the values of a branch's left and right children. The
    /// branches are visited in the order in which they were made.
    ///
    /// ```
    /// let code = codec::Code::huffman([('a', 4), ('b', 2), ('c', 1)])?;
    /// let shape = code.fold(|index| code.symbol(index).to_string(), |l, r| format!("({l} {r})"));
    /// assert_eq!(shape, "((c b) a)");
    /// # Ok::<(), codec::BuildError>(())
    /// ```
    pub fn fold<T>(&self, of_leaf: impl FnMut(usize) -> T, combine: impl FnMut(T, T) -> T) -> T {
        self.fold_with_gaps(of_leaf, || None, combine)
    }

    /// Reduces the code tree to one value as [`Code::fold`] does, and calls `of_gap` for the value
    /// of each missing child.
    ///
    /// If `of_gap` returns `None`, the branch takes the value of its other child. A code whose only
    /// codeword is `0` counts as a single leaf, with no missing child.
    pub fn fold_with_gaps<T>(
        &self,
        of_leaf: impl FnMut(usize) -> T,
        mut of_gap: impl FnMut() -> Option<T>,
        mut combine: impl FnMut(T, T) -> T,
    ) -> T {
        let mut values: Vec<Option<T>> =
            (0..self.frequencies.len()).map(of_leaf).map(Some).collect();
        let is_a_leaf_alone = self.shape.branches == [[0, MISSING_NODE]];
        for children in self.shape.branches.iter().filter(|_| !is_a_leaf_alone) {
            let value = match children.map(|child| {
                values
                    .get_mut(child as usize)
                    .map_or_else(&mut of_gap, Option::take)
            }) {
                [Some(left), Some(right)] => Some(combine(left, right)),
                [left, right] => left.or(right),
            };
            values.push(value);
        }
        values
            .pop()
            .flatten()
            .expect("the last node is the root, which is no branch's child")
    }

    /// Converts this code to the book's kind of tree, with each symbol's number at its leaf. A
    /// branch that has only one child is replaced by that child.
    pub fn tree(&self) -> Tree<usize> {
        self.fold(
            |index| code_tree::make_leaf(index, self.frequencies[index]),
            code_tree::make_code_tree,
        )
    }

    /// Creates a decoder for this code. This fills a look-up table, so reuse the decoder for later
    /// messages.
    pub fn decoder(&self) -> Decoder<'_, S> {
        Decoder::new(self)
    }
}
