//! Calling the compiler.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::process::{Input, Stop, Supervised};
use crate::{Error, Result, Settings};

/// The compiler that `cargo` would use in some folder.
pub struct Rustc<'a> {
    program: PathBuf,
    /// Where its standard library is, as a dynamic library too.
    pub library_folder: PathBuf,
    folder: &'a Path,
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

impl<'a> Rustc<'a> {
    pub fn find(folder: &'a Path, settings: &'a Settings) -> Result<Self> {
        let chosen = env::var_os("RUSTC");
        let named = chosen.clone().unwrap_or_else(|| "rustc".into());
        let output = Command::new(&named)
            .args(["--print", "sysroot", "--print", "target-libdir"])
            .current_dir(folder)
            .stdin(Stdio::null())
            .output();
        let missing = |cause: &dyn ToString| {
            let (named, cause) = (named.display(), cause.to_string());
            Error::Tool(format!(
                "cannot run {named}: {}\nAnswers in Rust need Rust installed: see https://rustup.rs",
                cause.trim()
            ))
        };
        let output = output.map_err(|cause| missing(&cause))?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let [sysroot, library_folder] = Vec::from_iter(printed.lines())[..] else {
            return Err(missing(&String::from_utf8_lossy(&output.stderr)));
        };
        // Going round rustup's proxy saves time on every call.
        let direct = Path::new(sysroot).join(format!("bin/rustc{}", env::consts::EXE_SUFFIX));
        Ok(Rustc {
            program: if chosen.is_none() && direct.exists() {
                direct
            } else {
                named.into()
            },
            library_folder: library_folder.into(),
            folder,
            settings,
        })
    }

    /// Compiles `source` against `libraries` into the folder `out`.
    pub fn compile(
        &self,
        name: &str,
        source: &Path,
        libraries: &[Library],
        out: &Path,
        flags: &[&str],
    ) -> Result<Compiled<()>> {
        let mut command = Command::new(&self.program);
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
