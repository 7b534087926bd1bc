//! Finding the compiler that `cargo` would use in some folder.
//!
//! Asking rustup takes a sixth of the time of a whole verdict, so its answer is kept until
//! something changes that rustup goes by.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use super::stamp::{hash, stamp};
use crate::{Error, Result};

#[derive(Clone)]
pub struct Toolchain {
    pub rustc: PathBuf,
    /// Where its standard library is, as a dynamic library too.
    pub library_folder: PathBuf,
}

impl Toolchain {
    pub fn find(folder: &Path, cache: &Path) -> Result<Toolchain> {
        let memo = cache.join(format!("toolchain-{}", circumstances(folder)));
        if let Some(known) = fs::read_to_string(&memo)
            .ok()
            .and_then(|printed| Self::parse(&printed))
        {
            return Ok(known);
        }
        let asked = Command::new(named_compiler())
            .args(["--print", "sysroot", "--print", "target-libdir"])
            .current_dir(folder)
            .stdin(Stdio::null())
            .output();
        let missing = |cause: &str| {
            let (name, cause) = (named_compiler(), cause.trim());
            Error::Tool(format!(
                "cannot run {}: {cause}\nAnswers in Rust need Rust installed: see https://rustup.rs",
                name.display()
            ))
        };
        let output = asked.map_err(|cause| missing(&cause.to_string()))?;
        // Failing to keep it costs only time.
        let _ = fs::write(memo, &output.stdout);
        Self::parse(&String::from_utf8_lossy(&output.stdout))
            .ok_or_else(|| missing(&String::from_utf8_lossy(&output.stderr)))
    }

    /// The same with Clippy for a compiler, if that is installed.
    pub fn with_clippy(&self) -> Option<Toolchain> {
        let rustc = self
            .rustc
            .with_file_name(format!("clippy-driver{}", env::consts::EXE_SUFFIX));
        rustc.is_file().then(|| Toolchain {
            rustc,
            ..self.clone()
        })
    }

    fn parse(printed: &str) -> Option<Toolchain> {
        // Without its last line end, it may be a file that is still being written.
        let [sysroot, library_folder] = Vec::from_iter(printed.strip_suffix('\n')?.lines())[..]
        else {
            return None;
        };
        // Going round rustup's proxy saves time on every call.
        let direct = Path::new(sysroot).join(format!("bin/rustc{}", env::consts::EXE_SUFFIX));
        let is_direct = env::var_os("RUSTC").is_none() && direct.exists();
        Path::new(library_folder).is_dir().then(|| Toolchain {
            rustc: if is_direct {
                direct
            } else {
                named_compiler().into()
            },
            library_folder: library_folder.into(),
        })
    }
}

fn named_compiler() -> OsString {
    env::var_os("RUSTC").unwrap_or_else(|| "rustc".into())
}

fn circumstances(folder: &Path) -> String {
    let variables = ["PATH", "RUSTC", "RUSTUP_TOOLCHAIN", "RUSTUP_HOME"].map(env::var_os);
    let rustup = env::var_os("RUSTUP_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".rustup")));
    let pins = folder
        .ancestors()
        .flat_map(|above| ["rust-toolchain", "rust-toolchain.toml"].map(|name| above.join(name)));
    let files = pins.chain(rustup.map(|home| home.join("settings.toml")));
    hash((
        folder,
        variables,
        Vec::from_iter(files.map(|file| stamp(&file))),
    ))
}
