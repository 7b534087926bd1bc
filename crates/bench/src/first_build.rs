//! How long the first command in a fresh clone takes, beside installing rustlings.

use std::env;
use std::path::Path;

use anyhow::Result;

use crate::programs::{command, succeed};
use crate::timing::medians;

const ROUNDS: usize = 9;
/// The checkout's Cargo configuration sets it, and so we have inherited it.
const ALLOCATOR: &str = "MALLOC_CONF";

pub fn run() -> Result<()> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let from_nothing = |words: &str, allocator: Option<String>| {
        let folder = tempfile::tempdir()?;
        let mut clone = command("git".as_ref(), "clone --quiet", folder.path());
        clone.arg(&checkout).arg(".");
        succeed(clone)?;
        let mut cargo = command("cargo".as_ref(), words, folder.path());
        cargo.env_remove("CARGO_TARGET_DIR").env_remove(ALLOCATOR);
        cargo.envs(allocator.map(|setting| (ALLOCATOR, setting)));
        succeed(cargo)
    };

    let install = "install rustlings --version 6.5.0 --root .";
    let [ours, peer, tuned_peer] = medians(
        ROUNDS,
        [
            &mut || from_nothing("xtask check-all", None),
            &mut || from_nothing(install, None),
            &mut || from_nothing(install, env::var(ALLOCATOR).ok()),
        ],
    )?;
    println!("{:<34}{ours:5.1} s", "first cargo xtask check-all");
    for (what, time) in [
        ("cargo install rustlings", peer),
        ("the same with our MALLOC_CONF", tuned_peer),
    ] {
        println!("{what:<34}{time:5.1} s   ratio {:.2}", ours / time);
    }
    Ok(())
}
