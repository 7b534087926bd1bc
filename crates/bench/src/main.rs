//! The project's benchmarks. Each benchmark of speed times this project and a comparable tool in
//! turn, in the same run, and reports the ratio of their times.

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
