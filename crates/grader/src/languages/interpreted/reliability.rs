//! Finds reasons to doubt a failure: we may not have run the answer as its author does.

use judge::{Procedure, text};

use super::book;
use super::convention::Arguments;
use super::file_set::Located;
use super::outline::{DefinitionKind, Feature};
use super::session::Session;
use crate::{Result, Settings};

impl<C: Clone + Send + Sync + 'static> Session<C> {
    /// Why the answer may have failed only because of how we ran it.
    pub fn why_unfair(&self, settings: &Settings) -> Result<Option<String>> {
        let from_source =
            (self.failed_import().or_else(|| self.other_signature())).or_else(|| self.own_trees());
        from_source.map_or_else(|| self.expects_objects(settings), |why| Ok(Some(why)))
    }

    /// Describes the first constructor or selector that did not behave like the book's.
    pub fn broken_trees(&self) -> Option<String> {
        let reported = self.findings().disagreement.clone()?;
        let (name, what) = reported.split_once(' ')?;
        let describe = |name: &str| match self.file_set.last_definition(name) {
            Some(own) => self.file_set.describe(own),
            None => format!("the book's {}", (self.syntax.spell)(name)),
        };
        let suspects: Vec<String> = (book::CONSTRUCTORS.iter())
            .filter(|constructor| {
                **constructor != name && self.file_set.last_definition(constructor).is_some()
            })
            .map(|constructor| describe(constructor))
            .collect();
        let place = match (&suspects[..], self.file_set.last_definition(name)) {
            ([], _) => {
                "Look for a mistake in it, or for a definition of that name from another section \
                 of the book."
                    .to_owned()
            }
            (all, Some(_)) => format!(
                "The mistake may be there, or in what built that tree: {}. The grader cannot \
                 tell which. Also look for a definition of the same name from another section of \
                 the book.",
                all.join(" or ")
            ),
            (all, None) => format!(
                "Look for a mistake in {}, or define that selector for your trees.",
                all.join(" or ")
            ),
        };
        Some(format!(
            "The constructors and selectors do not agree, so this answer cannot be graded: {}, \
             {}. {place} Your own tree representation needs both constructors and all seven \
             selectors, or at least those that your answer uses.",
            describe(name),
            text::without_controls(what).trim_end_matches('.'),
        ))
    }

    /// The answer uses a name that a file which failed to load may define.
    fn failed_import(&self) -> Option<String> {
        let used = self.file_set.used_names(&[&self.convention.name]);
        let (load, name) = self.file_set.missing_load(&used)?;
        let name = (self.syntax.spell)(name);
        Some(format!(
            "{load} Your answer uses {name}, which that file may define. Fix the path, or remove \
             the line that loads the file."
        ))
    }

    /// The procedure takes other arguments than the book's, or is async or a generator.
    fn other_signature(&self) -> Option<String> {
        let Procedure { caller, arity, .. } = self.procedure;
        let own = self.file_set.last_definition(&self.convention.name)?;
        let difference = if own.definition.has(Feature::Deferred) {
            "is async or a generator, and the book's returns its result".to_owned()
        } else {
            let count = own.definition.arity.filter(|&count| count != arity)?;
            format!(
                "takes {}, and the book's takes {arity}",
                text::counted(count as u128, "argument")
            )
        };
        let wrapper = if self.convention.takes == Arguments::Callers || self.procedure.is_given() {
            "Rename your procedure, and define one with the book's name and arguments that calls \
             yours"
                .to_owned()
        } else {
            format!(
                "Define {} to call it, with the book's arguments and result",
                (self.syntax.spell)(caller)
            )
        };
        Some(format!(
            "{} {difference}. {wrapper}.",
            self.file_set.describe(own)
        ))
    }

    /// The learner's `make-leaf-set` uses fields, and makes no leaves from our pairs.
    fn expects_objects(&self, settings: &Settings) -> Result<Option<String>> {
        let reads_fields = |own: &&Located<C>| {
            self.procedure.builds_a_tree() && own.definition.has(Feature::Fields)
        };
        let Some(own) = self
            .file_set
            .last_definition("make-leaf-set")
            .filter(reads_fields)
        else {
            return Ok(None);
        };
        Ok((!Procedure::makes_a_leaf_set(self, settings)?).then(|| {
            format!(
                "{} did not return leaves when it was given a list of pairs, each with a symbol \
                 and a weight. The grader has no other way to pass weights. If it takes an \
                 object, rename it, and define the book's name to convert the pairs and call it.",
                self.file_set.describe(own)
            )
        }))
    }

    /// The answer seems to use trees that we cannot build or read.
    fn own_trees(&self) -> Option<String> {
        let (file_set, entry) = (&self.file_set, &*self.convention.name);
        let (used, reached) = (
            file_set.used_names(&[entry]),
            file_set.used_definitions(entry),
        );
        let has = |feature| reached.iter().any(|own| own.has(feature));
        let is_building = self.procedure.builds_a_tree();
        let has_own_trees = if book::CONSTRUCTORS
            .iter()
            .any(|name| file_set.last_definition(name).is_some())
        {
            // Without the learner's selectors, the grader can only read a tree that was built by
            // the constructors.
            is_building
                && !used.contains("make-code-tree")
                && self
                    .findings()
                    .replaced
                    .iter()
                    .any(|name| name == "left-branch")
        } else {
            // `leaf` is the tag of the book's leaves.
            let uses_the_books = book::helper_names()
                .iter()
                .chain(&["leaf"])
                .any(|name| used.contains(*name));
            let has_types = file_set
                .all_definitions()
                .any(|own| own.sort == DefinitionKind::Syntax);
            let has_helpers = reached
                .iter()
                .any(|own| ![self.procedure.name, entry].contains(&&*own.name));
            (has(Feature::Fields) && !file_set.uses_given(entry, &book::helper_names()))
                || (!uses_the_books && (has_helpers || has_types || has(Feature::Arrays)))
        };
        let selectors: Vec<_> = book::SELECTORS
            .iter()
            .filter(|name| **name != "symbols")
            .map(|name| (self.syntax.spell)(name))
            .collect();
        let to_read = format!(
            "\n\nTo let it read the tree that you return, also define {}.",
            selectors.join(", ")
        );
        has_own_trees.then(|| {
            format!(
                "Your answer seems to use trees of its own kind, which the grader cannot {}. Give \
                 them the book's constructors:\n\n{}{}",
                if is_building {
                    "build and read"
                } else {
                    "build"
                },
                text::indent(self.syntax.adapter),
                if is_building { &to_read } else { "" },
            )
        })
    }
}
