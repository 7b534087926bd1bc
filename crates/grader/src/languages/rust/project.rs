//! Building an answer through Cargo, for a crate that has dependencies or settings of its own.
//!
//! The glue is a small project in the cache that depends on the learner's crates, so nothing here
//! has to know how Cargo lays out or links what it builds.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::recipe::{Attempt, PROGRAM, Purpose, Recipe};
use super::{cargo, glue, manifest, support};
use crate::{Error, Result};

/// Stands in for the answer's package, when that is to be built in some other way.
const TWIN: &str = "twin";

struct Project<'a> {
    recipe: &'a Recipe,
    purpose: Purpose<'a>,
    folder: PathBuf,
    /// The learner's workspace, as Cargo spells its path.
    root: PathBuf,
}

pub fn attempt(recipe: &Recipe, purpose: Purpose, out: &Path) -> Result<Attempt> {
    (recipe.rustc.settings.progress)("Building with Cargo");
    let workspace = match cargo::describe(&recipe.sources.root)? {
        Ok(workspace) => workspace,
        Err(errors) => {
            return Ok(Attempt {
                errors: Some(errors),
                ..Attempt::default()
            });
        }
    };
    let project = Project {
        recipe,
        purpose,
        folder: std::path::absolute(recipe.cache.join("project")).map_err(Error::at(out))?,
        root: workspace["workspace_root"].as_str().unwrap_or(".").into(),
    };
    let _turn = support::take_turn(&project.folder)?;
    let own = project.write(&workspace)?;
    let build = cargo::build(project.command(), recipe.rustc.settings.progress)?;
    project.conclude(build, &own, out)
}

impl Project<'_> {
    /// Gives the folder of the answer's package.
    fn write(&self, workspace: &Value) -> Result<PathBuf> {
        let Recipe { exercise, .. } = self.recipe;
        let on_ours = |name: &str| manifest::dependency(name, name, &self.folder.join(name));
        let on_theirs = |name: &str| manifest::dependency(name, name, &self.crate_folder(name));
        for (name, files, more) in [
            ("harness", support::HARNESS, String::new()),
            ("replay", support::REPLAY, on_ours("harness")),
        ] {
            let text = manifest::library(name, "lib.rs") + &on_theirs("code-tree") + &more;
            self.put(&format!("{name}/Cargo.toml"), &text)?;
            for (file, text) in files {
                self.put(&format!("{name}/{file}"), text)?;
            }
        }

        let name = exercise.crate_name();
        let own = match self.twin(workspace) {
            Some(text) => {
                self.put(&format!("{TWIN}/Cargo.toml"), &text)?;
                self.folder.join(TWIN)
            }
            None => self.crate_folder(&name),
        };
        self.put(&format!("glue/{name}.rs"), &glue::main_for(exercise))?;
        let mut text = format!(
            "[workspace]\n[package]\nname = \"{PROGRAM}\"\nedition = \"2024\"\n\
             [[bin]]\nname = \"{PROGRAM}\"\npath = \"glue/{name}.rs\"\n"
        );
        text += &(on_ours("harness") + &manifest::dependency(&name, &name, &own));
        for needed in exercise.needs {
            text += &on_theirs(&needed.crate_name());
        }
        self.put("Cargo.toml", &text)?;

        let theirs = |file| fs::read_to_string(self.root.join(file)).unwrap_or_default();
        self.put("Cargo.lock", &theirs("Cargo.lock"))?;
        // Read as configuration, their manifest lends its profiles and patches. Paths in it count
        // from above the cache, which is their root.
        self.put("../workspace.toml", &theirs("Cargo.toml"))?;
        Ok(own)
    }

    /// `None` if the learner's own package will do.
    fn twin(&self, workspace: &Value) -> Option<String> {
        let Recipe {
            exercise, sources, ..
        } = self.recipe;
        let mut packages = workspace["packages"].as_array()?.iter();
        let package = packages.find(|package| package["name"] == *exercise.crate_name())?;
        let file = self.root.join(sources.file_of(exercise));
        match self.purpose {
            Purpose::Verdict if sources.file.is_none() => None,
            Purpose::Replay => Some(
                manifest::twin(package, &file, "code-tree")
                    + &manifest::dependency("code_tree", "replay", &self.folder.join("replay")),
            ),
            _ => Some(manifest::twin(package, &file, "")),
        }
    }

    fn command(&self) -> Command {
        let mut command = cargo::command_for_our(&self.folder, &self.root);
        command
            .arg("--config")
            .arg(self.folder.with_file_name("workspace.toml"));
        if let Purpose::Advice(linter) = self.purpose {
            command
                .env("RUSTC_WORKSPACE_WRAPPER", &linter.rustc)
                .args(["--package", &self.recipe.exercise.crate_name()]);
        }
        // Messages and panics then name files as they do in a build of the learner's own.
        let shown_as = [
            format!("--remap-path-prefix={}=", self.root.display()),
            format!("--remap-path-prefix=glue={}", glue::SHOWN_AS),
        ];
        let configuration = &self.recipe.rustc.toolchain.configuration;
        configuration.keep_runnable(&mut command, &shown_as);
        command
    }

    fn conclude(&self, build: cargo::Build, own: &Path, out: &Path) -> Result<Attempt> {
        let mut attempt = Attempt::default();
        for (manifest, warning) in &build.warnings {
            if manifest.starts_with(own) {
                attempt.warnings.push(warning.clone());
            }
        }
        for built in &build.artifacts {
            if built.package_id.starts_with("path+") {
                attempt.files_read.push(built.manifest_path.clone());
            }
        }
        let program = (build.artifacts.iter()).find_map(|built| built.executable.as_ref());
        if let Some(program) = program {
            let copy = out.join(format!("{PROGRAM}{EXE_SUFFIX}"));
            fs::copy(program, &copy).map_err(Error::at(&copy))?;
            attempt.note_sources(&program.with_extension("d"));
        } else if build.errors.are_in("harness") {
            return Err(support::does_not_compile("harness", &build.errors));
        } else {
            let errors = build.into_errors()?;
            (attempt.files_read).extend(errors.files.iter().map(PathBuf::from));
            attempt.errors = Some(errors);
        }
        (attempt.files_read).retain(|file| !file.starts_with(&self.folder));
        Ok(attempt)
    }

    fn crate_folder(&self, name: &str) -> PathBuf {
        self.root.join("crates").join(name)
    }

    /// Leaves a file alone if it has that text, or Cargo would take it for changed.
    fn put(&self, file: &str, text: &str) -> Result<()> {
        let path = self.folder.join(file);
        if fs::read(&path).is_ok_and(|found| found == text.as_bytes()) {
            return Ok(());
        }
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&path, text))
            .map_err(Error::at(&path))
    }
}
