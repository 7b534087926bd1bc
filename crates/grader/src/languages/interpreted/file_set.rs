//! A file together with those that it loads, cut down to the definitions that an answer can reach.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::outline::{self, Definition, DefinitionKind, Role, UNNAMED};
use super::{Outline, Reading, book};
use crate::Result;
use crate::languages::files::{Document, Folder, is_same_file};
use judge::Procedure;

/// Files that load each other several times over could otherwise take for ever.
const MOST_LOADS: usize = 200;

pub struct FileSet<C> {
    /// The file that is graded.
    pub document: Document,
    /// That one first.
    pub files: Vec<PathBuf>,
    /// For each load that was followed: the file that asks, the path as written, and the file found.
    pub links: Vec<(usize, String, usize)>,
    pub definitions: Vec<Located<C>>,
    /// Brackets that close nothing.
    pub surplus: Vec<String>,
    /// What was left out, in case the answer does not pass.
    pub skipped: Vec<String>,
    /// The loads that could not be followed.
    missing_loads: Vec<String>,
    /// Forms that cannot be read and are not defined again, by the name that they were for.
    broken: Vec<(Option<String>, String)>,
    /// The top-level statements that are not definitions.
    statements: Vec<Located<C>>,
}

pub struct Located<C> {
    pub file: usize,
    pub line: usize,
    pub definition: Definition<C>,
    /// How many loads were missing before it. A later one may have replaced it.
    missing_loads_before: usize,
}

/// Follows loads.
pub struct Loader<'a, C> {
    pub folder: &'a Folder,
    pub extensions: &'a [&'a str],
    pub read: &'a mut dyn FnMut(&Document) -> Result<Reading<C>>,
}

