//! Finds the compiler, linker and flags that the learner has configured for Cargo.
//!
//! Only Cargo knows how its files and variables combine, so we have it pass the result to a build
//! script.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::{cargo, manifest};
use crate::{Error, Result};
use supervisor::scratch::Scratch;

#[derive(Clone, Default, Hash, Serialize, Deserialize)]
pub struct Configuration {
    pub rustc: Option<PathBuf>,
    linker: Option<String>,
    flags: Vec<String>,
    /// If so, `linker` and `flags` are empty, because the configured ones are for another machine.
    cross_compiles: bool,
}

const BUILD_SCRIPT: &str = r#"//! Passes on what Cargo says.
fn main() {
    for name in ["RUSTC", "RUSTC_LINKER", "CARGO_ENCODED_RUSTFLAGS", "HOST", "TARGET"] {
        println!("cargo::rustc-env=ITS_{name}={}", std::env::var(name).unwrap_or_default());
    }
}"#;

/// The text of each file and variable that may change the compiler, linker, flags or target. For
/// most people there are none.
pub fn sources(folder: &Path) -> Vec<String> {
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

impl Configuration {
    /// `None` if Cargo cannot build even a build script in `folder`.
    pub fn for_folder(folder: &Path) -> Result<Option<Configuration>> {
        if sources(folder).is_empty() {
            return Ok(Some(Configuration::default()));
        }
        let probe = Scratch::new()?;
        let manifest = manifest::library("probe", "lib.rs") + "[workspace]\n";
        for (name, text) in [
            ("Cargo.toml", &*manifest),
            ("build.rs", BUILD_SCRIPT),
            ("lib.rs", ""),
        ] {
            fs::write(probe.path().join(name), text).map_err(Error::at(probe.path()))?;
        }
        let command = cargo::project_command(probe.path(), folder, "build");
        let variables = cargo::build(command, |_| {}).unwrap_or_default().variables;
        let value = |wanted: &str| {
            let found = variables.iter().find(|(name, value)| {
                name.strip_prefix("ITS_") == Some(wanted) && !value.is_empty()
            });
            found.map(|(_, value)| value.clone())
        };
        let cross_compiles = value("HOST") != value("TARGET");
        let flags = value("CARGO_ENCODED_RUSTFLAGS");
        Ok(value("RUSTC").map(|rustc| Configuration {
            rustc: Some(rustc.into()),
            linker: value("RUSTC_LINKER").filter(|_| !cross_compiles),
            flags: (flags.iter().filter(|_| !cross_compiles))
                .flat_map(|flags| flags.split('\x1f').map(str::to_owned))
                .collect(),
            cross_compiles,
        }))
    }

    /// Only the flags about linking. Others, such as `-Dwarnings`, must not affect a verdict.
    pub fn link_flags(&self) -> Vec<String> {
        // `--codegen link-arg=x` and `-C link-arg=x` both become `-Clink-arg=x`.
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

    /// Builds for this machine, with panics that unwind, and `more_flags` after the learner's.
    pub fn apply_to_answer(&self, cargo: &mut Command, more_flags: &[String]) {
        let own = self.lenient_flags();
        let flags = [&own, more_flags, &["-Cpanic=unwind".to_owned()]].concat();
        cargo
            .args(["--config", "profile.dev.panic='unwind'"])
            .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        self.target_host(cargo);
    }

    /// Builds for this machine, with no lint an error. The rest stays, so that the learner's own
    /// `cargo test` reuses the build.
    pub fn apply_to_tests(&self, cargo: &mut Command) {
        let flags = self.lenient_flags();
        if flags != self.flags {
            cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        }
        self.target_host(cargo);
    }

    /// The learner's flags, with `deny` and `forbid` turned into `warn`.
    fn lenient_flags(&self) -> Vec<String> {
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

    fn target_host(&self, cargo: &mut Command) {
        if self.cross_compiles {
            cargo.args(["--target", "host-tuple"]);
        }
    }
}
