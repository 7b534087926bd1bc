//! Gathers the definitions of a file and its loads, and finds which an answer can reach.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::outline::{self, Definition, DefinitionKind, FormKind, UNNAMED};
use super::{Outline, OutlineResult, book};
use crate::Result;
use crate::languages::files::{Document, Folder, is_same_file};
use judge::Procedure;

/// Files that load each other many times could otherwise take very long to read.
const MOST_LOADS: usize = 200;

/// The definitions of the graded file and of all that it loads, with any problems.
pub struct FileSet<C> {
    pub document: Document,
    /// The graded file, and then those that it loads.
    pub files: Vec<PathBuf>,
    /// Each load that was found: the loading file's index, the written path, the loaded file's
    /// index.
    pub links: Vec<(usize, String, usize)>,
    pub definitions: Vec<Located<C>>,
    /// A message for each stray closing bracket.
    pub surplus: Vec<String>,
    /// Notes on syntax errors and failed loads, shown if the answer does not pass.
    pub skipped: Vec<String>,
    /// A message for each failed load.
    missing_loads: Vec<String>,
    /// Each syntax error's intended name and message. A later definition of the name removes it.
    broken: Vec<(Option<String>, String)>,
    /// These are never run.
    statements: Vec<Located<C>>,
}

pub struct Located<C> {
    /// An index into `FileSet::files`.
    pub file: usize,
    pub line: usize,
    pub definition: Definition<C>,
    /// A load that fails later might have replaced this definition.
    missing_loads_before: usize,
}

/// Finds and parses the files that a file loads.
pub struct Loader<'a, C> {
    pub folder: &'a Folder,
    /// Tried when a loaded path has none.
    pub extensions: &'a [&'a str],
    pub read: &'a mut dyn FnMut(&Document) -> Result<OutlineResult<C>>,
}

