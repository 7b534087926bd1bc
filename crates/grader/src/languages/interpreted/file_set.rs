//! Gathers the definitions of a learner's file and of the files that it loads, and works out which
//! of them an answer can reach.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::outline::{self, Definition, DefinitionKind, FormKind, UNNAMED};
use super::{Outline, OutlineResult, book};
use crate::Result;
use crate::languages::files::{Document, Folder, is_same_file};
use judge::Procedure;

/// The most `load` or `import` statements that are followed for one graded file. Without a limit,
/// files that load each other many times could take very long to read.
const MOST_LOADS: usize = 200;

/// The definitions of the graded file and of all the files that it loads, with the problems that
/// were found in reading them. `C` is the type in which the language stores a definition's code.
pub struct FileSet<C> {
    /// The file that is graded.
    pub document: Document,
    /// The paths of the graded file, which comes first, and of the files that it loads.
    pub files: Vec<PathBuf>,
    /// The `load` and `import` statements whose files were found. Each tuple has the index in
    /// `files` of the loading file, the path as the learner wrote it, and the index of the loaded
    /// file.
    pub links: Vec<(usize, String, usize)>,
    pub definitions: Vec<LocatedDefinition<C>>,
    /// A message for each closing bracket in the files that has no opening bracket.
    pub surplus: Vec<String>,
    /// Notes on what the grader had to skip in the learner's files: code with a syntax error, and
    /// files that could not be loaded. The report shows these notes if the answer does not pass.
    pub skipped: Vec<String>,
    /// A message for each `load` or `import` in the learner's code whose file could not be found or
    /// read.
    missing_loads: Vec<String>,
    /// The syntax errors in the files. Each entry has the name that the broken code was meant to
    /// define, if known, and a message. A later definition of that name removes the entry.
    broken: Vec<(Option<String>, String)>,
    /// The top-level statements in the learner's files that define nothing, such as a call of
    /// `display`. The grader never runs them.
    statements: Vec<LocatedDefinition<C>>,
}

/// A definition, together with the file and the line where it stands.
pub struct LocatedDefinition<C> {
    /// The index of the definition's file in `FileSet::files`.
    pub file: usize,
    pub line: usize,
    pub definition: Definition<C>,
    /// How many `load` or `import` statements before this definition named a file that could not be
    /// found or read. A file that fails to load later might have replaced the definition.
    missing_loads_before: usize,
}

/// What is needed to find and parse the files that a learner's file loads.
pub struct Loader<'a, C> {
    pub folder: &'a Folder,
    /// The file extensions of the language, which are tried when the path in a `load` or an
    /// `import` has no extension.
    pub extensions: &'a [&'a str],
    /// The language's function that parses a file into an outline of its definitions.
    pub read: &'a mut dyn FnMut(&Document) -> Result<OutlineResult<C>>,
}

impl<C> FileSet<C> {
    /// Reads `file` and all the files that it loads. The inner `Err` says why `file` cannot be
    /// read. The outer `Err` means that the language's parser could not be run.
    pub fn from_file(
        file: &Path,
        loader: &mut Loader<C>,
    ) -> Result<std::result::Result<Self, String>> {
        let document = Document::read(file, loader.folder);
        let outline = match loader.parse_document(&document)? {
            Ok(outline) => outline,
            Err(problem) => return Ok(Err(problem)),
        };
        let mut file_set = FileSet {
            document,
            files: vec![file.to_owned()],
            links: Vec::new(),
            definitions: Vec::new(),
            surplus: Vec::new(),
            skipped: Vec::new(),
            missing_loads: Vec::new(),
            broken: Vec::new(),
            statements: Vec::new(),
        };
        file_set.add_parsed_file_items(outline, &mut vec![0], loader)?;
        Ok(Ok(file_set))
    }

    /// Returns whether the learner's files define the `procedure` that an exercise asks for, either
    /// under the book's name or as part of its caller, such as `encode` for `encode-symbol`.
    pub fn defines_answer(&self, procedure: Procedure) -> bool {
        outline::definitions_include_answer(procedure, &self.all_definitions().collect::<Vec<_>>())
    }

