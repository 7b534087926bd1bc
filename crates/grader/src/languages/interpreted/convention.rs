//! How an answer is called, and finding that out by what a procedure takes and returns.

use judge::Procedure;

use super::outline::{Definition, DefinitionKind, Feature};
use super::{FileSet, book};

/// Each candidate starts up to three processes.
const MOST_CANDIDATES: usize = 6;

#[derive(Clone, PartialEq)]
pub struct CallConvention {
    /// The learner's procedure, as the book would write its name.
    pub name: String,
    pub takes: Takes,
    pub data: Data,
}

/// How the answer wants lists of bits, symbols and pairs.
#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    Lists,
    /// Lists, with pairs as `(A . 4)`.
    DottedPairs,
    Arrays,
    /// A list that reports how the answer reads it. The child replies with the name of the kind of
    /// data that the answer took it for, as soon as that shows.
    WatchedList,
}

impl Data {
    /// As a child is told it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lists => "lists",
            Self::DottedPairs => "dotted",
            Self::Arrays => "arrays",
            Self::WatchedList => "watched",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    /// What the book's answer takes: a symbol and a tree, say, or a set of leaves.
    Own,
    /// The same two the other way round.
    Swapped,
    /// What its given caller takes: a message and a tree, or pairs.
    Callers,
}

impl Takes {
    /// As a child is told it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Swapped => "swapped",
            Self::Callers => "callers",
        }
    }
}

impl CallConvention {
    /// For an answer under one of the book's names. Where the learner has a caller for it, that
    /// knows best what it takes. But `encode` would turn a value returned for an absent symbol into
    /// a crash, and hide the fault.
    pub fn usual<C>(procedure: Procedure, file_set: &FileSet<C>) -> CallConvention {
        let is_defined = |name| file_set.last(name).is_some();
        if !is_defined(procedure.name)
            || (is_defined(procedure.caller) && procedure.builds_a_tree())
        {
            CallConvention::new(procedure.caller, Takes::Callers)
        } else {
            CallConvention::new(procedure.name, Takes::Own)
        }
    }

    /// What to try if the usual way does not even give the right kind of value.
    pub fn others<C>(procedure: Procedure, file_set: &FileSet<C>) -> Vec<CallConvention> {
        let mut conventions = Vec::new();
        if !procedure.is_given() && file_set.last(procedure.caller).is_some() {
            conventions.push(CallConvention::new(procedure.caller, Takes::Callers));
        }
        if is_alias(procedure, file_set) {
            conventions.extend(CallConvention::all_for(procedure.name, procedure));
        }
        conventions.extend(
            (!procedure.builds_a_tree() && file_set.last(procedure.name).is_some())
                .then(|| CallConvention::new(procedure.name, Takes::Swapped)),
        );
        conventions.retain(|convention| *convention != CallConvention::usual(procedure, file_set));
        conventions
    }

    /// For an answer under a name of its own. What takes the answer's own arguments comes first, and
    /// then what is called by the fewest others: a helper may do only part of the job.
    pub fn renamed<C>(procedure: Procedure, file_set: &FileSet<C>) -> Vec<CallConvention> {
        let own = file_set
            .definitions
            .iter()
            .filter(|located| located.file == 0)
            .rev();
        let mut names: Vec<&str> = Vec::new();
        for definition in own.map(|located| &located.definition) {
            let fits = definition.sort == DefinitionKind::Procedure
                && definition
                    .arity
                    .is_none_or(|arity| arity == procedure.arity);
            let is_the_books = book::called_by(&definition.name).is_some()
                || book::UNIQUE_NAMES.contains(&&*definition.name);
            if fits && !is_the_books && !names.contains(&&*definition.name) {
                names.push(&definition.name);
            }
        }
        let all = names.clone();
        names.sort_by_cached_key(|name| {
            all.iter()
                .filter(|other| file_set.used_by(&[other]).contains(*name))
                .count()
        });
        let conventions = names
            .into_iter()
            .take(MOST_CANDIDATES)
            .flat_map(|name| CallConvention::all_for(name, procedure));
        let mut conventions: Vec<CallConvention> = conventions.collect();
        conventions.sort_by_key(|convention| {
            (convention.takes == Takes::Callers) != procedure.builds_a_tree()
        });
        conventions
    }

    /// The kinds of data that the text of the answer allows. The book's lists are the default,
    /// except in a language that has arrays.
    pub fn data_by_text<C>(
        &self,
        procedure: Procedure,
        file_set: &FileSet<C>,
        kinds: [Data; 2],
    ) -> Vec<Data> {
        // A symbol and a tree are the same for every kind. Only a copy of `encode` then takes a
        // list.
        let takes_a_list =
            procedure.builds_a_tree() || procedure.is_given() || self.takes == Takes::Callers;
        let root = if takes_a_list {
            &self.name
        } else {
            procedure.caller
        };
        let uses_our_sets = file_set.uses_ours(root, &["adjoin-set", "make-leaf-set"]);
        let Some(own) = file_set.last(root).filter(|_| !uses_our_sets) else {
            return vec![Data::Lists];
        };
        if kinds[1] == Data::DottedPairs {
            let makes_its_own_leaves = procedure.builds_a_tree() && self.takes == Takes::Callers;
            return kinds[..if makes_its_own_leaves { 2 } else { 1 }].to_vec();
        }
        let mut helpers = file_set.reached_from(root);
        helpers.retain(|helper| {
            !book::CONSTRUCTORS.contains(&&*helper.name)
                && !book::SELECTORS.contains(&&*helper.name)
        });
        let only_kind = |definitions: &[&Definition<C>]| {
            let has = |feature| definitions.iter().any(|own| own.has(feature));
            (has(Feature::Lists) != has(Feature::Arrays))
                .then(|| kinds[usize::from(has(Feature::Arrays))])
        };
        let own = &own.definition;
        let kind = if own.has(Feature::Lists) || own.has(Feature::Arrays) {
            only_kind(&[own])
        } else {
            only_kind(&helpers)
        };
        kind.map_or(kinds.to_vec(), |kind| vec![kind])
    }

    pub fn with(&self, data: Data) -> CallConvention {
        CallConvention {
            data,
            ..self.clone()
        }
    }

    fn new(name: &str, takes: Takes) -> CallConvention {
        CallConvention {
            name: name.to_owned(),
            takes,
            data: Data::Lists,
        }
    }

    fn all_for(name: &str, procedure: Procedure) -> impl Iterator<Item = CallConvention> {
        let swapped = (!procedure.builds_a_tree()).then_some(Takes::Swapped);
        let callers = (!procedure.is_given()).then_some(Takes::Callers);
        [Takes::Own]
            .into_iter()
            .chain(swapped)
            .chain(callers)
            .map(|takes| CallConvention::new(name, takes))
    }
}

/// Whether the book's name is only another name for some procedure of the learner's.
pub fn is_alias<C>(procedure: Procedure, file_set: &FileSet<C>) -> bool {
    file_set
        .last(procedure.name)
        .is_some_and(|located| located.definition.sort == DefinitionKind::Value)
}
