//! Timing several tasks under the same conditions, so that their times can be compared.

use std::time::Instant;

use anyhow::Result;

/// A task that a benchmark calls repeatedly, to measure its median running time.
pub type Work<'a> = &'a mut dyn FnMut() -> Result<()>;

/// Runs each task in `works` for `rounds` rounds, and returns each task's median time in seconds.
/// The tasks take turns, so that noise affects them all alike. An extra first round warms up, and
/// is not counted.
pub fn measure_median_run_times<const N: usize>(
    rounds: usize,
    mut works: [Work; N],
) -> Result<[f64; N]> {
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
