//! The targets, and the names and installation of their packages.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::python::Venv;
use crate::shell::{checkout_root, command_in_checkout, run};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

const TARGETS: [(&str, System); 6] = [
    ("x86_64-unknown-linux-gnu", System::Linux),
    ("aarch64-unknown-linux-gnu", System::Linux),
    ("aarch64-apple-darwin", System::Mac),
    ("x86_64-apple-darwin", System::Mac),
    ("x86_64-pc-windows-msvc", System::Msvc),
    ("x86_64-pc-windows-gnu", System::MinGw),
];

#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Linux,
    Mac,
    Msvc,
    MinGw,
}

pub struct Target {
    pub name: &'static str,
    pub system: System,
}

impl Target {
    pub fn new(name: &str) -> Result<Target> {
        let Some((name, system)) = TARGETS.into_iter().find(|target| target.0 == name) else {
            let names = TARGETS.map(|target| target.0).join("\n  ");
            bail!("there is no package for {name}. The targets are:\n  {names}");
        };
        Ok(Target { name, system })
    }

    pub fn host() -> Result<Target> {
        Target::new(&ask_rustc("--print host-tuple")?)
    }

    pub fn is_windows(&self) -> bool {
        matches!(self.system, System::Msvc | System::MinGw)
    }

    /// The name of the one folder in the archive.
    pub fn stem(&self) -> String {
        format!("sicp-huffman-{VERSION}-{}", self.name)
    }

    pub fn archive(&self) -> String {
        let ending = if self.is_windows() { "zip" } else { "tar.gz" };
        format!("{}.{ending}", self.stem())
    }
}

pub fn ask_rustc(words: &str) -> Result<String> {
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".to_owned());
    let output = command_in_checkout(&rustc, words)?.output();
    let output = output.with_context(|| format!("cannot run {rustc}"))?;
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

/// The folder of the finished packages.
pub fn folder() -> Result<PathBuf> {
    Ok(checkout_root()?.join("target").join("dist"))
}

/// Installs this machine's wheel in `home`, and returns the program.
pub fn install_wheel(home: &Path) -> Result<PathBuf> {
    let venv = Venv::at(&home.join("venv"))?;
    // With --isolated and --no-index, pip can find no wheel but ours.
    let words = format!("--isolated install sicp-huffman=={VERSION} --no-index --find-links");
    run(venv.pip(&words).arg(folder()?))?;
    Ok(program_in(&venv.bin))
}

/// Unpacks the archive for `host` in `home`, and returns the program.
pub fn install_archive(host: &Target, home: &Path) -> Result<PathBuf> {
    let archive = folder()?.join(host.archive());
    let mut unpack = if host.is_windows() {
        crate::python::command("-m zipfile --extract")?
    } else {
        command_in_checkout("tar", "-xzf")?
    };
    unpack.arg(archive).current_dir(home);
    run(unpack.args(host.is_windows().then_some(".")))?;
    Ok(program_in(&home.join(host.stem())))
}

pub fn program_in(folder: &Path) -> PathBuf {
    folder.join(format!("sicp-huffman{EXE_SUFFIX}"))
}
