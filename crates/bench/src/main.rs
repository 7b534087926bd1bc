//! The benchmarks. Each measures us and a peer in turn, in one run, and reports the ratio.

mod coding;
mod study_loop;
mod timing;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("loop") => study_loop::run(),
        Some("codec") => coding::run(),
        _ => bail!("name a benchmark: loop or codec"),
    }
}
