//! Compiling an answer, and the earlier answers that it needs, as libraries.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::cargo::{self, Artifact};
use super::rustc::{Compiled, Library, Rustc};
use super::{Earlier, Sources, support};
use crate::{Error, Exercise, Result};

pub struct Compilation {
    /// `code-tree` first, then the answers.
    pub libraries: Compiled<Vec<Library>>,
    /// The crates that the learner has added.
    pub dependencies: Vec<Library>,
    /// Wherever Cargo has put anything. Its layout is its own business.
    pub folders: BTreeSet<PathBuf>,
    pub files_read: Vec<PathBuf>,
}

/// Compiles all that comes before the answer itself, and that too if it is Cargo's job.
pub fn begin(
    exercise: &Exercise,
    sources: &Sources,
    rustc: &Rustc,
    cache: &Path,
    out: &Path,
) -> Result<Compilation> {
    if sources.earlier == Earlier::WorkspaceThroughCargo {
        (rustc.settings.progress)("Building with Cargo");
        let own = sources.file.is_none().then_some(exercise);
        return through_cargo(
            &sources.root,
            exercise.needs.iter().copied().chain(own),
            rustc,
        );
    }

    let mut compilation = Compilation {
        libraries: Ok(vec![support::code_tree(rustc, cache)?]),
        dependencies: Vec::new(),
        folders: BTreeSet::new(),
        files_read: Vec::new(),
    };
    for needed in exercise.needs {
        let mut file = PathBuf::from(needed.answer_path());
        if sources.earlier == Earlier::Worked {
            file = out.join(needed.crate_name()).with_extension("rs");
            fs::write(&file, course::file(&needed.answer_path())).map_err(Error::at(&file))?;
        }
        compilation.add(needed, &file, rustc, out)?;
    }
    Ok(compilation)
}

impl Compilation {
    /// Compiles one more answer, unless that is done or one has failed already.
    pub fn add(
        &mut self,
        exercise: &Exercise,
        file: &Path,
        rustc: &Rustc,
        out: &Path,
    ) -> Result<()> {
        let Ok(libraries) = &mut self.libraries else {
            return Ok(());
        };
        let name = exercise.crate_name();
        if libraries.iter().any(|library| library.name == name) {
            return Ok(());
        }
        let is_needed = |library: &&Library| {
            exercise
                .needs
                .iter()
                .any(|needed| needed.crate_name() == library.name)
        };
        let uses = Vec::from_iter(
            libraries[..1]
                .iter()
                .chain(libraries.iter().filter(is_needed))
                .chain(&self.dependencies)
                .cloned(),
        );
        match rustc.library(&name, file, &uses, out, &[])? {
            Ok(library) => libraries.push(library),
            Err(message) => self.libraries = Err(message),
        }
        self.files_read.extend(files_read(&Library::at(&name, out)));
        Ok(())
    }
}

fn through_cargo<'e>(
    root: &Path,
    exercises: impl Iterator<Item = &'e Exercise>,
    rustc: &Rustc,
) -> Result<Compilation> {
    let mut packages = vec!["code-tree".to_owned()];
    packages.extend(exercises.map(Exercise::crate_name));
    let mut command = cargo::command(root, &packages);
    command.arg("--lib");
    rustc.toolchain.configuration.keep_linkable(&mut command);
    let mut build = cargo::build(command, rustc.settings.progress)?;
    if build.errors.is_empty() {
        build.errors.clone_from(&build.complaints);
    }

    let mut files = Vec::new();
    for artifact in build
        .artifacts
        .iter()
        .filter(|built| built.package_id.starts_with("path+"))
    {
        files.push(artifact.manifest_path.clone());
        files.extend(library_of(artifact).iter().flat_map(files_read));
    }
    let library = |package: &String| {
        let name = package.replace('-', "_");
        build
            .artifacts
            .iter()
            .filter(|built| built.target.name == name)
            .find_map(library_of)
            .map(|library| {
                let own = build.warnings.iter().filter(|(of, _)| *of == name);
                let warnings = own.map(|(_, warning)| warning.clone()).collect();
                Library {
                    warnings,
                    ..library
                }
            })
    };
    Ok(Compilation {
        libraries: packages
            .iter()
            .map(library)
            .collect::<Option<_>>()
            .ok_or(build.errors.clone()),
        dependencies: (build.artifacts.iter().filter_map(library_of))
            .filter(|library| {
                !packages
                    .iter()
                    .any(|ours| ours.replace('-', "_") == library.name)
            })
            .collect(),
        folders: (build.artifacts.iter().flat_map(|built| &built.filenames))
            .filter_map(|file| Some(file.parent()?.to_owned()))
            .collect(),
        files_read: files,
    })
}

fn library_of(artifact: &Artifact) -> Option<Library> {
    // Of the files listed, this is the one that lies among its own dependencies.
    let is_metadata = |file: &&PathBuf| file.extension() == Some("rmeta".as_ref());
    Some(Library {
        name: artifact.target.name.clone(),
        rlib: artifact
            .filenames
            .iter()
            .find(is_metadata)?
            .with_extension("rlib"),
        warnings: Vec::new(),
    })
}

/// The sources of a library, from the Makefile rules that rustc wrote beside it.
fn files_read(library: &Library) -> Vec<PathBuf> {
    let stem = library
        .rlib
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let name = stem.strip_prefix("lib").unwrap_or(&stem);
    let rules =
        fs::read_to_string(library.rlib.with_file_name(format!("{name}.d"))).unwrap_or_default();
    let files = rules.lines().filter_map(|rule| rule.strip_suffix(':'));
    files.map(|file| file.replace("\\ ", " ").into()).collect()
}
