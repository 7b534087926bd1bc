//! Instruments for exercise 2.72: a symbol that counts its comparisons, and orders of growth.
//!
//! ```
//! use code_tree::growth::{Counted, Growth, count_comparisons};
//!
//! let search_for_last = |n| {
//!     let list: Vec<_> = (1..=n).map(Counted).collect();
//!     count_comparisons(|| list.contains(&Counted(n)))
//! };
//! assert_eq!(search_for_last(7), 7);
//! assert_eq!(Growth::of([10, 20, 40].map(search_for_last)), Growth::Linear);
//! ```

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};

/// How a count grows with the size n of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// Θ(1)
    Constant,
    /// Θ(log n)
    Logarithmic,
    /// Θ(n)
    Linear,
    /// Θ(n log n)
    Linearithmic,
    /// Θ(n²)
    Quadratic,
    /// Θ(n³)
    Cubic,
}

/// A symbol that behaves like the one inside, and counts each time it is compared.
#[derive(Clone, Copy)]
pub struct Counted<S>(pub S);

/// How many times `work` compares two [`Counted`] symbols.
pub fn count_comparisons<T>(work: impl FnOnce() -> T) -> u64 {
    let before = COMPARISONS.get();
    work();
    COMPARISONS.get() - before
}

impl Growth {
    /// Every order, slowest growing first.
    pub const ALL: [Growth; 6] = [
        Self::Constant,
        Self::Logarithmic,
        Self::Linear,
        Self::Linearithmic,
        Self::Quadratic,
        Self::Cubic,
    ];

    /// The order that best fits counts taken at n, 2n and 4n, for an n of about 10.
    ///
    /// It goes by the two increases, which a fixed overhead does not touch. The second is as big
    /// as the first for log n, twice as big for n, four times for n² and eight times for n³.
    pub fn of([small, medium, large]: [u64; 3]) -> Growth {
        if large <= medium {
            return Self::Constant;
        }
        match (large - medium) as f64 / medium.saturating_sub(small).max(1) as f64 {
            ..1.5 => Self::Logarithmic,
            ..2.15 => Self::Linear,
            ..2.8 => Self::Linearithmic,
            ..5.6 => Self::Quadratic,
            _ => Self::Cubic,
        }
    }
}

impl Display for Growth {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Constant => "Θ(1)",
            Self::Logarithmic => "Θ(log n)",
            Self::Linear => "Θ(n)",
            Self::Linearithmic => "Θ(n log n)",
            Self::Quadratic => "Θ(n²)",
            Self::Cubic => "Θ(n³)",
        })
    }
}

thread_local! {
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
}

fn count_one() {
    COMPARISONS.set(COMPARISONS.get() + 1);
}

impl<S: PartialEq> PartialEq for Counted<S> {
    fn eq(&self, other: &Self) -> bool {
        count_one();
        self.0 == other.0
    }
}

impl<S: Eq> Eq for Counted<S> {}

impl<S: Ord> Ord for Counted<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        count_one();
        self.0.cmp(&other.0)
    }
}

impl<S: Ord> PartialOrd for Counted<S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: Hash> Hash for Counted<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<S: Debug> Debug for Counted<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<S: Display> Display for Counted<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