impl<C> FileSet<C> {
    /// The inner `Err` says why `file` is unreadable. The outer means that the parser did not run.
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
        file_set.add_outline(outline, &mut vec![0], loader)?;
        Ok(Ok(file_set))
    }

    pub fn defines_answer(&self, procedure: Procedure) -> bool {
        outline::has_answer(procedure, &self.all_definitions().collect::<Vec<_>>())
    }

    /// `matters` gets the name that the broken code was meant to define.
    pub fn syntax_error(&self, matters: impl Fn(Option<&str>) -> bool) -> Option<&str> {
        let mut broken = self.broken.iter();
        broken
            .find(|(name, _)| matters(name.as_deref()))
            .map(|(_, mistake)| &**mistake)
    }

    /// Keeps what `roots` reach, in the order of evaluation, so unrelated code cannot slow or break
    /// an answer. Also notes each syntax error in `skipped`.
    pub fn keep_reachable(&mut self, roots: &[&str]) {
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
        // A module may define a macro or a record type after its use.
        self.definitions.sort_by_key(|located| {
            [DefinitionKind::Import, DefinitionKind::Syntax]
                .map(|early| located.definition.sort != early)
        });
    }

    /// `roots` and all that they use. Where the learner defines nothing, the book is followed.
    pub fn used_names(&self, roots: &[&str]) -> BTreeSet<String> {
        transitive_closure(roots, |name| match self.last_definition(name) {
            Some(Located { definition, .. }) => definition
                .mentions
                .difference(&definition.inner)
                .cloned()
                .collect(),
            None => book::callees(name)
                .unwrap_or_default()
                .iter()
                .map(|name| name.to_string())
                .collect(),
        })
    }

    /// Whether `root` reaches one of `names` that the learner has not defined.
    pub fn uses_given(&self, root: &str, names: &[&str]) -> bool {
        let used = self.used_names(&[root]);
        names
            .iter()
            .any(|&name| used.contains(name) && self.last_definition(name).is_none())
    }

    /// The message of a failed load that might define one of the `used` names, and that name.
    pub fn missing_load<'n>(&self, used: &'n BTreeSet<String>) -> Option<(&str, &'n str)> {
        used.iter().find_map(|name| {
            let missing_loads_before = match self.last_definition(name) {
                Some(own) => own.missing_loads_before,
                None => book::callees(name).map(|_| 0)?,
            };
            Some((&**self.missing_loads.get(missing_loads_before)?, &**name))
        })
    }

    pub fn all_definitions(&self) -> impl Iterator<Item = &Definition<C>> {
        self.definitions.iter().map(|located| &located.definition)
    }

    /// The definition that takes effect. An import only passes one on, so it is ignored.
    pub fn last_definition(&self, name: &str) -> Option<&Located<C>> {
        let mut all = self.definitions.iter();
        all.rfind(|located| {
            located.definition.name == name && located.definition.sort != DefinitionKind::Import
        })
    }

    /// As in `my.scm, line 3`.
    pub fn format_location(&self, file: usize, line: usize) -> String {
        format!("{}, line {line}", self.files[file].display())
    }

    pub fn used_definitions(&self, root: &str) -> Vec<&Definition<C>> {
        let used = self.used_names(&[root]);
        used.iter()
            .filter_map(|name| Some(&self.last_definition(name)?.definition))
            .collect()
    }

    /// As in `weight (my.scm, line 2)`.
    pub fn describe(&self, own: &Located<C>) -> String {
        format!(
            "{} ({})",
            own.definition.spelling,
            self.format_location(own.file, own.line)
        )
    }

    /// The location of the code in which `procedure` is nested, out of our reach.
    pub fn enclosing_code(&self, procedure: Procedure) -> Option<String> {
        let mut all = self.definitions.iter().chain(&self.statements);
        let outer = all.find(|outer| outer.definition.encloses(procedure))?;
        Some(self.format_location(outer.file, outer.line))
    }

    pub fn redefinition_note(&self, name: &str) -> Option<String> {
        let own = self.last_definition(name)?;
        let is_earlier = |other: &Located<C>| {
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

    /// A message on the first statement, which we never run, that changes what `answers` may use.
    pub fn skipped_setup(&self, answers: &[&str]) -> Option<String> {
        let used = self.used_names(answers);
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

    /// Follows helpers, but not `answers`, because calling one only tries it out.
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

    /// `loading` is the stack of the files being added, with this one last.
    fn add_outline(
        &mut self,
        outline: Outline<C>,
        loading: &mut Vec<usize>,
        loader: &mut Loader<C>,
    ) -> Result<()> {
        let file = loading[loading.len() - 1];
        for form in outline.into_forms() {
            let (line, location) = (form.line, self.format_location(file, form.line));
            match form.role {
                FormKind::Definition(definition) => {
                    self.broken
                        .retain(|(name, _)| name.as_ref() != Some(&definition.name));
                    let missing_loads_before = self.missing_loads.len();
                    self.definitions.push(Located {
                        file,
                        line,
                        definition,
                        missing_loads_before,
                    });
                }
                FormKind::Load(written) => {
                    match loader
                        .folder
                        .resolve_load(&written, &self.files[file], loader.extensions)
                    {
                        Some(other) => self.add_loaded_file(written, other, loading, loader)?,
                        None => self.fail_load(format!(
                            "{location} asks for \"{written}\", which was not found."
                        )),
                    }
                }
                FormKind::Statement(definition) => self.statements.push(Located {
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

    /// A file that is already being added is not read again, which ends a cycle.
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
                    outline = outline.without_given();
                }
                loading.push(file);
                self.add_outline(outline, loading, loader)?;
                loading.pop();
            }
            Err(problem) => self.fail_load(problem),
        }
        Ok(())
    }

    fn fail_load(&mut self, why: String) {
        self.skipped.push(why.clone());
        self.missing_loads.push(why);
    }
}

impl<C> Loader<'_, C> {
    fn parse_document(&mut self, document: &Document) -> Result<OutlineResult<C>> {
        let path = document.path.display();
        Ok((self.read)(document)?.map_err(|problem| format!("Cannot read {path}: {problem}.")))
    }
}

/// `roots`, and all that repeating `next` reaches from them.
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
