//! The real binary, driven as its users drive it.

mod grading;
mod scheme;
mod study;
mod support;
#[cfg(unix)]
mod watch;
mod weights;
mod workbench;
