//! A code for any kind of symbol: building it, looking into it, and encoding with it.

use std::hash::Hash;

use code_tree::{Frequency, Tree, Weight};
use hashbrown::Equivalent;

use crate::numbering::Numbering;
use crate::shape::{NOWHERE, Node, Shape};
use crate::writer::{self, Writer};
use crate::{Bits, BuildError, Decoder, EncodeError};

/// A prefix code, in memory proportional to its alphabet. Its symbols are numbered in the order in
/// which they were given.
#[derive(Clone, Debug)]
pub struct Code<S> {
    pub(crate) symbols: Numbering<S>,
    frequencies: Vec<Frequency>,
    pub(crate) shape: Shape,
}

impl<S: Hash + Eq> Code<S> {
    /// The Huffman code that the book's procedures build for these symbols and frequencies.
    pub fn huffman(pairs: impl IntoIterator<Item = (S, Frequency)>) -> Result<Self, BuildError> {
        Self::build(pairs, Shape::huffman)
    }

    /// The code of any tree, optimal or not. Its symbols are numbered from left to right.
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

    /// The code with these codewords. Its tree need not be full.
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
        let shape = Shape::of_codewords(&codewords)?;
        Self::build(pairs, |_| shape)
    }

    /// The same code for other symbols, which have to differ from each other too.
    pub fn rename<T: Hash + Eq>(&self, rename: impl FnMut(&S) -> T) -> Result<Code<T>, BuildError> {
        let pairs = self
            .symbols
            .iter()
            .map(rename)
            .zip(self.frequencies.iter().copied());
        Code::build(pairs, |_| self.shape.clone())
    }

    /// The number of a symbol, if it has a code.
    pub fn index_of<Q: Hash + Equivalent<S> + ?Sized>(&self, symbol: &Q) -> Option<usize> {
        self.symbols.number_of(symbol)
    }

    /// Appends the codes of a message, or of its next piece, to `out`.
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
    /// The symbols, by number.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &S> {
        self.symbols.iter()
    }

    /// The symbol with this number. Panics if there is none, as indexing does.
    pub fn symbol(&self, index: usize) -> &S {
        &self.symbols[index]
    }

    /// The symbols' frequencies, by number.
    pub fn frequencies(&self) -> &[Frequency] {
        &self.frequencies
    }

    /// The code of the symbol with this number. Panics if there is none, as indexing does.
    pub fn codeword(&self, index: usize) -> Bits {
        let (mut bits, mut buffer) = (Bits::new(), writer::buffer());
        let mut writer = Writer::new(&mut bits, &mut buffer);
        writer.write_code(&self.shape, index);
        writer.finish();
        bits
    }

    /// Like [`Code::encode`], for a message of symbols' numbers.
    pub fn encode_indices(
        &self,
        message: impl IntoIterator<Item = usize>,
        out: &mut Bits,
    ) -> Result<(), EncodeError> {
        let buffer = &mut writer::buffer();
        let mut writer = Writer::new(out, buffer);
        let mut outcome = Ok(());
        for (index, leaf) in message.into_iter().enumerate() {
            if leaf >= self.frequencies.len() {
                outcome = Err(EncodeError { index });
                break;
            }
            writer.write_code(&self.shape, leaf);
        }
        writer.finish();
        outcome
    }

    /// The sum of frequency times code length.
    pub fn cost(&self) -> Weight {
        let bits =
            |(leaf, &frequency)| Weight::from(frequency) * self.shape.code_length(leaf) as Weight;
        self.frequencies.iter().enumerate().map(bits).sum()
    }

    /// The cost of the shortest code whose codes all have the same length, of one bit at least.
    pub fn fixed_cost(&self) -> Weight {
        let width = self.frequencies.len().next_power_of_two().ilog2().max(1);
        self.frequencies
            .iter()
            .map(|&frequency| Weight::from(frequency) * Weight::from(width))
            .sum()
    }

    /// Makes a value of each symbol's number and combines them as the branches do, in the order in
    /// which the branches were made.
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

    /// Like [`Code::fold`], with a value for each missing branch. Where that is `None`, the other
    /// side takes its parent's place. The code `0` of a single symbol counts as a leaf alone.
    pub fn fold_with_gaps<T>(
        &self,
        of_leaf: impl FnMut(usize) -> T,
        mut of_gap: impl FnMut() -> Option<T>,
        mut combine: impl FnMut(T, T) -> T,
    ) -> T {
        let mut values: Vec<Option<T>> =
            (0..self.frequencies.len()).map(of_leaf).map(Some).collect();
        let is_a_leaf_alone = self.shape.branches == [[0, NOWHERE]];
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

    /// The book's kind of tree, with each symbol's number at its leaf, and without the branches
    /// that have only one side.
    pub fn tree(&self) -> Tree<usize> {
        self.fold(
            |index| code_tree::make_leaf(index, self.frequencies[index]),
            code_tree::make_code_tree,
        )
    }

    /// A decoder at the start of a message. Making it fills a table, so keep it for the next.
    pub fn decoder(&self) -> Decoder<'_, S> {
        Decoder::new(self)
    }
}