    /// Returns the message of the first syntax error that `matters` accepts. `matters` gets the
    /// name that the broken code was meant to define, or `None` if that name is unknown.
    pub fn first_syntax_error(&self, matters: impl Fn(Option<&str>) -> bool) -> Option<&str> {
        let mut broken = self.broken.iter();
        broken
            .find(|(name, _)| matters(name.as_deref()))
            .map(|(_, mistake)| &**mistake)
    }

    /// Removes the definitions that the names in `roots` cannot reach, and puts the rest in the
    /// order of evaluation. Unrelated code is then never run, so it can neither slow an answer down
    /// nor break it. Also adds a note to `skipped` for each syntax error.
    pub fn remove_unreachable_definitions(&mut self, roots: &[&str]) {
        let reached = transitive_closure(roots, |name| {
            let own = self
                .all_definitions()
                .filter(|definition| definition.name == name);
            own.flat_map(|definition| definition.mentions.iter().cloned())
                .collect()
        });
        let mistakes = self
            .broken
            .iter()
            .map(|(_, mistake)| format!("Skipped {mistake}"));
        self.skipped.extend(mistakes);
        self.definitions
            .retain(|located| reached.contains(&located.definition.name));
        // Move imports and syntax to the front, because a module may define a macro or a record
        // type after its use.
        self.definitions.sort_by_key(|located| {
            [DefinitionKind::Import, DefinitionKind::Syntax]
                .map(|early| located.definition.sort != early)
        });
    }

    /// Returns the names in `roots` and all the names that they use, directly or indirectly. Where
    /// the learner has not defined a name, the book's definition of it is followed.
    pub fn names_reachable_from(&self, roots: &[&str]) -> BTreeSet<String> {
        transitive_closure(roots, |name| match self.last_definition(name) {
            Some(LocatedDefinition { definition, .. }) => definition
                .mentions
                .difference(&definition.inner)
                .cloned()
                .collect(),
            None => book::callees_of_book_procedure(name)
                .unwrap_or_default()
                .iter()
                .map(|name| name.to_string())
                .collect(),
        })
    }

    /// Returns whether the procedure `root` uses, directly or indirectly, one of the `names` that
    /// the learner has not defined, so that the grader's built-in version of it would run.
    pub fn uses_graders_version_of_any(&self, root: &str, names: &[&str]) -> bool {
        let used = self.names_reachable_from(&[root]);
        names
            .iter()
            .any(|&name| used.contains(name) && self.last_definition(name).is_none())
    }

