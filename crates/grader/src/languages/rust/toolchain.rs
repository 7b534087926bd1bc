//! Finds the compiler that `cargo` would use in a folder.
//!
//! Asking rustup takes a sixth of the time to grade an answer, and asking Cargo far longer. So the
//! result is cached until a file or variable that they read changes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::configuration::{self, Configuration};
use crate::fingerprint::{hash, stamp_of};
use crate::{Error, Result};
use supervisor::{find_program, spawning};

/// A compiler, its libraries, and the learner's Cargo settings for it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Toolchain {
    pub rustc: PathBuf,
    pub configuration: Configuration,
    sysroot: PathBuf,
    /// Holds the standard library, including its dynamic version.
    library_folder: PathBuf,
}

impl Toolchain {
    pub fn find(folder: &Path, cache: &Path) -> Result<Toolchain> {
        let memo = cache.join(format!("toolchain-{:016x}.json", cache_key(folder)));
        let known = fs::read(&memo)
            .ok()
            .and_then(|json| serde_json::from_slice(&json).ok());
        if let Some(known) = known.filter(|known: &Toolchain| known.library_folder.is_dir()) {
            return Ok(known);
        }
        let configuration = Configuration::for_folder(folder)?;
        let found = Self::query(folder, configuration.clone().unwrap_or_default())?;
        if let (Some(_), Ok(json)) = (configuration, serde_json::to_vec(&found)) {
            // If the write fails, the toolchain is just looked up again next time.
            let _ = fs::write(memo, json);
        }
        Ok(found)
    }

    /// Asks the compiler of `folder` where its files are.
    pub fn query(folder: &Path, configuration: Configuration) -> Result<Toolchain> {
        let chosen = env::var_os("RUSTC")
            .map(PathBuf::from)
            .or(configuration.rustc.clone());
        let named = chosen.unwrap_or_else(|| "rustc".into());
        let missing = |cause: &str| {
            Error::Tool(format!(
                "cannot run {}: {}\nAnswers in Rust need Rust installed: see https://rustup.rs",
                named.display(),
                cause.trim()
            ))
        };
        let mut command = Command::new(&named);
        command
            .args(["--print", "sysroot", "--print", "target-libdir"])
            .current_dir(folder);
        let output = spawning::output(&mut command).map_err(|cause| missing(&cause.to_string()))?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let [sysroot, library_folder] = printed.lines().map(Path::new).collect::<Vec<_>>()[..]
        else {
            return Err(missing(&String::from_utf8_lossy(&output.stderr)));
        };
        // Bypassing rustup's proxy saves time on every call.
        let direct = sysroot
            .join("bin")
            .join(format!("rustc{}", env::consts::EXE_SUFFIX));
        Ok(Toolchain {
            rustc: if named == Path::new("rustc") && direct.exists() {
                direct
            } else {
                named
            },
            configuration,
            sysroot: sysroot.to_owned(),
            library_folder: library_folder.to_owned(),
        })
    }

    /// Changes when the compiler is replaced or its configuration changes.
    pub fn identity_hash(&self) -> u64 {
        let files = [&self.rustc, &self.library_folder];
        hash((files, files.map(|file| stamp_of(file)), &self.configuration))
    }

    /// Whether `rustc` is the real compiler, not a wrapper script or rustup's proxy.
    pub fn is_real_rustc(&self) -> bool {
        self.rustc.starts_with(&self.sysroot)
    }

    /// Lets a built program find its dynamic libraries, as `cargo run` does.
    pub fn set_library_path(&self, program: &mut Command) {
        let variable = match env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_FALLBACK_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        // MinGW's libraries are in `bin`.
        let mut folders = vec![self.library_folder.clone(), self.sysroot.join("bin")];
        // Cargo puts dynamic dependencies beside the program.
        folders.extend(
            Path::new(program.get_program())
                .parent()
                .map(Path::to_owned),
        );
        folders.extend(env::var_os(variable).iter().flat_map(env::split_paths));
        program.env(variable, env::join_paths(folders).unwrap_or_default());
    }

    /// This toolchain with Clippy as its compiler, if Clippy is installed.
    pub fn with_clippy(&self) -> Option<Toolchain> {
        let rustc = self
            .rustc
            .with_file_name(format!("clippy-driver{}", env::consts::EXE_SUFFIX));
        rustc.is_file().then(|| Toolchain {
            rustc,
            ..self.clone()
        })
    }
}

/// Hashes everything that decides which compiler `folder` uses.
fn cache_key(folder: &Path) -> u64 {
    let variables = ["PATH", "RUSTC", "RUSTUP_TOOLCHAIN", "RUSTUP_HOME"].map(env::var_os);
    let rustup = env::var_os("RUSTUP_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".rustup")));
    let pins = folder
        .ancestors()
        .flat_map(|above| ["rust-toolchain", "rust-toolchain.toml"].map(|name| above.join(name)));
    let files = pins.chain(rustup.map(|home| home.join("settings.toml")));
    let files = files
        .chain(find_program(&["rustc"]))
        .chain(env::var_os("RUSTC").map(PathBuf::from));
    hash((
        configuration::sources(folder),
        folder,
        variables,
        files.map(|file| stamp_of(&file)).collect::<Vec<_>>(),
    ))
}
