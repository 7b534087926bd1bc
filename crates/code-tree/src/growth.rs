//! Tools for exercise 2.72: a symbol that counts its comparisons, and orders of growth.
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

use crate::{Frequency, Tree, make_code_tree, make_leaf};

/// An order of growth, such as Θ(n): how the number of operations grows with the size n of the
/// input. A faster-growing order compares as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    /// Θ(1): the number of operations does not depend on the input size n.
    Constant,
    /// Θ(log n): the number of operations grows with the logarithm of the input size n.
    Logarithmic,
    /// Θ(n): the number of operations grows in proportion to the input size n.
    Linear,
    /// Θ(n log n): the number of operations grows with the input size n times its logarithm.
    Linearithmic,
    /// Θ(n²): the number of operations grows with the square of the input size n.
    Quadratic,
    /// Θ(n³): the number of operations grows with the cube of the input size n.
    Cubic,
}

/// A wrapper around a symbol that counts each time the symbol is compared or hashed.
#[derive(Clone, Copy, Default)]
pub struct Counted<S>(pub S);

/// How many times `work` compares two [`Counted`] symbols, or hashes one.
pub fn count_comparisons<T>(work: impl FnOnce() -> T) -> u64 {
    let before = COMPARISONS.get();
    work();
    COMPARISONS.get() - before
}

/// Builds exercise 2.71's tree for the symbols 0 to n - 1, with the lighter side on the left.
///
/// Returns `None` if n is 0. The weights stop doubling after 64 symbols, which does no harm because
/// encoding does not look at weights.
pub fn doubling_chain(n: u32) -> Option<Tree<Counted<u32>>> {
    let leaf = |k| make_leaf(Counted(k), Frequency::saturating_pow(2, k));
    (0..n).map(leaf).reduce(make_code_tree)
}

impl Growth {
    /// The input sizes at which to count an algorithm's operations, so that [`Growth::fit`] can
    /// find its order of growth.
    pub const SIZES: [u32; 5] = [20, 40, 80, 160, 320];

    /// Every order of growth, from the slowest growing to the fastest.
    pub const ALL: [Growth; 6] = [
        Self::Constant,
        Self::Logarithmic,
        Self::Linear,
        Self::Linearithmic,
        Self::Quadratic,
        Self::Cubic,
    ];

    /// Returns an algorithm's order of growth, given how many operations it made at each input size
    /// in [`Growth::SIZES`]. Returns `None` if no order fits or a count is 0.
    ///
    /// This function compares the first and the last increase between counts, because a fixed
    /// overhead does not affect an increase. The last increase comes at 8 times the size, so it is
    /// 8 times as big as the first for n, and 64 times as big for n².
    ///
    /// ```
    /// use code_tree::growth::Growth;
    ///
    /// let fit = |count: fn(f64) -> f64| Growth::fit(Growth::SIZES.map(|n| count(n.into()) as u64));
    /// assert_eq!(fit(|_| 3.0), Some(Growth::Constant));
    /// assert_eq!(fit(|n| 4.0 * n.log2()), Some(Growth::Logarithmic));
    /// assert_eq!(fit(|n| 2.0 * n + 100.0), Some(Growth::Linear));
    /// assert_eq!(fit(|n| n * n.log2()), Some(Growth::Linearithmic));
    /// assert_eq!(fit(|n| n * (n + 1.0) / 2.0), Some(Growth::Quadratic));
    /// assert_eq!(fit(|n| n * n * n), Some(Growth::Cubic));
    /// assert_eq!([fit(|_| 0.0), fit(|n| n * n * n.log2())], [None, None]);
    /// ```
    pub fn fit(counts: [u64; 5]) -> Option<Growth> {
        let [first, second, _, fourth, last] = counts;
        if counts.contains(&0) {
            return None;
        }
        // A hash table compares a symbol or two more in some runs than in others.
        if counts.iter().all(|count| count.abs_diff(first) <= 2) {
            return Some(Self::Constant);
        }
        match last.checked_sub(fourth)? as f64 / second.checked_sub(first)? as f64 {
            0.5..2.0 => Some(Self::Logarithmic),
            6.0..9.9 => Some(Self::Linear),
            9.9..20.0 => Some(Self::Linearithmic),
            40.0..75.0 => Some(Self::Quadratic),
            300.0..600.0 => Some(Self::Cubic),
            _ => None,
        }
    }

    /// Guesses an algorithm's order of growth, given how many operations it made at the input sizes
    /// n, 2n and 4n, for an n of about 10.
    ///
    /// This function compares the two increases between counts, because a fixed overhead does not
    /// affect an increase. The second increase is as big as the first for log n, twice as big for
    /// n, four times for n² and eight times for n³.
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

fn increment_comparison_count() {
    COMPARISONS.set(COMPARISONS.get() + 1);
}

impl<S: PartialEq> PartialEq for Counted<S> {
    fn eq(&self, other: &Self) -> bool {
        increment_comparison_count();
        self.0 == other.0
    }
}

impl<S: Eq> Eq for Counted<S> {}

impl<S: Ord> Ord for Counted<S> {
    fn cmp(&self, other: &Self) -> Ordering {
        increment_comparison_count();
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
        increment_comparison_count();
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
