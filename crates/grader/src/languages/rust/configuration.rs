//! Finds the compiler, linker and flags that the learner has configured for Cargo.
//!
//! Those settings can come from several files and environment variables, under rules that only
//! Cargo knows. So this module has Cargo run a build script, to which Cargo passes its final
//! settings.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::{cargo, manifest};
use crate::{Error, Result};
use supervisor::scratch::Scratch;

/// The compiler, linker and compiler flags that Cargo is configured to use in some folder.
#[derive(Clone, Default, Hash, Serialize, Deserialize)]
pub struct CargoCompilerSettings {
    pub rustc: Option<PathBuf>,
    linker: Option<String>,
    flags: Vec<String>,
    /// Whether Cargo is configured to cross-compile. If so, the `linker` and `flags` fields are
    /// left empty, because the configured ones are for another machine.
    is_for_another_target: bool,
}

const BUILD_SCRIPT: &str = r#"//! Passes on what Cargo says.
fn main() {
    for name in ["RUSTC", "RUSTC_LINKER", "CARGO_ENCODED_RUSTFLAGS", "HOST", "TARGET"] {
        println!("cargo::rustc-env=ITS_{name}={}", std::env::var(name).unwrap_or_default());
    }
}"#;

/// Returns the text of each Cargo configuration file and environment variable that may change the
/// compiler, linker, flags or target in `folder`. For most people the list is empty.
pub fn read_cargo_compiler_settings(folder: &Path) -> Vec<String> {
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let folders = folder
        .ancestors()
        .map(|above| above.join(".cargo"))
        .chain(home);
    let files = folders.flat_map(|folder| ["config.toml", "config"].map(|name| folder.join(name)));
    let variables =
        env::vars_os().map(|(name, value)| format!("{}={}", name.display(), value.display()));
    let variables = variables.filter(|text| {
        [
            "CARGO_BUILD_",
            "CARGO_TARGET_",
            "CARGO_ENCODED_",
            "RUSTFLAGS",
        ]
        .iter()
        .any(|start| text.starts_with(start))
    });
    let is_relevant = |text: &String| {
        let text = text.to_lowercase().replace(' ', "");
        ["linker", "rustc=", "rustflags", "target=", "include="]
            .iter()
            .any(|word| text.contains(word))
    };
    files
        .flat_map(fs::read_to_string)
        .chain(variables)
        .filter(is_relevant)
        .collect()
}

impl CargoCompilerSettings {
    /// Finds the configuration that Cargo uses in `folder`. Returns `None` if Cargo cannot build
    /// even a build script there.
    pub fn for_folder(folder: &Path) -> Result<Option<CargoCompilerSettings>> {
        if read_cargo_compiler_settings(folder).is_empty() {
            return Ok(Some(CargoCompilerSettings::default()));
        }
        let probe = Scratch::new()?;
        let manifest = manifest::manifest_for_library("probe", "lib.rs") + "[workspace]\n";
        for (name, text) in [
            ("Cargo.toml", &*manifest),
            ("build.rs", BUILD_SCRIPT),
            ("lib.rs", ""),
        ] {
            fs::write(probe.path().join(name), text).map_err(Error::at(probe.path()))?;
        }
        let command = cargo::cargo_command_for_generated_project(probe.path(), folder, "build");
        let variables = cargo::run_cargo_build(command, |_| {})
            .unwrap_or_default()
            .variables;
        let value = |wanted: &str| {
            let found = variables.iter().find(|(name, value)| {
                name.strip_prefix("ITS_") == Some(wanted) && !value.is_empty()
            });
            found.map(|(_, value)| value.clone())
        };
        let is_for_another_target = value("HOST") != value("TARGET");
        let flags = value("CARGO_ENCODED_RUSTFLAGS");
        Ok(value("RUSTC").map(|rustc| CargoCompilerSettings {
            rustc: Some(rustc.into()),
            linker: value("RUSTC_LINKER").filter(|_| !is_for_another_target),
            flags: (flags.iter().filter(|_| !is_for_another_target))
                .flat_map(|flags| flags.split('\x1f').map(str::to_owned))
                .collect(),
            is_for_another_target,
        }))
    }

    /// Returns the compiler flags that select the learner's linker and control linking. Other
    /// flags, such as `-Dwarnings`, are left out because they must not affect a verdict.
    pub fn link_flags(&self) -> Vec<String> {
        // Rewrite each flag as one argument in its short form: `--codegen link-arg=x` and
        // `-C link-arg=x` both become `-Clink-arg=x`.
        let mut joined = format!("\x1f{}", self.flags.join("\x1f"));
        for (spelling, short) in [
            ("--codegen=", "-C"),
            ("--codegen\x1f", "-C"),
            ("-C\x1f", "-C"),
            ("-L\x1f", "-L"),
            ("-l\x1f", "-l"),
        ] {
            joined = joined.replace(&format!("\x1f{spelling}"), &format!("\x1f{short}"));
        }
        let is_about_linking = |flag: &&str| {
            ["-Clink", "-L", "-l"]
                .iter()
                .any(|start| flag.starts_with(start))
        };
        let flags = joined
            .split('\x1f')
            .filter(is_about_linking)
            .map(str::to_owned);
        let linker = self
            .linker
            .iter()
            .map(|linker| format!("-Clinker={linker}"));
        linker.chain(flags).collect()
    }

    /// Makes the `cargo` command build for this machine, with panics that can be caught and
    /// reported. `more_flags` are passed to the compiler after the learner's flags.
    pub fn configure_cargo_for_answer_build(&self, cargo: &mut Command, more_flags: &[String]) {
        let own = self.flags_with_lint_errors_as_warnings();
        let flags = [&own, more_flags, &["-Cpanic=unwind".to_owned()]].concat();
        cargo
            .args(["--config", "profile.dev.panic='unwind'"])
            .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        self.set_cargo_target_to_host(cargo);
    }

    /// Makes Cargo build tests for this machine, and without turning warnings into errors. Other
    /// settings stay as they are, so that the learner's own `cargo test` reuses the build.
    pub fn configure_cargo_for_test_build(&self, cargo: &mut Command) {
        let flags = self.flags_with_lint_errors_as_warnings();
        if flags != self.flags {
            cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        }
        self.set_cargo_target_to_host(cargo);
    }

    /// Returns the learner's compiler flags, with each flag that denies or forbids a lint changed
    /// to give only a warning.
    fn flags_with_lint_errors_as_warnings(&self) -> Vec<String> {
        let soften = |flag: &String| {
            let levels = [
                ("-D", "-W"),
                ("-F", "-W"),
                ("--deny", "--warn"),
                ("--forbid", "--warn"),
            ];
            let softened = |(deny, warn)| Some(format!("{warn}{}", flag.strip_prefix(deny)?));
            levels
                .into_iter()
                .find_map(softened)
                .unwrap_or_else(|| flag.clone())
        };
        self.flags.iter().map(soften).collect()
    }

    fn set_cargo_target_to_host(&self, cargo: &mut Command) {
        if self.is_for_another_target {
            cargo.args(["--target", "host-tuple"]);
        }
    }
}
