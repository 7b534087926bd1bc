//! The benchmarks. Each one of speed measures us and a peer in turn, in one run, and reports the ratio.

mod coding;
mod mutants;
mod study_loop;
mod timing;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("loop") => study_loop::run(),
        Some("codec") => coding::run(),
        Some("mutants") => mutants::run(),
        _ => bail!("name a benchmark: loop, codec or mutants"),
    }
}
