//! A two-way map between symbols and their numbers.

use std::hash::{BuildHasher, Hash};
use std::ops::Deref;

use foldhash::fast::RandomState;
use hashbrown::hash_table::Entry;
use hashbrown::{Equivalent, HashTable};

/// A set of symbols that are numbered from 0 in the order in which they were added. It dereferences
/// to a slice of the symbols in that order.
#[derive(Clone, Debug)]
pub struct NumberedSymbols<S> {
    symbols: Vec<S>,
    /// The indexes into `symbols`, each stored under the hash of its symbol.
    numbers: HashTable<usize>,
    hasher: RandomState,
}

impl<S: Hash + Eq> NumberedSymbols<S> {
    pub fn with_capacity(capacity: usize) -> Self {
        NumberedSymbols {
            symbols: Vec::with_capacity(capacity),
            numbers: HashTable::with_capacity(capacity),
            hasher: RandomState::default(),
        }
    }

    /// Gives `symbol` the next number. If the symbol was added before, returns its existing number
    /// as the error.
    pub fn assign_next_number(&mut self, symbol: S) -> Result<(), usize> {
        let NumberedSymbols {
            symbols,
            numbers,
            hasher,
        } = self;
        let is_the_same = |&number: &usize| symbols[number] == symbol;
        let rehash = |&number: &usize| hasher.hash_one(&symbols[number]);
        match numbers.entry(hasher.hash_one(&symbol), is_the_same, rehash) {
            Entry::Occupied(earlier) => return Err(*earlier.get()),
            Entry::Vacant(index) => index.insert(symbols.len()),
        };
        symbols.push(symbol);
        Ok(())
    }

    pub fn number_of<Q: Hash + Equivalent<S> + ?Sized>(&self, symbol: &Q) -> Option<usize> {
        let is_the_same = |&number: &usize| symbol.equivalent(&self.symbols[number]);
        (self.numbers.find(self.hasher.hash_one(symbol), is_the_same)).copied()
    }
}

impl<S> Deref for NumberedSymbols<S> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        &self.symbols
    }
}
