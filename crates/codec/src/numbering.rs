//! A two-way map between symbols and their numbers.

use std::hash::{BuildHasher, Hash};
use std::ops::Deref;

use foldhash::fast::RandomState;
use hashbrown::hash_table::Entry;
use hashbrown::{Equivalent, HashTable};

/// Symbols, numbered from 0 in the order in which they were added.
#[derive(Clone, Debug)]
pub struct Numbering<S> {
    symbols: Vec<S>,
    /// The indexes into `symbols`, each stored under the hash of its symbol.
    numbers: HashTable<usize>,
    hasher: RandomState,
}

impl<S: Hash + Eq> Numbering<S> {
    pub fn with_capacity(capacity: usize) -> Self {
        Numbering {
            symbols: Vec::with_capacity(capacity),
            numbers: HashTable::with_capacity(capacity),
            hasher: RandomState::default(),
        }
    }

    /// Gives `symbol` the next number, or fails with the one that it already has.
    pub fn add(&mut self, symbol: S) -> Result<(), usize> {
        let Numbering {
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

impl<S> Deref for Numbering<S> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        &self.symbols
    }
}