impl<C> FileSet<C> {
    /// The inner `Err` says why the file cannot be read.
    pub fn of(file: &Path, loader: &mut Loader<C>) -> Result<std::result::Result<Self, String>> {
        let document = Document::read(file, loader.folder);
        let outline = match loader.outline(&document)? {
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
        file_set.add(outline, &mut vec![0], loader)?;
        Ok(Ok(file_set))
    }

    pub fn answers(&self, procedure: Procedure) -> bool {
        outline::is_answered(procedure, &self.all().collect::<Vec<_>>())
    }

    /// The first form that cannot be read, of those that were to define a name that `matters`.
    pub fn mistake(&self, matters: impl Fn(Option<&str>) -> bool) -> Option<&str> {
        let mut broken = self.broken.iter();
        broken
            .find(|(name, _)| matters(name.as_deref()))
            .map(|(_, mistake)| &**mistake)
    }

    /// Keeps only what `roots` can reach. The rest of a chapter is
    /// never evaluated, so it can neither slow an answer down nor break it.
    pub fn keep_reachable(&mut self, roots: &[&str]) {
        let reached = follow(roots, |name| {
            let own = self.all().filter(|definition| definition.name == name);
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
        // In a module, a macro or a record type may come after its use.
        self.definitions.sort_by_key(|located| {
            [DefinitionKind::Import, DefinitionKind::Syntax]
                .map(|early| located.definition.sort != early)
        });
    }

    /// The names that running `roots` can reach, through the learner's definitions or the book's.
    pub fn used_by(&self, roots: &[&str]) -> BTreeSet<String> {
        follow(roots, |name| match self.last(name) {
            Some(Located { definition, .. }) => definition
                .mentions
                .difference(&definition.inner)
                .cloned()
                .collect(),
            None => book::called_by(name)
                .unwrap_or_default()
                .iter()
                .map(|name| name.to_string())
                .collect(),
        })
    }

    /// Whether running `root` can reach one of the book's `names` that the learner has not defined.
    pub fn uses_ours(&self, root: &str, names: &[&str]) -> bool {
        let used = self.used_by(&[root]);
        names
            .iter()
            .any(|&name| used.contains(name) && self.last(name).is_none())
    }

    /// A load that was not found, if it could have supplied one of these names, and that name.
    pub fn missing_load_among<'n>(&self, used: &'n BTreeSet<String>) -> Option<(&str, &'n str)> {
        used.iter().find_map(|name| {
            let missing_loads_before = match self.last(name) {
                Some(own) => own.missing_loads_before,
                None => book::called_by(name).map(|_| 0)?,
            };
            Some((&**self.missing_loads.get(missing_loads_before)?, &**name))
        })
    }

    pub fn all(&self) -> impl Iterator<Item = &Definition<C>> {
        self.definitions.iter().map(|located| &located.definition)
    }

    /// The definition of `name` that counts. An import only passes one on.
    pub fn last(&self, name: &str) -> Option<&Located<C>> {
        let mut all = self.definitions.iter();
        all.rfind(|located| {
            located.definition.name == name && located.definition.sort != DefinitionKind::Import
        })
    }

    /// `file, line 3`
    pub fn location(&self, file: usize, line: usize) -> String {
        format!("{}, line {line}", self.files[file].display())
    }

    /// The definitions that running `root` can reach.
    pub fn reached_from(&self, root: &str) -> Vec<&Definition<C>> {
        let used = self.used_by(&[root]);
        used.iter()
            .filter_map(|name| Some(&self.last(name)?.definition))
            .collect()
    }

    /// Its name and where it is: `weight (my.scm, line 2)`.
    pub fn describe(&self, own: &Located<C>) -> String {
        format!(
            "{} ({})",
            own.definition.spelling,
            self.location(own.file, own.line)
        )
    }

    /// Where the answer is defined inside something else.
    pub fn nesting(&self, procedure: Procedure) -> Option<String> {
        let mut all = self.definitions.iter().chain(&self.statements);
        let outer = all.find(|outer| outer.definition.nests(procedure))?;
        Some(self.location(outer.file, outer.line))
    }

    /// A note on which definition of `name` counts, if there are several.
    pub fn overridden(&self, name: &str) -> Option<String> {
        let own = self.last(name)?;
        let is_earlier = |other: &Located<C>| {
            other.definition.name == name
                && other.definition.sort != DefinitionKind::Import
                && (other.file, other.line) != (own.file, own.line)
        };
        self.definitions.iter().any(is_earlier).then(|| {
            let (name, location) = (&own.definition.spelling, self.location(own.file, own.line));
            format!("{name} is defined more than once. The last definition was graded: {location}.")
        })
    }

    /// A statement that is never run, though it changes something that the `answers` use.
    pub fn skipped_setup(&self, answers: &[&str]) -> Option<String> {
        let used = self.used_by(answers);
        // `get` reads the table of section 2.4.
        let is_used = |name: &&str| {
            *name == UNNAMED
                || used.contains(*name) && (self.last(name).is_some() || *name == "get")
        };
        let (statement, name) = self.statements.iter().find_map(|statement| {
            let changed = self.changed_by(&statement.definition, answers);
            Some((statement, changed.into_iter().find(is_used)?))
        })?;
        let own = self.last(name).map(|own| &*own.definition.spelling);
        Some(format!(
            "Skipped the statement at {}: only definitions are evaluated. It changes {}, which \
             your answer may use. Do that in a definition instead.",
            self.location(statement.file, statement.line),
            own.unwrap_or("a table or a built-in"),
        ))
    }

    /// Also through the helpers that it calls. Calling the `answers` to try them sets nothing up.
    fn changed_by<'a>(&'a self, statement: &'a Definition<C>, answers: &[&str]) -> Vec<&'a str> {
        let helper = |name: &str| {
            let own = self.last(name).filter(|_| !answers.contains(&name))?;
            Some(&own.definition)
        };
        let roots: Vec<_> = statement.mentions.iter().map(String::as_str).collect();
        let reached = follow(&roots, |name| {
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

    /// `loading` has the files that are being added, with this one last.
    fn add(
        &mut self,
        outline: Outline<C>,
        loading: &mut Vec<usize>,
        loader: &mut Loader<C>,
    ) -> Result<()> {
        let file = loading[loading.len() - 1];
        for form in outline.into_forms() {
            let (line, location) = (form.line, self.location(file, form.line));
            match form.role {
                Role::Definition(definition) => {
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
                Role::Load(written) => {
                    match loader
                        .folder
                        .resolve(&written, &self.files[file], loader.extensions)
                    {
                        Some(other) => self.load(written, other, loading, loader)?,
                        None => self.note_missing_load(format!(
                            "{location} asks for \"{written}\", which was not found."
                        )),
                    }
                }
                Role::Statement(definition) => self.statements.push(Located {
                    file,
                    line,
                    definition,
                    missing_loads_before: 0,
                }),
                Role::Surplus(problem) => self.surplus.push(format!("{location}: {problem}.")),
                Role::Mistake { problem, name } => {
                    self.broken.push((name, format!("{location}: {problem}.")))
                }
            }
        }
        Ok(())
    }

    fn load(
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
        match loader.outline(&document)? {
            Ok(mut outline) => {
                // The grader's versions behave alike, and keep a report to the learner's own lines.
                if course::is_an_unchanged_given_file(&String::from_utf8_lossy(&document.bytes)) {
                    outline = outline.without_what_the_grader_supplies();
                }
                loading.push(file);
                self.add(outline, loading, loader)?;
                loading.pop();
            }
            Err(problem) => self.note_missing_load(problem),
        }
        Ok(())
    }

    fn note_missing_load(&mut self, why: String) {
        self.skipped.push(why.clone());
        self.missing_loads.push(why);
    }
}

impl<C> Loader<'_, C> {
    fn outline(&mut self, document: &Document) -> Result<Reading<C>> {
        let path = document.path.display();
        Ok((self.read)(document)?.map_err(|problem| format!("Cannot read {path}: {problem}.")))
    }
}

/// `roots`, and all that `next` leads to from them.
fn follow(roots: &[&str], next: impl Fn(&str) -> Vec<String>) -> BTreeSet<String> {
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
