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
        Some("loop") => study_loop::benchmark_grading_after_save(),
        Some("slow") => slow::benchmark(),
        Some("first") => first_build::benchmark_fresh_clone_build(),
        Some("codec") => coding::run_codec_benchmarks(),
        Some("mutants") => mutants::grade_all_mutated_answers(),
        _ => bail!("name a benchmark: loop, slow, first, codec or mutants"),
    }
}
