//! Released items that nothing in this crate uses any more.

use crate::Exercise;

impl Exercise {
    /// The same as [`Self::index`].
    pub fn place(&self) -> usize {
        self.index()
    }

    /// The signatures of the functions that the learner writes, as the starter has them.
    pub fn signatures(&self) -> Vec<&'static str> {
        course::signatures(&self.crate_name())
    }
}
