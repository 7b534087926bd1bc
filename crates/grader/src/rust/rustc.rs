//! Calling the compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::toolchain::Toolchain;
use crate::process::{Input, Stop, Supervised};
use crate::{Result, Settings};

/// A compiler, and the folder that it runs in.
pub struct Rustc<'a> {
    pub toolchain: Toolchain,
    pub folder: &'a Path,
    pub settings: &'a Settings,
}

/// A compiled crate.
#[derive(Clone)]
pub struct Library {
    pub name: String,
    pub rlib: PathBuf,
}

/// What was built, or the compiler's message.
pub type Compiled<T> = std::result::Result<T, String>;

impl Rustc<'_> {
    /// Compiles `source` against `libraries` into the folder `out`.
    pub fn compile(
        &self,
        name: &str,
        source: &Path,
        libraries: &[Library],
        out: &Path,
        flags: &[&str],
    ) -> Result<Compiled<()>> {
        let mut command = Command::new(&self.toolchain.rustc);
        command
            .current_dir(self.folder)
            .args(["--edition=2024", "--color=never", "--crate-name", name])
            .args([
                "-Awarnings",
                "-Cembed-bitcode=no",
                "-Ccodegen-units=1",
                "--out-dir",
            ])
            .arg(out);
        for Library { name, rlib } in libraries {
            command
                .arg("--extern")
                .arg(joined(&format!("{name}="), rlib));
            if let Some(folder) = rlib.parent() {
                command.arg(joined("-Ldependency=", folder));
            }
        }
        command.args(flags).arg("--").arg(source);

        let mut compiler = Supervised::spawn(command, Input::Nothing, "\0")?;
        let heard = compiler.listen(self.settings.setup_deadline());
        Ok(match heard.line {
            Err(Stop::Exit(Some(0))) => Ok(()),
            Err(Stop::Time | Stop::Memory) => {
                Err("error: the compiler ran out of time or memory".to_owned())
            }
            _ => Err(heard.printed.text()),
        })
    }

    /// Compiles a library into `out`, and leaves a list of the files read beside it.
    pub fn library(
        &self,
        name: &str,
        source: &Path,
        libraries: &[Library],
        out: &Path,
        flags: &[&str],
    ) -> Result<Compiled<Library>> {
        let flags = [flags, &["--crate-type=rlib", "--emit=link,dep-info"]].concat();
        let compiled = self.compile(name, source, libraries, out, &flags)?;
        Ok(compiled.map(|()| Library::at(name, out)))
    }
}

impl Library {
    pub fn at(name: &str, folder: &Path) -> Library {
        Library {
            name: name.to_owned(),
            rlib: folder.join(format!("lib{name}.rlib")),
        }
    }
}

fn joined(prefix: &str, path: &Path) -> OsString {
    OsString::from_iter([prefix.as_ref(), path.as_os_str()])
}
