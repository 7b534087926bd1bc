//! The first command in a fresh clone, timed beside installing rustlings.

use std::path::Path;

use anyhow::Result;

use crate::programs::{command_in, run};
use crate::timing::median_times;

const ROUNDS: usize = 9;

pub fn benchmark() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let from_nothing = |words: &str| {
        let folder = tempfile::tempdir()?;
        let mut clone = command_in("git".as_ref(), "clone --quiet", folder.path());
        clone.arg(&checkout).arg(".");
        run(clone)?;
        let mut cargo = command_in("cargo".as_ref(), words, folder.path());
        cargo.env_remove("CARGO_TARGET_DIR");
        run(cargo)
    };

    let install = "install rustlings --version 6.5.0 --root .";
    let [ours, peer] = median_times(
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
