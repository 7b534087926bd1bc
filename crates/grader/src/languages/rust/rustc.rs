//! Runs `rustc`, and collects its errors and warnings.

use std::ffi::OsString;
use std::io::{PipeWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::diagnostics::{Diagnostic, Errors};
use super::toolchain::Toolchain;
use crate::{Error, Result, Settings, Warning};
use supervisor::{Input, Stop, Supervised, spawning};

/// The glue's file name in the compiler's messages.
pub const GENERATED_SOURCE: &str = "<anon>";

/// A compiler, and the folder that it runs in.
#[derive(Clone)]
pub struct Rustc {
    pub toolchain: Toolchain,
    pub folder: PathBuf,
    pub settings: Settings,
}

/// A compiled crate, and the name by which others use it.
#[derive(Clone)]
pub struct Library {
    pub name: String,
    pub rlib: PathBuf,
}

/// A compilation that still needs its source.
pub enum Pending {
    /// The compiler is running, and reads this pipe.
    Running(Supervised, PipeWriter),
    /// The compiler will read this file, because a wrapper script may not pass on standard input.
    ForAFile(Command, PathBuf),
}

pub type Compiled = std::result::Result<Vec<Warning>, Errors>;

impl Rustc {
    /// Starts the compiler early, so that it loads while another builds the `libraries`.
    pub fn start_program(
        &self,
        name: &str,
        libraries: &[Library],
        flags: &[&str],
        out: &Path,
    ) -> Result<Pending> {
        // Linking the standard library statically would take longer than the rest of the build.
        let mut command = self.command(name, libraries, out, flags);
        command.args(["-Cprefer-dynamic", "--cap-lints=allow"]);
        if !self.toolchain.is_real_rustc() {
            return Ok(Pending::ForAFile(command, out.join("main.rs")));
        }
        let (reader, source) = spawning::pipe().map_err(Error::at(out))?;
        command.arg("-");
        Ok(Pending::Running(
            Supervised::spawn(command, Input::Pipe(reader), "{")?,
            source,
        ))
    }

    /// Gives the compiler its source, and waits for the result.
    pub fn finish_program(&self, waiting: Pending, text: &str) -> Result<Compiled> {
        let compiler = match waiting {
            Pending::Running(compiler, mut source) => {
                // If the compiler has already exited, its output says why.
                let _ = source.write_all(text.as_bytes());
                compiler
            }
            Pending::ForAFile(mut command, file) => {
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

    /// The command that compiles the crate `name` into `out`, without its source file.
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
                .arg(path_flag(&format!("{name}="), rlib))
                .args(
                    rlib.parent()
                        .map(|folder| path_flag("-Ldependency=", folder)),
                );
        }
        command.args(self.toolchain.configuration.link_flags());
        command.args(flags);
        command
    }

    /// Without this flag, rustc would shorten lines to fit the current terminal.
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
                    errors.add_if_error(&said);
                    warnings.extend(said.to_warning());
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

    /// Compiles `source` into `out`, with a `.d` file that lists the files that were read.
    pub fn compile_library(
        &self,
        name: &str,
        source: &Path,
        libraries: &[Library],
        out: &Path,
        flags: &[&str],
    ) -> Result<Compiled> {
        let flags = [flags, &["--crate-type=rlib", "--emit=link,dep-info"]].concat();
        let mut command = self.command(name, libraries, out, &flags);
        set_cargo_vars(&mut command, name, &self.package_folder(name, source));
        // `--` would not protect such a name, because Clippy adds more flags at the end.
        let looks_like_a_flag = source.to_string_lossy().starts_with('-');
        command.arg(Path::new(if looks_like_a_flag { "." } else { "" }).join(source));
        Ok(self.collect_output(Supervised::spawn(command, Input::Nothing, "{")?))
    }

    /// The package that contains `source`, or else `crates/NAME`.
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
    /// The file need not exist.
    pub fn in_folder(name: &str, folder: &Path) -> Library {
        Library {
            name: name.to_owned(),
            rlib: folder.join(format!("lib{name}.rlib")),
        }
    }

    pub fn with_name(self, name: &str) -> Library {
        Library {
            name: name.to_owned(),
            ..self
        }
    }
}

/// Sets Cargo's variables for `env!`. The manifest is not read, so the values are placeholders.
fn set_cargo_vars(rustc: &mut Command, name: &str, package: &Path) {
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

fn path_flag(prefix: &str, path: &Path) -> OsString {
    OsString::from_iter([prefix.as_ref(), path.as_os_str()])
}
