//! Proof that the program can be installed, and then works with its sources gone.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{cargo, checkout, command, run};

pub fn prove_both_ways() -> Result<()> {
    for install in [from_git, from_packages] {
        let folder = tempfile::tempdir()?;
        let sources = folder.path().join("sources");
        let mut installation = install(&sources)?;
        installation.arg("--root").arg(folder.path());
        run(installation
            .arg("--target-dir")
            .arg(checkout()?.join("target/install")))?;
        fs::remove_dir_all(&sources)?;
        study_with(
            &folder.path().join("bin/sicp-huffman"),
            &folder.path().join("study"),
        )?;
    }
    Ok(())
}

/// This installs the last commit, without any changes made since.
fn from_git(sources: &Path) -> Result<Command> {
    run(command("git", "clone --quiet .")?.arg(sources))?;
    let mut install = cargo("install sicp-huffman --locked --git")?;
    install.arg(format!("file://{}", sources.display()));
    Ok(install)
}

fn from_packages(sources: &Path) -> Result<Command> {
    run(cargo("package --workspace --allow-dirty --target-dir")?.arg(sources))?;

    let mut install = cargo("install")?;
    let suffix = format!("-{}.crate", env!("CARGO_PKG_VERSION"));
    for entry in fs::read_dir(sources.join("package"))? {
        let archive = entry?.path();
        let file_name = archive.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file_name.strip_suffix(&suffix) else {
            continue;
        };
        run(command("tar", "-xzf")?.arg(&archive).current_dir(sources))?;
        let unpacked = sources.join(file_name.trim_end_matches(".crate"));
        match name {
            "sicp-huffman" => install.arg("--path").arg(unpacked),
            "bench" | "xtask" => continue,
            // In place of the registry that they would be published to.
            _ => install
                .arg("--config")
                .arg(format!("patch.crates-io.{name}.path={unpacked:?}")),
        };
    }
    Ok(install)
}

fn study_with(program: &Path, study: &Path) -> Result<()> {
    run(Command::new(program).arg("start").arg(study))?;
    let unanswered = Command::new(program).arg("check-all").arg(study).status()?;
    ensure!(
        unanswered.code() == Some(1),
        "a new study folder should fail with exit code 1"
    );

    for entry in fs::read_dir(study.join("crates"))? {
        let name = entry?.file_name();
        let answer = Path::new("crates").join(name).join("src/lib.rs");
        fs::copy(checkout()?.join(&answer), study.join(&answer))?;
    }
    run(cargo("xtask check-all")?
        .current_dir(study)
        .env("CARGO_TARGET_DIR", checkout()?.join("target/install")))
}
