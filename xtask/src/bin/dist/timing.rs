//! Times each way to install, from an empty folder to a first verdict.

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;

use crate::build;
use crate::learner::Learner;
use crate::package::{self, Target};
use crate::shell::{cargo_command, run};

pub fn benchmark() -> Result<()> {
    let host = Target::host()?;
    build::make_packages(&host)?;
    let archive = |home: &Path| package::install_archive(&host, home);
    let times = [
        ("archive", median(5, archive)?),
        (
            "wheel, with venv and pip",
            median(5, package::install_wheel)?,
        ),
        ("cargo install", median(1, cargo_install)?),
    ];
    println!("\nFrom an empty folder to a first verdict:");
    for (way, seconds) in times {
        println!("{way:<26}{seconds:6.1} s");
    }
    Ok(())
}

fn median(rounds: usize, install: impl Fn(&Path) -> Result<PathBuf>) -> Result<f64> {
    let mut times = Vec::new();
    for _ in 0..rounds {
        let (learner, start) = (Learner::new()?, Instant::now());
        learner.first_verdict(&install(learner.home())?)?;
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[rounds / 2].as_secs_f64())
}

fn cargo_install(home: &Path) -> Result<PathBuf> {
    let mut cargo = cargo_command("install --locked --path crates/sicp-huffman --root")?;
    run(cargo.arg(home).arg("--target-dir").arg(home.join("target")))?;
    Ok(package::program_in(&home.join("bin")))
}
