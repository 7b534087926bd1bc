//! Measures how long the first command in a fresh clone takes, compared with installing rustlings.

use std::path::Path;

use anyhow::Result;

use crate::programs::{command_in_folder, run_successfully};
use crate::timing::measure_median_run_times;

const ROUNDS: usize = 9;

pub fn benchmark_fresh_clone_build() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let from_nothing = |words: &str| {
        let folder = tempfile::tempdir()?;
        let mut clone = command_in_folder("git".as_ref(), "clone --quiet", folder.path());
        clone.arg(&checkout).arg(".");
        run_successfully(clone)?;
        let mut cargo = command_in_folder("cargo".as_ref(), words, folder.path());
        cargo.env_remove("CARGO_TARGET_DIR");
        run_successfully(cargo)
    };

    let install = "install rustlings --version 6.5.0 --root .";
    let [ours, peer] = measure_median_run_times(
        ROUNDS,
        [&mut || from_nothing("xtask check-all"), &mut || {
            from_nothing(install)
        }],
    )?;
    println!("first cargo xtask check-all  {ours:5.1} s");
    println!(
        "cargo install rustlings      {peer:5.1} s   ratio {:.2}",
        ours / peer
    );
    Ok(())
}
