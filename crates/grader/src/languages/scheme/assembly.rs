//! A file together with those that it loads, cut down to the definitions that an answer can reach.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use reader::Problem;

use super::Entry;
use super::folder::{Folder, is_same_file};
use super::source::{self, Definition, Dialect, Role, Sort, Source};

/// Files that load each other several times over could otherwise take for ever.
const MOST_LOADS: usize = 200;

/// What the driver and the prelude call, whatever the answer mentions.
const GIVEN: [&str; 12] = [
    "make-leaf",
    "leaf?",
    "symbol-leaf",
    "weight-leaf",
    "make-code-tree",
    "left-branch",
    "right-branch",
    "symbols",
    "weight",
    "choose-branch",
    "adjoin-set",
    "make-leaf-set",
];

pub struct Assembly {
    pub dialect: Dialect,
    /// Each with its place, as `file, line 3`.
    pub definitions: Vec<(String, Definition)>,
    /// Parentheses that close nothing. One may have cut a definition short.
    pub surplus: Vec<String>,
    /// What was left out, in case the answer does not pass.
    pub skipped: Vec<String>,
    /// Forms that cannot be read and are not defined again, by the name that they were for.
    broken: Vec<(Option<String>, String)>,
    /// The top-level expressions that change something, with the name of that.
    changes: Vec<(String, String)>,
    loads: usize,
}

impl Assembly {
    /// An `Err` says why the answer cannot be read.
    pub fn of(file: &Path, entry: Entry, folder: &Folder) -> Result<Assembly, String> {
        let source = read(file)?;
        let mut assembly = Assembly {
            dialect: source.dialect,
            definitions: Vec::new(),
            surplus: Vec::new(),
            skipped: Vec::new(),
            broken: Vec::new(),
            changes: Vec::new(),
            loads: 0,
        };
        assembly.add(source, &mut vec![file.to_owned()], folder);

        let reached = assembly.reached_from(entry);
        let is_answered = entry.is_answered_by(&assembly.all());
        for (name, mistake) in std::mem::take(&mut assembly.broken) {
            // With no answer in sight, any mistake may be what hides it.
            if name.is_some_and(|name| reached.contains(&name)) || !is_answered {
                return Err(mistake);
            }
            assembly.skipped.push(format!("Skipped {mistake}"));
        }
        let changes = std::mem::take(&mut assembly.changes).into_iter();
        assembly.skipped.extend(
            changes
                .filter(|(name, _)| reached.contains(name))
                .map(|(_, note)| note),
        );
        assembly.definitions.retain(|(_, definition)| {
            definition.name.is_empty() || reached.contains(&definition.name)
        });
        // In a Racket module, a macro or a record type may come after its use.
        assembly.definitions.sort_by_key(|(_, definition)| {
            (
                definition.sort != Sort::Import,
                definition.sort != Sort::Syntax,
            )
        });
        Ok(assembly)
    }

    pub fn all(&self) -> Vec<&Definition> {
        self.definitions
            .iter()
            .map(|(_, definition)| definition)
            .collect()
    }

    /// The definition of `name` that counts.
    pub fn last(&self, name: &str) -> Option<&Definition> {
        self.all()
            .into_iter()
            .rfind(|definition| definition.name == name)
    }

    /// Whether its trees are of a kind that the book's names neither build nor read.
    pub fn has_trees_of_its_own(&self) -> bool {
        let all = self.all();
        let builds = |definition: &&Definition| {
            definition.sort == Sort::Syntax || definition.name.starts_with("make-")
        };
        let joins_as_given = all.iter().any(|definition| {
            definition
                .mentions()
                .any(|name| ["make-code-tree", "left-branch", "choose-branch"].contains(&&*name))
        });
        all.iter().any(builds) && !joins_as_given
    }

    fn add(&mut self, source: Source, loading: &mut Vec<PathBuf>, folder: &Folder) {
        let file = loading[loading.len() - 1].clone();
        for form in source.forms {
            let place = format!("{}, line {}", file.display(), form.line);
            match form.role {
                Role::Definition(definition) => {
                    self.broken
                        .retain(|(name, _)| name.as_ref() != Some(&definition.name));
                    self.definitions.push((place, definition));
                }
                Role::Load(written) => match folder.resolve(&written, &file) {
                    Some(other) => self.load(other, loading, folder),
                    None => self.skipped.push(format!(
                        "{place} asks for \"{written}\", which was not found."
                    )),
                },
                Role::Expression(datum) => {
                    let keyword = datum.head().unwrap_or_default().to_lowercase();
                    let target = datum.list().and_then(|items| items.get(1)?.atom());
                    let note = format!(
                        "Skipped the {keyword} at {place}: only definitions are evaluated."
                    );
                    if keyword.ends_with('!') || keyword == "put" {
                        let name = if keyword == "put" {
                            "get"
                        } else {
                            target.unwrap_or_default()
                        };
                        self.changes.push((name.to_lowercase(), note));
                    }
                }
                Role::Mistake(problem @ Problem::Surplus(_), _) => {
                    self.surplus.push(format!("{place}: {problem}."))
                }
                Role::Mistake(problem, name) => {
                    self.broken.push((name, format!("{place}: {problem}.")))
                }
            }
        }
    }

    fn load(&mut self, file: PathBuf, loading: &mut Vec<PathBuf>, folder: &Folder) {
        if loading.iter().any(|open| is_same_file(open, &file)) || self.loads == MOST_LOADS {
            return;
        }
        self.loads += 1;
        match read(&file) {
            Ok(source) => {
                loading.push(file);
                self.add(source, loading, folder);
                loading.pop();
            }
            Err(problem) => self.skipped.push(problem),
        }
    }

    /// A name is reached if a reached definition mentions it. What is not reached is never
    /// evaluated, so the rest of a chapter can neither slow an answer down nor spoil it.
    fn reached_from(&self, entry: Entry) -> HashSet<String> {
        let roots = GIVEN.into_iter().chain([entry.name, entry.caller, ""]);
        let mut pending: Vec<String> = roots.map(str::to_owned).collect();
        let (all, mut reached) = (self.all(), HashSet::new());
        while let Some(name) = pending.pop() {
            if reached.insert(name.clone()) {
                let own = all.iter().filter(|definition| definition.name == name);
                pending.extend(own.flat_map(|definition| definition.mentions()));
            }
        }
        reached
    }
}

fn read(file: &Path) -> Result<Source, String> {
    let source = source::bytes_of(file).and_then(|bytes| Source::parse(file, &bytes));
    source.map_err(|problem| format!("Cannot read {}: {problem}.", file.display()))
}
