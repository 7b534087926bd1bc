//! Checks that `sicp-huffman` can be installed, and that it still works after its sources are
//! deleted.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{cargo_command, checkout_root, command_in_checkout, echo_and_run_command};

/// Installs the program from its packaged crates, deletes them, and tests the program.
pub fn test_packaged_crates() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let sources = folder.path().join("sources");
    let mut install = prepare_install_from_crate_archives(&sources)?;
    // A debug build shows as well that no file is missing, and `dist` tests the release build.
    install.args(["--debug", "--root"]).arg(folder.path());
    let target = checkout_root()?.join("target/install");
    echo_and_run_command(install.arg("--target-dir").arg(target))?;
    fs::remove_dir_all(&sources)?;
    test_installed_program(
        &folder.path().join("bin/sicp-huffman"),
        &folder.path().join("study"),
    )
}

/// Packages the workspace's crates and unpacks them in `sources`. Returns the Cargo command that
/// installs the program from the unpacked crates.
fn prepare_install_from_crate_archives(sources: &Path) -> Result<Command> {
    echo_and_run_command(
        cargo_command("package --workspace --allow-dirty --target-dir")?.arg(sources),
    )?;

    let mut install = cargo_command("install")?;
    let suffix = format!("-{}.crate", env!("CARGO_PKG_VERSION"));
    for entry in fs::read_dir(sources.join("package"))? {
        let archive = entry?.path();
        let file_name = archive.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file_name.strip_suffix(&suffix) else {
            continue;
        };
        echo_and_run_command(
            command_in_checkout("tar", "-xzf")?
                .arg(&archive)
                .current_dir(sources),
        )?;
        let unpacked = sources.join(file_name.trim_end_matches(".crate"));
        match name {
            "sicp-huffman" => install.arg("--path").arg(unpacked),
            "bench" | "xtask" => continue,
            // Make Cargo use the unpacked library crate, and not look for it on crates.io.
            _ => install
                .arg("--config")
                .arg(format!("patch.crates-io.{name}.path={unpacked:?}")),
        };
    }
    Ok(install)
}

/// Makes a learner's folder of exercises at `study` with the installed `program`. Checks that
/// grading fails for the unanswered exercises, and passes once the worked solutions are copied in.
fn test_installed_program(program: &Path, study: &Path) -> Result<()> {
    echo_and_run_command(Command::new(program).arg("start").arg(study))?;
    let unanswered = Command::new(program).arg("check-all").arg(study).status()?;
    ensure!(
        unanswered.code() == Some(1),
        "a new study folder should fail with exit code 1"
    );

    for entry in fs::read_dir(study.join("crates"))? {
        let name = entry?.file_name();
        let answer = Path::new("crates").join(name).join("src/lib.rs");
        fs::copy(checkout_root()?.join(&answer), study.join(&answer))?;
    }
    echo_and_run_command(
        cargo_command("xtask check-all")?
            .current_dir(study)
            .env("CARGO_TARGET_DIR", checkout_root()?.join("target/install")),
    )
}
