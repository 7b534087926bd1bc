//! Finds reasons why a failure may not be the answer's fault, because the grader may not have run
//! the answer as its author does. Such a failure gets the verdict `Error` in place of `Fail`, with
//! advice on how to make the answer gradable.

use judge::{Procedure, text};

use super::book;
use super::convention::ArgumentLayout;
use super::file_set::LocatedDefinition;
use super::outline::{DefinitionKind, Feature};
use super::session::Session;
use crate::{Report, Result, Settings, Verdict};

impl<C: Clone + Send + Sync + 'static> Session<C> {
    /// Returns a message if the answer may have failed only because of the way that the grader ran
    /// it. The reason may be a file that failed to load, other arguments than the book's, or
    /// another representation of trees or pairs. Returns `None` if there is no such reason.
    pub fn why_grader_may_be_at_fault(&self, settings: &Settings) -> Result<Option<String>> {
        let by_text = (self
            .failed_import_message()
            .or_else(|| self.signature_mismatch_message()))
        .or_else(|| self.error_for_learners_own_tree_type());
        by_text.map_or_else(
            || self.error_if_answer_expects_objects(settings),
            |why| Ok(Some(why)),
        )
    }

    /// Returns a message about the first tree constructor or selector that did not behave like the
    /// book's, when the child process tried them on small trees. Returns `None` if all of them did.
    pub fn error_for_broken_tree_selectors(&self) -> Option<String> {
        let reported = self
            .lock_record_of_loading_problems()
            .disagreement
            .clone()?;
        let (name, what) = reported.split_once(' ')?;
        let describe = |name: &str| match self.file_set.last_definition(name) {
            Some(own) => self.file_set.format_name_and_location(own),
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
                "The mistake may be there, or in what built that tree: {}. The grader cannot tell \
                 which. Also look for a definition of the same name from another section of the \
                 book.",
                all.join(" or ")
            ),
            (all, None) => format!(
                "Look for a mistake in {}, or define that selector for your trees.",
                all.join(" or ")
            ),
        };
        Some(format!(
            "The constructors and selectors do not agree, so this answer cannot be graded: {}, {}. \
             {place} Your own tree representation needs both constructors and all seven selectors, \
             or at least those that your answer uses.",
            describe(name),
            text::without_controls(what).trim_end_matches('.'),
        ))
    }

    /// Returns a message if the answer uses a name that may be defined in a file that failed to
    /// load.
    fn failed_import_message(&self) -> Option<String> {
        let used = self.file_set.names_reachable_from(&[&self.convention.name]);
        let (load, name) = self.file_set.unloaded_file_that_may_define(&used)?;
        let name = (self.syntax.spell)(name);
        Some(format!(
            "{load} Your answer uses {name}, which that file may define. Fix the path, or remove \
             the line that loads the file."
        ))
    }

    /// Returns a message if the learner's procedure takes another number of arguments than the
    /// book's, or is async or a generator.
    fn signature_mismatch_message(&self) -> Option<String> {
        let Procedure { caller, arity, .. } = self.procedure;
        let own = self.file_set.last_definition(&self.convention.name)?;
        let difference = if own.definition.has_syntactic_feature(Feature::Deferred) {
            "is async or a generator, and the book's returns its result".to_owned()
        } else {
            let count = own.definition.arity.filter(|&count| count != arity)?;
            format!(
                "takes {}, and the book's takes {arity}",
                text::counted(count as u128, "argument")
            )
        };
        let wrapper = if self.convention.takes == ArgumentLayout::Callers
            || self.procedure.is_given()
        {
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
            self.file_set.format_name_and_location(own)
        ))
    }

    /// Returns a message if the learner's `make-leaf-set` seems to expect objects and not pairs.
    /// That is so if it uses fields, and fails to make leaves from the pairs that the grader
    /// passes.
    fn error_if_answer_expects_objects(&self, settings: &Settings) -> Result<Option<String>> {
        let reads_fields = |own: &&LocatedDefinition<C>| {
            self.procedure.builds_a_tree() && own.definition.has_syntactic_feature(Feature::Fields)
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
                 object, rename it, and define the \
                 book's name to convert the pairs and call it.",
                self.file_set.format_name_and_location(own)
            )
        }))
    }

    /// Returns a message if the answer seems to use a representation of trees that the grader
    /// cannot build or read. The message shows which definitions the learner should add.
    fn error_for_learners_own_tree_type(&self) -> Option<String> {
        let (file_set, entry) = (&self.file_set, &*self.convention.name);
        let (used, reached) = (
            file_set.names_reachable_from(&[entry]),
            file_set.definitions_reachable_from(entry),
        );
        let has = |feature| reached.iter().any(|own| own.has_syntactic_feature(feature));
        let is_building = self.procedure.builds_a_tree();
        let is_own = if book::CONSTRUCTORS
            .iter()
            .any(|name| file_set.last_definition(name).is_some())
        {
            // Without the learner's selectors, the grader can only read a tree that was built by
            // the constructors.
            is_building
                && !used.contains("make-code-tree")
                && self
                    .lock_record_of_loading_problems()
                    .replaced
                    .iter()
                    .any(|name| name == "left-branch")
        } else {
            // `leaf` is the tag of the book's leaves.
            let uses_the_books = book::book_helper_procedure_names()
                .iter()
                .chain(&["leaf"])
                .any(|name| used.contains(*name));
            let has_types = file_set
                .all_definitions()
                .any(|own| own.sort == DefinitionKind::Syntax);
            let has_helpers = reached
                .iter()
                .any(|own| ![self.procedure.name, entry].contains(&&*own.name));
            (has(Feature::Fields)
                && !file_set
                    .uses_graders_version_of_any(entry, &book::book_helper_procedure_names()))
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
        is_own.then(|| {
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

/// Changes the verdict of a failed `report` to `Error`, and gives `why` as the reason. The report
/// still quotes the first line of the failure. A report without a failed check is left unchanged.
pub fn change_fail_verdict_to_error(report: &mut Report, why: &str) {
    if let Some(failure) = report.failure() {
        let headline = failure.message.lines().next().unwrap_or_default();
        report.details = Some(format!(
            "{why}\n\nYour answer did not pass when the grader ran it without that change. \
             {headline}"
        ));
        report.verdict = Verdict::Error;
        report.checks.clear();
    }
}
