//! Describes the ways to call a learner's answer: which procedure to call, with which arguments,
//! and with which representation of lists. Also lists the ways that are worth trying for a file.

use judge::Procedure;

use super::outline::{Definition, DefinitionKind, Feature};
use super::{FileSet, book};

/// The most procedures of a learner's file that are tried when looking for an answer under a name
/// other than the book's. The limit is low because each one starts up to three processes.
const MOST_CANDIDATES: usize = 6;

/// One way to call a learner's answer: the procedure to call, its arguments, and their
/// representation.
#[derive(Clone, PartialEq)]
pub struct CallConvention {
    /// The name of the procedure to call, in the book's spelling, such as `encode-symbol`.
    pub name: String,
    /// Which arguments the procedure is called with, and in which order.
    pub takes: ArgumentLayout,
    /// How the lists that are passed to the learner's procedure are represented, for example as
    /// linked lists or as arrays.
    pub data: ListFormat,
}

/// How the lists of bits, symbols and pairs that are passed to an answer are represented.
#[derive(Clone, Copy, PartialEq)]
pub enum ListFormat {
    /// Arguments are the book's linked lists. A symbol and its weight form a list, as in `(A 4)`.
    Lists,
    /// Arguments are linked lists, but a symbol and its weight form a dotted pair, as in `(A . 4)`.
    DottedPairs,
    /// Arguments are JavaScript arrays.
    Arrays,
    /// The argument is a special list that detects whether the answer reads it as a linked list or
    /// as an array. As soon as that is clear, the child process replies with `lists` or `arrays`.
    WatchedList,
}

impl ListFormat {
    /// Returns the word that tells a child process to use this representation of lists.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lists => "lists",
            Self::DottedPairs => "dotted",
            Self::Arrays => "arrays",
            Self::WatchedList => "watched",
        }
    }
}

/// Which arguments a learner's procedure takes, and in which order.
#[derive(Clone, Copy, PartialEq)]
pub enum ArgumentLayout {
    /// The procedure takes the arguments that the exercise specifies, such as a symbol and a tree
    /// for `encode-symbol`, or a set of leaves for `successive-merge`.
    Own,
    /// The procedure takes the two arguments that the exercise specifies, but with the tree first.
    Swapped,
    /// The procedure takes the arguments of the book's procedure that calls the answer: a message
    /// and a tree like `encode`, or a list of pairs like `generate-huffman-tree`.
    Callers,
}

impl ArgumentLayout {
    /// Returns the word, such as `swapped`, that tells the child process which arguments to pass to
    /// the learner's procedure, and in which order.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Swapped => "swapped",
            Self::Callers => "callers",
        }
    }
}

impl CallConvention {
    /// Returns the first way to try calling an answer that has one of the book's names.
    ///
    /// If the learner defines `generate-huffman-tree`, that is called, because it knows best what
    /// their `successive-merge` takes. The learner's `encode` is called only if there is no
    /// `encode-symbol`. If `encode-symbol` wrongly returns a value for a symbol that is not in the
    /// tree, `encode` would crash on that value, and the crash would hide the fault.
    pub fn preferred_convention<C>(procedure: Procedure, file_set: &FileSet<C>) -> CallConvention {
        let is_defined = |name| file_set.last_definition(name).is_some();
        if !is_defined(procedure.name)
            || (is_defined(procedure.caller) && procedure.builds_a_tree())
        {
            CallConvention::new(procedure.caller, ArgumentLayout::Callers)
        } else {
            CallConvention::new(procedure.name, ArgumentLayout::Own)
        }
    }

    /// Returns further ways to call the learner's answer, such as with swapped arguments. They are
    /// tried if calling it as the book does fails to return even the right type of value.
    pub fn fallback_conventions<C>(
        procedure: Procedure,
        file_set: &FileSet<C>,
    ) -> Vec<CallConvention> {
        let mut conventions = Vec::new();
        if !procedure.is_given() && file_set.last_definition(procedure.caller).is_some() {
            conventions.push(CallConvention::new(
                procedure.caller,
                ArgumentLayout::Callers,
            ));
        }
        if is_answer_defined_as_alias(procedure, file_set) {
            conventions.extend(CallConvention::one_per_possible_argument_list(
                procedure.name,
                procedure,
            ));
        }
        conventions.extend(
            (!procedure.builds_a_tree() && file_set.last_definition(procedure.name).is_some())
                .then(|| CallConvention::new(procedure.name, ArgumentLayout::Swapped)),
        );
        conventions.retain(|convention| {
            *convention != CallConvention::preferred_convention(procedure, file_set)
        });
        conventions
    }

