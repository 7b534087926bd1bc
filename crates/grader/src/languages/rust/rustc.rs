//! Calling the compiler.

use std::ffi::OsString;
use std::io::{PipeWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::diagnostics::{Diagnostic, Errors};
use super::toolchain::Toolchain;
use crate::{Error, Result, Settings, Warning};
use supervisor::{Input, Stop, Supervised, spawning};

/// The file name under which the compiler's messages show the `main` that we generate for an answer.
pub const GENERATED_SOURCE: &str = "<anon>";

/// A compiler, and the folder that it runs in.
#[derive(Clone)]
pub struct Rustc {
    pub toolchain: Toolchain,
    pub folder: PathBuf,
    pub settings: Settings,
}

/// A compiled crate.
#[derive(Clone)]
pub struct Library {
    pub name: String,
    pub rlib: PathBuf,
}

/// A compiler that waits for its source.
pub enum Waiting {
    Running(Supervised, PipeWriter),
    /// A script around the compiler may not pass its input on, so it gets a file.
    ForAFile(Command, PathBuf),
}

/// The compiler's warnings, or its errors.
pub type Compiled = std::result::Result<Vec<Warning>, Errors>;

impl Rustc {
    /// Starts on a program, whose source is still to come and whose `libraries` need not exist yet.
    /// A compiler is slow to load, and this way it does so while another one works.
    pub fn start_program(
        &self,
        name: &str,
        libraries: &[Library],
        flags: &[&str],
        out: &Path,
    ) -> Result<Waiting> {
        // Linking the standard library statically would take longer than all the rest.
        let mut command = self.command(name, libraries, out, flags);
        command.args(["-Cprefer-dynamic", "--cap-lints=allow"]);
        if !self.toolchain.is_direct() {
            return Ok(Waiting::ForAFile(command, out.join("main.rs")));
        }
        let (reader, source) = spawning::pipe().map_err(Error::at(out))?;
        command.arg("-");
        Ok(Waiting::Running(
            Supervised::spawn(command, Input::Pipe(reader), "{")?,
            source,
        ))
    }

    pub fn finish_program(&self, waiting: Waiting, text: &str) -> Result<Compiled> {
        let compiler = match waiting {
            Waiting::Running(compiler, mut source) => {
                // If it has ended already, its output says why.
                let _ = source.write_all(text.as_bytes());
                compiler
            }
            Waiting::ForAFile(mut command, file) => {
                fs::write(&file, text).map_err(Error::at(&file))?;
                command.arg(&file).arg(format!(
                    "--remap-path-prefix={}={}",
                    file.display(),
                    GENERATED_SOURCE
                ));
                Supervised::spawn(command, Input::Nothing, "{")?
            }
        };
        Ok(self.collect_output(compiler))
    }

    fn command(&self, name: &str, libraries: &[Library], out: &Path, flags: &[&str]) -> Command {
        let mut command = Command::new(&self.toolchain.rustc);
        command
            .current_dir(&self.folder)
            .args([
                "--edition=2024",
                "--error-format=json",
                "--json=diagnostic-rendered-ansi",
                &self.width_flag(),
                "--crate-name",
                name,
            ])
            .args(["-Cembed-bitcode=no", "-Ccodegen-units=1", "--out-dir"])
            .arg(out);
        for Library { name, rlib } in libraries {
            command
                .arg("--extern")
                .arg(joined(&format!("{name}="), rlib))
                .args(rlib.parent().map(|folder| joined("-Ldependency=", folder)));
        }
        command.args(self.toolchain.configuration.link_flags());
        command.args(flags);
        command
    }

    /// Without it, rustc would cut lines to fit whichever terminal is there.
    pub fn width_flag(&self) -> String {
        format!("--diagnostic-width={}", self.settings.width)
    }

    fn collect_output(&self, mut compiler: Supervised) -> Compiled {
        let (mut errors, mut warnings) = (Errors::default(), Vec::new());
        loop {
            let received = compiler.receive(self.settings.setup_deadline());
            errors.in_color += &received.printed.text();
            match received.line {
                Ok(line) => {
                    let Ok(said) = serde_json::from_str::<Diagnostic>(&format!("{{{line}")) else {
                        continue;
                    };
                    errors.add(&said);
                    warnings.extend(said.warning());
                }
                Err(Stop::Exit(Some(0))) => return Ok(warnings),
                Err(Stop::Time | Stop::Memory) => {
                    return Err(Errors::from_text(
                        "error: the compiler ran out of time or memory",
                    ));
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
    ) -> Result<Compiled> {
        let flags = [flags, &["--crate-type=rlib", "--emit=link,dep-info"]].concat();
        let mut command = self.command(name, libraries, out, &flags);
        set_cargos_variables(&mut command, name, &self.package_folder(name, source));
        // Clippy adds flags at the end, so `--` cannot keep a name from being taken for one.
        let looks_like_a_flag = source.to_string_lossy().starts_with('-');
        command.arg(Path::new(if looks_like_a_flag { "." } else { "" }).join(source));
        Ok(self.collect_output(Supervised::spawn(command, Input::Nothing, "{")?))
    }

    /// That of the package around `source`, or else that of the workspace's package `name`.
    fn package_folder(&self, name: &str, source: &Path) -> PathBuf {
        let root = std::path::absolute(&self.folder).unwrap_or_default();
        let is_package = |folder: &&Path| {
            ["Cargo.toml", "src"]
                .iter()
                .all(|it| folder.join(it).exists())
        };
        let source = root.join(source);
        let around = source.ancestors().find(is_package);
        around.map_or_else(|| root.join("crates").join(name), Path::to_owned)
    }
}

impl Library {
    pub fn at(name: &str, folder: &Path) -> Library {
        Library {
            name: name.to_owned(),
            rlib: folder.join(format!("lib{name}.rlib")),
        }
    }

    pub fn named(self, name: &str) -> Library {
        Library {
            name: name.to_owned(),
            ..self
        }
    }
}

/// Sets the variables that Cargo gives the compiler, so that `env!` finds them. The manifest is not
/// read, so the version is 0.0.0 and the other details of the package are empty.
fn set_cargos_variables(rustc: &mut Command, name: &str, package: &Path) {
    rustc
        .env("CARGO", env::var_os("CARGO").unwrap_or("cargo".into()))
        .env("CARGO_MANIFEST_DIR", package)
        .env("CARGO_MANIFEST_PATH", package.join("Cargo.toml"))
        .env("CARGO_CRATE_NAME", name)
        .env("CARGO_PKG_NAME", name)
        .env("CARGO_PKG_VERSION", "0.0.0");
    for part in ["MAJOR", "MINOR", "PATCH"] {
        rustc.env(format!("CARGO_PKG_VERSION_{part}"), "0");
    }
    let details = "VERSION_PRE AUTHORS DESCRIPTION HOMEPAGE REPOSITORY LICENSE LICENSE_FILE README \
        RUST_VERSION";
    for detail in details.split(' ') {
        rustc.env(format!("CARGO_PKG_{detail}"), "");
    }
}

fn joined(prefix: &str, path: &Path) -> OsString {
    OsString::from_iter([prefix.as_ref(), path.as_os_str()])
}
