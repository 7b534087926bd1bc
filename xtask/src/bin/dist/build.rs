//! Builds one target's wheel with maturin, and an archive of the same program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::package::{self, System, Target, VERSION};
use crate::python::{self, Venv};
use crate::shell::{checkout_root, command_in_checkout, run};

const MATURIN: &str = "maturin==1.16.0";
const MINGW: &str = "x86_64-w64-mingw32-gcc";
const ZIG: &str = "ziglang==0.15.2";

pub fn make_packages(target: &Target) -> Result<()> {
    ensure_buildable(target)?;
    let (out, scratch) = (package::folder()?, tempfile::tempdir()?);
    fs::create_dir_all(&out)?;

    let built = build_wheel(target, scratch.path())?;
    let wheel = out.join(built.file_name().unwrap_or_default());
    fs::copy(&built, &wheel)?;
    let archive = out.join(target.archive());
    pack(target, &wheel, &archive, scratch.path())?;
    let checksum = out.join(target.archive() + ".sha256");
    let line = format!("{}  {}\n", sha256(&archive)?, target.archive());
    fs::write(&checksum, line)?;

    for file in [wheel, archive, checksum] {
        println!("{}", file.display());
    }
    Ok(())
}

fn ensure_buildable(Target { name, system }: &Target) -> Result<()> {
    match system {
        System::Mac if !cfg!(target_os = "macos") => {
            bail!("{name} needs Apple's libraries. Build it on a Mac")
        }
        System::Msvc if !cfg!(windows) => bail!(
            "{name} needs Microsoft's libraries. Build it on Windows, or use `--target \
             x86_64-pc-windows-gnu`"
        ),
        System::MinGw if Command::new(MINGW).arg("--version").output().is_err() => bail!(
            "{name} needs {MINGW}. On Debian or Ubuntu, run `sudo apt install gcc-mingw-w64-x86-64`"
        ),
        _ => {}
    }
    let library = package::ask_rustc(&format!("--print target-libdir --target {name}"))?;
    ensure!(
        Path::new(&library).is_dir(),
        "Rust's standard library for {name} is missing. Run `rustup target add {name}`"
    );
    Ok(())
}

/// Builds the wheel into the empty folder `out`, and returns its path.
fn build_wheel(target: &Target, out: &Path) -> Result<PathBuf> {
    let zig = (target.system == System::Linux).then_some(ZIG);
    let tools = Venv::at(&checkout_root()?.join("target/dist-tools"))?;
    let mut fetch = tools.pip("install --only-binary :all:");
    run(fetch.arg(MATURIN).args(zig))?;

    let mut maturin = command_in_checkout(
        &tools.bin.join("maturin").to_string_lossy(),
        "build --release --locked --bindings bin --manifest-path crates/sicp-huffman/Cargo.toml",
    )?;
    maturin.args(["--target", target.name, "--out"]).arg(out);
    match target.system {
        // maturin fails if the program needs a glibc later than 2.17.
        System::Linux => maturin.args(["--zig", "--compatibility", "manylinux2014"]),
        // Otherwise the learner would have to install the Visual C++ runtime.
        System::Msvc => maturin.env("RUSTFLAGS", "-C target-feature=+crt-static"),
        System::Mac | System::MinGw => &mut maturin,
    };
    // maturin finds zig through the first Python on the PATH.
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools.bin].into_iter().chain(env::split_paths(&inherited)))?;
    run(maturin.env("PATH", path))?;

    let wheel = fs::read_dir(out)?.next();
    Ok(wheel.context("maturin wrote no wheel")??.path())
}

/// Writes an archive of one folder, with the wheel's program and the licences.
fn pack(target: &Target, wheel: &Path, archive: &Path, scratch: &Path) -> Result<()> {
    let mut unpack = python::command("-m zipfile --extract")?;
    run(unpack.arg(wheel).arg(scratch))?;
    let folder = scratch.join(target.stem());
    let scripts = scratch.join(format!("sicp_huffman-{VERSION}.data/scripts"));
    fs::rename(scripts, &folder).context("the wheel has no program")?;
    #[cfg(unix)]
    for program in fs::read_dir(&folder)? {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(program?.path(), fs::Permissions::from_mode(0o755))?;
    }
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(checkout_root()?.join(name), folder.join(name))?;
    }

    let format = if target.is_windows() { "zip" } else { "tar" };
    let mut create = python::command(&format!("-m {format}file --create"))?;
    run(create.arg(archive).arg(target.stem()).current_dir(scratch))
}

fn sha256(file: &Path) -> Result<String> {
    let script = "import hashlib, sys; print(hashlib.sha256(sys.stdin.buffer.read()).hexdigest())";
    let mut hash = python::command("-c")?;
    let output = hash.arg(script).stdin(fs::File::open(file)?).output()?;
    ensure!(output.status.success(), "cannot hash {}", file.display());
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