    /// Looks for a file that the learner's code failed to load, and that might have defined or
    /// replaced one of the `used` names. Returns the message about that file, and the name.
    pub fn unloaded_file_that_may_define<'n>(
        &self,
        used: &'n BTreeSet<String>,
    ) -> Option<(&str, &'n str)> {
        used.iter().find_map(|name| {
            let missing_loads_before = match self.last_definition(name) {
                Some(own) => own.missing_loads_before,
                None => book::callees_of_book_procedure(name).map(|_| 0)?,
            };
            Some((&**self.missing_loads.get(missing_loads_before)?, &**name))
        })
    }

    /// Returns every definition in the files, without its location.
    pub fn all_definitions(&self) -> impl Iterator<Item = &Definition<C>> {
        self.definitions.iter().map(|located| &located.definition)
    }

    /// Returns the last definition of `name`, which is the one that takes effect. Imports are
    /// ignored, because they only pass on a definition from elsewhere.
    pub fn last_definition(&self, name: &str) -> Option<&LocatedDefinition<C>> {
        let mut all = self.definitions.iter();
        all.rfind(|located| {
            located.definition.name == name && located.definition.sort != DefinitionKind::Import
        })
    }

    /// Formats a location for a message, as in `my.scm, line 3`. `file` is an index into `files`.
    pub fn format_location(&self, file: usize, line: usize) -> String {
        format!("{}, line {line}", self.files[file].display())
    }

    /// Returns the learner's definition of the name `root`, and all the learner's definitions that
    /// it uses, directly or indirectly.
    pub fn definitions_reachable_from(&self, root: &str) -> Vec<&Definition<C>> {
        let used = self.names_reachable_from(&[root]);
        used.iter()
            .filter_map(|name| Some(&self.last_definition(name)?.definition))
            .collect()
    }

    /// Formats a definition's name and location for a message, as in `weight (my.scm, line 2)`.
    pub fn format_name_and_location(&self, own: &LocatedDefinition<C>) -> String {
        format!(
            "{} ({})",
            own.definition.spelling,
            self.format_location(own.file, own.line)
        )
    }

    /// Returns the file and line of the top-level code that has the learner's definition of
    /// `procedure` nested inside it, where the grader cannot call it. Returns `None` if there is no
    /// such code.
    pub fn locate_code_enclosing_answer(&self, procedure: Procedure) -> Option<String> {
        let mut all = self.definitions.iter().chain(&self.statements);
        let outer = all.find(|outer| outer.definition.has_answer_as_inner_definition(procedure))?;
        Some(self.format_location(outer.file, outer.line))
    }

    /// Returns a note that says which definition of `name` was graded, if `name` is defined more
    /// than once.
    pub fn redefinition_note(&self, name: &str) -> Option<String> {
        let own = self.last_definition(name)?;
        let is_earlier = |other: &LocatedDefinition<C>| {
            other.definition.name == name
                && other.definition.sort != DefinitionKind::Import
                && (other.file, other.line) != (own.file, own.line)
        };
        self.definitions.iter().any(is_earlier).then(|| {
            let (name, location) = (
                &own.definition.spelling,
                self.format_location(own.file, own.line),
            );
            format!("{name} is defined more than once. The last definition was graded: {location}.")
        })
    }

    /// Returns a message about the first top-level statement that changes something which the
    /// procedures named in `answers` may use. The grader never runs such statements, so an answer
    /// that depends on one may fail through no fault of its own.
    pub fn error_for_unevaluated_side_effect(&self, answers: &[&str]) -> Option<String> {
        let used = self.names_reachable_from(answers);
        // `get` reads the table that `put` fills, as in section 2.4 of the book.
        let is_used = |name: &&str| {
            *name == UNNAMED
                || used.contains(*name) && (self.last_definition(name).is_some() || *name == "get")
        };
        let (statement, name) = self.statements.iter().find_map(|statement| {
            let changed = self.names_changed_by(&statement.definition, answers);
            Some((statement, changed.into_iter().find(is_used)?))
        })?;
        let own = self
            .last_definition(name)
            .map(|own| &*own.definition.spelling);
        Some(format!(
            "Skipped the statement at {}: only definitions are evaluated. It changes {}, which \
             your answer may use. Do that in a definition instead.",
            self.format_location(statement.file, statement.line),
            own.unwrap_or("a table or a built-in"),
        ))
    }

    /// Returns the names that `statement` modifies, directly or through the helpers that it calls.
    /// Calls of the procedures named in `answers` are not followed, because such a call only tries
    /// the answer out.
    fn names_changed_by<'a>(
        &'a self,
        statement: &'a Definition<C>,
        answers: &[&str],
    ) -> Vec<&'a str> {
        let helper = |name: &str| {
            let own = self
                .last_definition(name)
                .filter(|_| !answers.contains(&name))?;
            Some(&own.definition)
        };
        let roots: Vec<_> = statement.mentions.iter().map(String::as_str).collect();
        let reached = transitive_closure(&roots, |name| {
            helper(name)
                .into_iter()
                .flat_map(|own| own.mentions.clone())
                .collect::<Vec<_>>()
        });
        let helpers = reached.iter().filter_map(|name| helper(name));
        let all = [statement].into_iter().chain(helpers);
        all.flat_map(|own| own.changes.difference(&own.inner))
            .map(String::as_str)
            .collect()
    }

    /// Adds the definitions, statements and syntax errors in one file's `outline`, and those of the
    /// files that it loads. `loading` is the stack of the indices of the files that are being
    /// added, with this file last.
    fn add_parsed_file_items(
        &mut self,
        outline: Outline<C>,
        loading: &mut Vec<usize>,
        loader: &mut Loader<C>,
    ) -> Result<()> {
        let file = loading[loading.len() - 1];
        for form in outline.into_top_level_forms() {
            let (line, location) = (form.line, self.format_location(file, form.line));
            match form.role {
                FormKind::Definition(definition) => {
                    self.broken
                        .retain(|(name, _)| name.as_ref() != Some(&definition.name));
                    let missing_loads_before = self.missing_loads.len();
                    self.definitions.push(LocatedDefinition {
                        file,
                        line,
                        definition,
                        missing_loads_before,
                    });
                }
                FormKind::Load(written) => {
                    match loader.folder.resolve_loaded_file_path(
                        &written,
                        &self.files[file],
                        loader.extensions,
                    ) {
                        Some(other) => self.add_loaded_file(written, other, loading, loader)?,
                        None => self.record_failed_file_load(format!(
                            "{location} asks for \"{written}\", which was not found."
                        )),
                    }
                }
                FormKind::Statement(definition) => self.statements.push(LocatedDefinition {
                    file,
                    line,
                    definition,
                    missing_loads_before: 0,
                }),
                FormKind::Surplus(problem) => self.surplus.push(format!("{location}: {problem}.")),
                FormKind::Mistake { problem, name } => {
                    self.broken.push((name, format!("{location}: {problem}.")))
                }
            }
        }
        Ok(())
    }

    /// Records that the current file loads `path` under the name `written`, and adds the
    /// definitions in that file. A file that is already being added is not read again, which ends a
    /// cycle.
    fn add_loaded_file(
        &mut self,
        written: String,
        path: PathBuf,
        loading: &mut Vec<usize>,
        loader: &mut Loader<C>,
    ) -> Result<()> {
        let known = self
            .files
            .iter()
            .position(|other| is_same_file(other, &path));
        let file = known.unwrap_or(self.files.len());
        self.files.extend(known.is_none().then(|| path.clone()));
        self.links.push((loading[loading.len() - 1], written, file));
        if loading.contains(&file) || self.links.len() > MOST_LOADS {
            return Ok(());
        }
        let document = Document::read(&path, loader.folder);
        match loader.parse_document(&document)? {
            Ok(mut outline) => {
                // The grader has the same definitions built in, and keeps those out of a trace.
                if course::is_unedited_book_library_file(&String::from_utf8_lossy(&document.bytes))
                {
                    outline = outline.without_built_in_definitions();
                }
                loading.push(file);
                self.add_parsed_file_items(outline, loading, loader)?;
                loading.pop();
            }
            Err(problem) => self.record_failed_file_load(problem),
        }
        Ok(())
    }

    fn record_failed_file_load(&mut self, why: String) {
        self.skipped.push(why.clone());
        self.missing_loads.push(why);
    }
}

impl<C> Loader<'_, C> {
    /// Parses the learner's file `document` into a list of its top-level items, such as
    /// definitions. If the file cannot be read, the inner error is a message that names the file.
    fn parse_document(&mut self, document: &Document) -> Result<OutlineResult<C>> {
        let path = document.path.display();
        Ok((self.read)(document)?.map_err(|problem| format!("Cannot read {path}: {problem}.")))
    }
}

/// Returns the names in `roots`, and every name that can be reached from them by applying `next`
/// repeatedly.
pub fn transitive_closure(roots: &[&str], next: impl Fn(&str) -> Vec<String>) -> BTreeSet<String> {
    let mut pending: Vec<String> = roots.iter().map(|name| name.to_string()).collect();
    let mut found = BTreeSet::new();
    while let Some(name) = pending.pop() {
        if !found.contains(&name) {
            pending.extend(next(&name));
            found.insert(name);
        }
    }
    found
}
