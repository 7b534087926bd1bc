//! Calling the compiler.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::io::{self, PipeWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::diagnostics::Diagnostic;
use super::toolchain::Toolchain;
use crate::process::{Input, Stop, Supervised};
use crate::{Error, Result, Settings, Warning};

/// A compiler, and the folder that it runs in.
#[derive(Clone)]
pub struct Rustc {
    pub toolchain: Toolchain,
    pub folder: PathBuf,
    /// Where else to look for the dependencies of dependencies.
    pub more_folders: BTreeSet<PathBuf>,
    pub settings: Settings,
}

/// A compiled crate.
#[derive(Clone)]
pub struct Library {
    pub name: String,
    pub rlib: PathBuf,
    pub warnings: Vec<Warning>,
}

/// A compiler that waits for its source.
pub enum Waiting {
    Running(Supervised, PipeWriter),
    /// A script around the compiler may not pass its input on, so it gets a file.
    ForAFile(Command, PathBuf),
}

/// What was built, or the compiler's message.
pub type Compiled<T> = std::result::Result<T, String>;

impl Rustc {
    /// Starts on a program, whose source is still to come and whose `libraries` need not exist yet.
    /// A compiler is slow to load, and this way it does so while another one works.
    pub fn start_program(&self, name: &str, libraries: &[Library], out: &Path) -> Result<Waiting> {
        // Linking the standard library statically would take longer than all the rest.
        let mut command = self.command(
            name,
            libraries,
            out,
            &["-Cprefer-dynamic", "--cap-lints=allow"],
        );
        command.args(self.toolchain.configuration.link_flags());
        if !self.toolchain.is_direct() {
            return Ok(Waiting::ForAFile(command, out.join("main.rs")));
        }
        let (reader, source) = io::pipe().map_err(Error::at(out))?;
        command.arg("-");
        Ok(Waiting::Running(
            Supervised::spawn(command, Input::Pipe(reader), "{")?,
            source,
        ))
    }

    /// Messages call the source `<anon>`.
    pub fn finish_program(&self, waiting: Waiting, text: &str) -> Result<Compiled<()>> {
        let compiler = match waiting {
            Waiting::Running(compiler, mut source) => {
                // If it has ended already, its output says why.
                let _ = source.write_all(text.as_bytes());
                compiler
            }
            Waiting::ForAFile(mut command, file) => {
                fs::write(&file, text).map_err(Error::at(&file))?;
                command
                    .arg(&file)
                    .arg(format!("--remap-path-prefix={}=<anon>", file.display()));
                Supervised::spawn(command, Input::Nothing, "{")?
            }
        };
        Ok(self.hear_out(compiler).map(drop))
    }

    fn command(&self, name: &str, libraries: &[Library], out: &Path, flags: &[&str]) -> Command {
        let mut command = Command::new(&self.toolchain.rustc);
        command
            .current_dir(&self.folder)
            .args([
                "--edition=2024",
                "--error-format=json",
                "--json=diagnostic-rendered-ansi",
                // Or it would cut lines to fit whichever terminal is there.
                "--diagnostic-width=140",
                "--crate-name",
                name,
            ])
            .args(["-Cembed-bitcode=no", "-Ccodegen-units=1", "--out-dir"])
            .arg(out);
        for Library { name, rlib, .. } in libraries {
            command
                .arg("--extern")
                .arg(joined(&format!("{name}="), rlib));
            // Cargo may keep a crate's metadata only beside it.
            let metadata = rlib.with_extension("rmeta");
            if metadata.exists() {
                command
                    .arg("--extern")
                    .arg(joined(&format!("{name}="), &metadata));
            }
        }
        let folders = libraries.iter().filter_map(|library| library.rlib.parent());
        for folder in
            BTreeSet::from_iter(folders.chain(self.more_folders.iter().map(PathBuf::as_path)))
        {
            command.arg(joined("-Ldependency=", folder));
        }
        command.args(flags);
        command
    }

    /// Gives the warnings.
    fn hear_out(&self, mut compiler: Supervised) -> Compiled<Vec<Warning>> {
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
                Err(Stop::Exit(Some(0))) => return Ok(warnings),
                Err(Stop::Time | Stop::Memory) => {
                    return Err("error: the compiler ran out of time or memory".to_owned());
                }
                Err(_) => return Err(errors),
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
        let mut command = self.command(name, libraries, out, &flags);
        // Clippy adds flags at the end, so `--` cannot keep a name from being taken for one.
        let looks_like_a_flag = source.to_string_lossy().starts_with('-');
        command.arg(Path::new(if looks_like_a_flag { "." } else { "" }).join(source));
        let compiled = self.hear_out(Supervised::spawn(command, Input::Nothing, "{")?);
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
