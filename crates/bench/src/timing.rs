//! Timing several things fairly.

use std::time::Instant;

use anyhow::Result;

pub type Work<'a> = &'a mut dyn FnMut() -> Result<()>;

/// The median seconds of each. They take turns, so that noise affects all alike, after one
/// round that only warms up.
pub fn medians<const N: usize>(rounds: usize, mut works: [Work; N]) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..=rounds {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let start = Instant::now();
            work()?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.map(|mut times| {
        times.remove(0);
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    }))
}
