//! Calling the compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::diagnostics::Diagnostic;
use super::toolchain::Toolchain;
use crate::process::{Input, Stop, Supervised};
use crate::{Result, Settings, Warning};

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
    pub warnings: Vec<Warning>,
}

/// What was built, or the compiler's message.
pub type Compiled<T> = std::result::Result<T, String>;

impl Rustc<'_> {
    /// Compiles `source` against `libraries` into the folder `out`, and gives the warnings.
    pub fn compile(
        &self,
        name: &str,
        source: &Path,
        libraries: &[Library],
        out: &Path,
        flags: &[&str],
    ) -> Result<Compiled<Vec<Warning>>> {
        let mut command = Command::new(&self.toolchain.rustc);
        command
            .current_dir(self.folder)
            .args([
                "--edition=2024",
                "--error-format=json",
                "--crate-name",
                name,
            ])
            .args(["-Cembed-bitcode=no", "-Ccodegen-units=1", "--out-dir"])
            .arg(out);
        for Library { name, rlib, .. } in libraries {
            command
                .arg("--extern")
                .arg(joined(&format!("{name}="), rlib));
            if let Some(folder) = rlib.parent() {
                command.arg(joined("-Ldependency=", folder));
            }
        }
        command.args(flags).arg("--").arg(source);

        let mut compiler = Supervised::spawn(command, Input::Nothing, "{")?;
        let (mut errors, mut warnings) = (String::new(), Vec::new());
        loop {
            let heard = compiler.listen(self.settings.setup_deadline());
            errors += &heard.printed.text();
            match heard.line {
                Ok(line) => {
                    let Ok(said) = serde_json::from_str::<Diagnostic>(&format!("{{{line}")) else {
                        continue;
                    };
                    errors += said.error().unwrap_or_default();
                    warnings.extend(said.warning());
                }
                Err(Stop::Exit(Some(0))) => return Ok(Ok(warnings)),
                Err(Stop::Time | Stop::Memory) => {
                    return Ok(Err(
                        "error: the compiler ran out of time or memory".to_owned()
                    ));
                }
                Err(_) => return Ok(Err(errors)),
            }
        }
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
        Ok(compiled.map(|warnings| Library {
            warnings,
            ..Library::at(name, out)
        }))
    }
}

impl Library {
    pub fn at(name: &str, folder: &Path) -> Library {
        Library {
            name: name.to_owned(),
            rlib: folder.join(format!("lib{name}.rlib")),
            warnings: Vec::new(),
        }
    }
}

fn joined(prefix: &str, path: &Path) -> OsString {
    OsString::from_iter([prefix.as_ref(), path.as_os_str()])
}
