//! The project's benchmarks. Each benchmark of speed times this project and a comparable tool in
//! turn, in the same run, and reports the ratio of their times.

mod coding;
mod first_build;
mod mutants;
mod programs;
mod slow;
mod study_loop;
mod timing;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("loop") => study_loop::benchmark(),
        Some("slow") => slow::benchmark(),
        Some("first") => first_build::benchmark(),
        Some("codec") => coding::benchmark(),
        Some("mutants") => mutants::benchmark(),
        _ => bail!("name a benchmark: loop, slow, first, codec or mutants"),
    }
}
