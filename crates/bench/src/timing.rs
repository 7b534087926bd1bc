//! Timing several tasks under the same conditions, so that their times can be compared.

use std::time::Instant;

use anyhow::Result;

pub type Work<'a> = &'a mut dyn FnMut() -> Result<()>;

/// The median seconds of each task. They take turns, so that noise affects all alike.
pub fn median_times<const N: usize>(rounds: usize, mut works: [Work; N]) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..=rounds {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let start = Instant::now();
            work()?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.map(|mut times| {
        times.remove(0); // The extra first round only warms up.
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    }))
}
