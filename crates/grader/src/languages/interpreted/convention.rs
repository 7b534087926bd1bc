//! The ways to call an answer, and which are worth trying for a file.

use judge::Procedure;

use super::outline::{Definition, DefinitionKind, Feature};
use super::{FileSet, book};

/// How many procedures with other names are tried. Each starts up to three children.
const MOST_CANDIDATES: usize = 6;

/// One way to call an answer.
#[derive(Clone, PartialEq)]
pub struct Convention {
    /// In the book's spelling, such as `encode-symbol`.
    pub name: String,
    pub takes: Arguments,
    pub data: ListFormat,
}

/// How the lists in an input are represented.
#[derive(Clone, Copy, PartialEq)]
pub enum ListFormat {
    /// The book's linked lists, with pairs such as `(A 4)`.
    Lists,
    /// Linked lists, with pairs such as `(A . 4)`.
    DottedPairs,
    /// JavaScript's arrays.
    Arrays,
    /// A list that detects how it is read. The child then replies `lists` or `arrays`.
    WatchedList,
}

impl ListFormat {
    /// The word that a child is sent.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lists => "lists",
            Self::DottedPairs => "dotted",
            Self::Arrays => "arrays",
            Self::WatchedList => "watched",
        }
    }
}

/// Which arguments a procedure takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Arguments {
    /// Those that the exercise specifies.
    Own,
    /// The same, with the tree first.
    Swapped,
    /// Those of its caller in the book: `encode` or `generate-huffman-tree`.
    Callers,
}

impl Arguments {
    /// The word that a child is sent.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Swapped => "swapped",
            Self::Callers => "callers",
        }
    }
}

impl Convention {
    /// The first way to try an answer that has one of the book's names.
    ///
    /// The learner's `generate-huffman-tree` knows best what their `successive-merge` takes. But
    /// `encode` is a last resort: it would crash on a wrong value for an absent symbol, and hide
    /// that fault.
    pub fn preferred<C>(procedure: Procedure, file_set: &FileSet<C>) -> Convention {
        let is_defined = |name| file_set.last_definition(name).is_some();
        if !is_defined(procedure.name)
            || (is_defined(procedure.caller) && procedure.builds_a_tree())
        {
            Convention::new(procedure.caller, Arguments::Callers)
        } else {
            Convention::new(procedure.name, Arguments::Own)
        }
    }

    /// What to try if the usual call does not even return the right kind of value.
    pub fn fallbacks<C>(procedure: Procedure, file_set: &FileSet<C>) -> Vec<Convention> {
        let mut conventions = Vec::new();
        if !procedure.is_given() && file_set.last_definition(procedure.caller).is_some() {
            conventions.push(Convention::new(procedure.caller, Arguments::Callers));
        }
        if is_alias(procedure, file_set) {
            conventions.extend(Convention::all_for(procedure.name, procedure));
        }
        conventions.extend(
            (!procedure.builds_a_tree() && file_set.last_definition(procedure.name).is_some())
                .then(|| Convention::new(procedure.name, Arguments::Swapped)),
        );
        conventions.retain(|convention| *convention != Convention::preferred(procedure, file_set));
        conventions
    }

    /// Calls of the file's procedures that could be the answer under another name.
    ///
    /// The likeliest arguments come first. Then come the procedures that the fewest others use,
    /// because a helper may do only part of the job.
    pub fn misnamed<C>(procedure: Procedure, file_set: &FileSet<C>) -> Vec<Convention> {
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
            let is_the_books = book::callees(&definition.name).is_some()
                || book::UNIQUE_NAMES.contains(&&*definition.name);
            if fits && !is_the_books && !names.contains(&&*definition.name) {
                names.push(&definition.name);
            }
        }
        let all = names.clone();
        names.sort_by_cached_key(|name| {
            all.iter()
                .filter(|other| file_set.used_names(&[other]).contains(*name))
                .count()
        });
        let conventions = names
            .into_iter()
            .take(MOST_CANDIDATES)
            .flat_map(|name| Convention::all_for(name, procedure));
        let mut conventions: Vec<Convention> = conventions.collect();
        conventions.sort_by_key(|convention| {
            (convention.takes == Arguments::Callers) != procedure.builds_a_tree()
        });
        conventions
    }

    /// Which of `kinds` the source suggests, or both. Our `adjoin-set` and `make-leaf-set` always
    /// mean the book's lists.
    pub fn likely_formats<C>(
        &self,
        procedure: Procedure,
        file_set: &FileSet<C>,
        kinds: [ListFormat; 2],
    ) -> Vec<ListFormat> {
        // A symbol and a tree are passed alike in every representation. So for `encode-symbol`,
        // only the learner's copy of `encode` takes a list.
        let takes_a_list =
            procedure.builds_a_tree() || procedure.is_given() || self.takes == Arguments::Callers;
        let root = if takes_a_list {
            &self.name
        } else {
            procedure.caller
        };
        let uses_our_sets = file_set.uses_given(root, &["adjoin-set", "make-leaf-set"]);
        let Some(own) = file_set.last_definition(root).filter(|_| !uses_our_sets) else {
            return vec![ListFormat::Lists];
        };
        if kinds[1] == ListFormat::DottedPairs {
            let makes_its_own_leaves =
                procedure.builds_a_tree() && self.takes == Arguments::Callers;
            return kinds[..if makes_its_own_leaves { 2 } else { 1 }].to_vec();
        }
        let mut helpers = file_set.used_definitions(root);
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
        match kind {
            Some(ListFormat::Lists) => vec![ListFormat::Lists],
            // The book's lists are made of arrays, so code that reads them can look the same.
            Some(arrays) => vec![arrays, ListFormat::Lists],
            None => kinds.to_vec(),
        }
    }

    pub fn with_format(&self, data: ListFormat) -> Convention {
        Convention {
            data,
            ..self.clone()
        }
    }

    fn new(name: &str, takes: Arguments) -> Convention {
        Convention {
            name: name.to_owned(),
            takes,
            data: ListFormat::Lists,
        }
    }

    /// A call of `name` for each list of arguments that makes sense for the exercise.
    fn all_for(name: &str, procedure: Procedure) -> impl Iterator<Item = Convention> {
        let swapped = (!procedure.builds_a_tree()).then_some(Arguments::Swapped);
        let callers = (!procedure.is_given()).then_some(Arguments::Callers);
        [Arguments::Own]
            .into_iter()
            .chain(swapped)
            .chain(callers)
            .map(|takes| Convention::new(name, takes))
    }
}

/// Whether the answer is defined as a value, as in `(define encode-symbol my-encoder)`.
pub fn is_alias<C>(procedure: Procedure, file_set: &FileSet<C>) -> bool {
    file_set
        .last_definition(procedure.name)
        .is_some_and(|located| located.definition.sort == DefinitionKind::Value)
}
