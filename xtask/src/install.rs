//! Checks that `sicp-huffman` can be installed, and that it still works after its sources are
//! deleted.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{cargo_command, checkout_root, command_in_checkout, run};

/// Installs the program from its packaged crates, deletes them, and tests the program.
pub fn test_packaged_crates() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let sources = folder.path().join("sources");
    let mut install = unpack_crates(&sources)?;
    // A debug build shows as well that no file is missing, and `dist` tests the release build.
    install.args(["--debug", "--root"]).arg(folder.path());
    let target = checkout_root()?.join("target/install");
    run(install.arg("--target-dir").arg(target))?;
    fs::remove_dir_all(&sources)?;
    test_program(
        &folder.path().join("bin/sicp-huffman"),
        &folder.path().join("study"),
    )
}

/// Packages the crates and unpacks them in `sources`. Returns the command that installs from there.
fn unpack_crates(sources: &Path) -> Result<Command> {
    // Verifying would build the crates, as installing them does anyway.
    run(cargo_command("package --workspace --allow-dirty --no-verify --target-dir")?.arg(sources))?;

    let mut install = cargo_command("install")?;
    let suffix = format!("-{}.crate", env!("CARGO_PKG_VERSION"));
    for entry in fs::read_dir(sources.join("package"))? {
        let archive = entry?.path();
        let file_name = archive.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file_name.strip_suffix(&suffix) else {
            continue;
        };
        run(command_in_checkout("tar", "-xzf")?
            .arg(&archive)
            .current_dir(sources))?;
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

/// Checks that a new study folder fails, and passes once the worked solutions are copied in.
fn test_program(program: &Path, study: &Path) -> Result<()> {
    run(Command::new(program).arg("start").arg(study))?;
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
    run(cargo_command("xtask check-all")?
        .current_dir(study)
        .env("CARGO_TARGET_DIR", checkout_root()?.join("target/install")))
}
