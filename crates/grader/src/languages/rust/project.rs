//! Builds an answer through Cargo, if the learner has added dependencies or settings.
//!
//! The glue goes into a small project in the cache, which depends on the learner's crates. So
//! nothing here has to know how Cargo lays out or links what it builds.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use supervisor::spawning;
use walkdir::WalkDir;

use super::plan::{Attempt, EXECUTABLE_NAME, Plan, Purpose};
use super::{cargo, glue, manifest, rustc, starter, support};
use crate::{Error, Result};

struct Project<'a> {
    plan: &'a Plan,
    purpose: Purpose<'a>,
    /// The generated project, within the cache.
    folder: PathBuf,
    /// The learner's workspace.
    root: PathBuf,
    /// Set if updating the lock file failed. An unreachable dependency may be needed only by tests,
    /// and would cost each Cargo command ten seconds.
    is_offline: bool,
}

/// Builds the answer into `out`. Compile errors are not an `Err`.
pub fn build(plan: &Plan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    (plan.rustc.settings.progress)("Building with Cargo");
    let (root, folder) = (&plan.rustc.folder, plan.cache.join("project"));
    let _lock = support::lock_folder(&folder)?;
    let mut project = Project {
        plan,
        purpose,
        folder: canonical_path(&folder)?,
        root: canonical_path(root)?,
        is_offline: false,
    };
    let name = plan.exercise.crate_name();
    let package = match cargo::metadata(root, &name)? {
        Ok(package) => package,
        Err(errors) => {
            return Ok(Attempt {
                errors: Some(errors),
                ..Attempt::default()
            });
        }
    };
    let mut own = project.root.join("crates").join(name);
    if !plan.kind.has_exercise_crates() || !matches!(purpose, Purpose::Verdict) {
        own = project.copy_package(&own, &package)?;
    }
    let problem = cargo::update_lock_file(root);
    project.write_files(&own)?;
    project.is_offline = problem.is_some();
    project.clean();
    let mut build = cargo::build(project.command("build"), plan.rustc.settings.progress)?;
    // Prefer the lock file's error, which names the learner's files and not the generated ones.
    if let Some(problem) = problem.filter(|_| build.artifacts.is_empty()) {
        build.messages = problem;
    }
    project.finish(build, &own, out)
}

fn canonical_path(path: &Path) -> Result<PathBuf> {
    // A canonical path on Windows starts with `\\?\`, which many tools cannot read.
    let whole = if cfg!(windows) {
        std::path::absolute(path)
    } else {
        path.canonicalize()
    };
    whole.map_err(Error::at(path))
}

