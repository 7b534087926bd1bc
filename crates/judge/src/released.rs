//! Released methods that this crate no longer uses.

use crate::Exercise;

impl Exercise {
    /// Another name for [`Self::index`].
    pub fn place(&self) -> usize {
        self.index()
    }

    /// The signatures of the Rust functions to write, as the starter has them.
    pub fn signatures(&self) -> Vec<&'static str> {
        course::signatures(&self.crate_name())
    }
}