    /// Returns the ways to call those procedures of the graded file that could be the answer under
    /// a name other than the book's.
    ///
    /// Calls with the likeliest arguments come first: a list of pairs if the exercise builds a
    /// tree, and otherwise the exercise's own arguments. Within that order, the procedures that the
    /// fewest others use come first, because a helper may do only part of the job.
    pub fn candidates_for_misnamed_procedure<C>(
        procedure: Procedure,
        file_set: &FileSet<C>,
    ) -> Vec<CallConvention> {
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
            let is_the_books = book::callees_of_book_procedure(&definition.name).is_some()
                || book::UNIQUE_NAMES.contains(&&*definition.name);
            if fits && !is_the_books && !names.contains(&&*definition.name) {
                names.push(&definition.name);
            }
        }
        let all = names.clone();
        names.sort_by_cached_key(|name| {
            all.iter()
                .filter(|other| file_set.names_reachable_from(&[other]).contains(*name))
                .count()
        });
        let conventions = names
            .into_iter()
            .take(MOST_CANDIDATES)
            .flat_map(|name| CallConvention::one_per_possible_argument_list(name, procedure));
        let mut conventions: Vec<CallConvention> = conventions.collect();
        conventions.sort_by_key(|convention| {
            (convention.takes == ArgumentLayout::Callers) != procedure.builds_a_tree()
        });
        conventions
    }

    /// Returns the representations of lists that the answer may expect, judging by its source code
    /// alone. `kinds` holds the language's two representations, and both are returned if the code
    /// does not tell. An answer that relies on the grader's `adjoin-set` or `make-leaf-set` always
    /// gets the book's lists.
    pub fn infer_list_formats_from_source<C>(
        &self,
        procedure: Procedure,
        file_set: &FileSet<C>,
        kinds: [ListFormat; 2],
    ) -> Vec<ListFormat> {
        // A symbol and a tree are passed alike in every representation. So for `encode-symbol`,
        // only the learner's copy of `encode` takes a list.
        let takes_a_list = procedure.builds_a_tree()
            || procedure.is_given()
            || self.takes == ArgumentLayout::Callers;
        let root = if takes_a_list {
            &self.name
        } else {
            procedure.caller
        };
        let uses_our_sets =
            file_set.uses_graders_version_of_any(root, &["adjoin-set", "make-leaf-set"]);
        let Some(own) = file_set.last_definition(root).filter(|_| !uses_our_sets) else {
            return vec![ListFormat::Lists];
        };
        if kinds[1] == ListFormat::DottedPairs {
            let makes_its_own_leaves =
                procedure.builds_a_tree() && self.takes == ArgumentLayout::Callers;
            return kinds[..if makes_its_own_leaves { 2 } else { 1 }].to_vec();
        }
        let mut helpers = file_set.definitions_reachable_from(root);
        helpers.retain(|helper| {
            !book::CONSTRUCTORS.contains(&&*helper.name)
                && !book::SELECTORS.contains(&&*helper.name)
        });
        let only_kind = |definitions: &[&Definition<C>]| {
            let has = |feature| {
                definitions
                    .iter()
                    .any(|own| own.has_syntactic_feature(feature))
            };
            (has(Feature::Lists) != has(Feature::Arrays))
                .then(|| kinds[usize::from(has(Feature::Arrays))])
        };
        let own = &own.definition;
        let kind = if own.has_syntactic_feature(Feature::Lists)
            || own.has_syntactic_feature(Feature::Arrays)
        {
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

    /// Returns a copy of this way of calling the answer that represents lists as `data`.
    pub fn with_list_format(&self, data: ListFormat) -> CallConvention {
        CallConvention {
            data,
            ..self.clone()
        }
    }

    fn new(name: &str, takes: ArgumentLayout) -> CallConvention {
        CallConvention {
            name: name.to_owned(),
            takes,
            data: ListFormat::Lists,
        }
    }

    /// Returns one way to call the learner's procedure `name` for each list of arguments that it
    /// might take: those of the exercise's `procedure`, the same two swapped, or those of the
    /// book's procedure that calls it. Choices that make no sense for the exercise are left out.
    fn one_per_possible_argument_list(
        name: &str,
        procedure: Procedure,
    ) -> impl Iterator<Item = CallConvention> {
        let swapped = (!procedure.builds_a_tree()).then_some(ArgumentLayout::Swapped);
        let callers = (!procedure.is_given()).then_some(ArgumentLayout::Callers);
        [ArgumentLayout::Own]
            .into_iter()
            .chain(swapped)
            .chain(callers)
            .map(|takes| CallConvention::new(name, takes))
    }
}

/// Returns whether the learner defines the book's name for the answer as a value, as in
/// `(define encode-symbol my-encoder)`. It is then taken as another name for one of their
/// procedures.
pub fn is_answer_defined_as_alias<C>(procedure: Procedure, file_set: &FileSet<C>) -> bool {
    file_set
        .last_definition(procedure.name)
        .is_some_and(|located| located.definition.sort == DefinitionKind::Value)
}