impl Project<'_> {
    /// Writes the manifests and sources. `own` is the folder of the answer's package.
    fn write_files(&self, own: &Path) -> Result<()> {
        let (exercise, here) = (self.plan.exercise, &self.folder);
        let ours =
            |from: &Path, name: &str| manifest::path_dependency(name, name, from, &here.join(name));
        let theirs = |from: &Path, name: &str| {
            manifest::path_dependency(name, name, from, &self.root.join("crates").join(name))
        };
        for (name, files, uses) in [
            ("harness", support::HARNESS, None),
            ("traced", support::TRACED, Some("harness")),
        ] {
            let from = here.join(name);
            let mut text = manifest::library(name, "lib.rs") + &theirs(&from, "code-tree");
            text.extend(uses.map(|used| ours(&from, used)));
            self.write_if_changed(format!("{name}/Cargo.toml"), text)?;
            for (file, text) in files {
                self.write_if_changed(format!("{name}/{file}"), text)?;
            }
        }

        let name = exercise.crate_name();
        self.write_if_changed(format!("glue/{name}.rs"), glue::generate_main(self.plan))?;
        let mut text = format!(
            "[workspace]\n[package]\nname = \"{EXECUTABLE_NAME}\"\nedition = \"2024\"\n\
             [[bin]]\nname = \"{EXECUTABLE_NAME}\"\npath = \"glue/{name}.rs\"\n"
        );
        text += &ours(here, "harness");
        text += &manifest::path_dependency(&name, &name, here, own);
        for needed in exercise.needs {
            text += &theirs(here, &needed.crate_name());
        }
        self.write_if_changed("Cargo.toml", text)?;

        let flags = [&*self.plan.rustc.width_flag()]
            .into_iter()
            .chain(starter::warning_flag(self.plan))
            .collect::<Vec<_>>()
            .join("\n");
        self.write_if_changed("flags", flags)?;
        let text_of = |file| fs::read_to_string(self.root.join(file)).unwrap_or_default();
        self.write_if_changed("Cargo.lock", text_of("Cargo.lock"))?;
        // Cargo reads this copy of the learner's manifest as configuration, which applies its
        // profiles and patches. Its paths are relative to the cache's parent, the workspace's root.
        self.write_if_changed("../workspace.toml", text_of("Cargo.toml"))
    }

    /// Copies `package` with a new manifest, to build it from another file, traced or with Clippy.
    fn copy_package(&self, original: &Path, package: &Value) -> Result<PathBuf> {
        let (shadow, file) = (
            self.folder.join("shadow"),
            self.root.join(self.plan.file_to_compile()),
        );
        // A build script or `include_str!` may read any file of the package.
        let _ = fs::remove_dir_all(&shadow);
        let entries = WalkDir::new(original).follow_links(true).into_iter();
        for entry in entries.filter_entry(|entry| entry.file_name() != "target") {
            if let Ok(entry) = entry
                && let Ok(name) = entry.path().strip_prefix(original)
                && let Ok(contents) = fs::read(entry.path())
            {
                self.write_if_changed(shadow.join(name), contents)?;
            }
        }
        let text = if let Purpose::Trace = self.purpose {
            manifest::for_copy(package, &file, "code-tree")
                + &manifest::path_dependency(
                    "code_tree",
                    "traced",
                    &shadow,
                    &self.folder.join("traced"),
                )
        } else {
            manifest::for_copy(package, &file, "")
        };
        self.write_if_changed("shadow/Cargo.toml", text)?;
        Ok(shadow)
    }

    /// Cargo compares times, so it would not rebuild an answer that an older file has replaced.
    fn clean(&self) {
        let mut clean = self.command("clean");
        for exercise in self.plan.exercise.with_needs() {
            clean.args(["--package", &exercise.crate_name()]);
        }
        // If cleaning fails, the build fails too, and its error says why.
        let _ = spawning::output(&mut clean);
    }

    fn command(&self, verb: &str) -> Command {
        let mut command = cargo::project_command(&self.folder, &self.root, verb);
        command
            .arg("--config")
            .arg(self.folder.with_file_name("workspace.toml"))
            .args(self.is_offline.then_some("--offline"));
        if let Purpose::Advice(linter) = self.purpose {
            command
                .env("RUSTC_WORKSPACE_WRAPPER", &linter.rustc)
                .args(["--package", &self.plan.exercise.crate_name()]);
        }
        if let Purpose::Trace = self.purpose {
            for name in [&self.plan.exercise.crate_name(), EXECUTABLE_NAME] {
                command.arg(format!(
                    "--config=profile.dev.package.{name}.debug='line-tables-only'"
                ));
            }
        }
        // These flags make messages and panics look the same as when `rustc` is called directly.
        let shown_as = [
            // Flags that vary go in a file, or Cargo would rebuild everything.
            format!("@{}", self.folder.join("flags").display()),
            format!("--remap-path-prefix={}=", self.root.display()),
            format!("--remap-path-prefix=glue={}", rustc::GENERATED_SOURCE),
        ];
        let configuration = &self.plan.rustc.toolchain.configuration;
        configuration.apply_to_answer(&mut command, &shown_as);
        command
    }

    /// Copies the executable into `out`, and keeps only the warnings about the package in `own`.
    fn finish(&self, build: cargo::Build, own: &Path, out: &Path) -> Result<Attempt> {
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
            let copy = out.join(format!("{EXECUTABLE_NAME}{EXE_SUFFIX}"));
            fs::copy(program, &copy).map_err(Error::at(&copy))?;
            attempt.add_sources(&program.with_extension("d"));
        } else if build.errors.any_in_path("harness") {
            return Err(support::broken_crate("harness", &build.errors));
        } else {
            let errors = build.into_errors();
            (attempt.files_read).extend(errors.files.iter().map(PathBuf::from));
            attempt.errors = Some(errors);
        }
        (attempt.files_read).retain(|file| !file.starts_with(&self.folder));
        Ok(attempt)
    }

    fn write_if_changed(&self, file: impl AsRef<Path>, text: impl AsRef<[u8]>) -> Result<()> {
        let path = self.folder.join(file);
        // Writing the same text again would make Cargo rebuild.
        if fs::read(&path).is_ok_and(|found| found == text.as_ref()) {
            return Ok(());
        }
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&path, text))
            .map_err(Error::at(&path))
    }
}
