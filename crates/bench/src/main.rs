//! The benchmarks. Each one of speed measures us and a peer in turn, in one run, and reports the
//! ratio.

mod coding;
mod first_build;
mod mutants;
mod programs;
mod study_loop;
mod timing;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("loop") => study_loop::run(),
        Some("first") => first_build::run(),
        Some("codec") => coding::run(),
        Some("mutants") => mutants::run(),
        _ => bail!("name a benchmark: loop, first, codec or mutants"),
    }
}
