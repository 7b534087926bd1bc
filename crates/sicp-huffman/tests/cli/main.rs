//! The real binary, driven as its users drive it.

mod codes;
mod grading;
#[cfg(all(unix, feature = "exhaustive"))]
mod machines;
mod scheme;
#[cfg(unix)]
mod screens;
mod study;
mod support;
#[cfg(unix)]
mod terminal;
#[cfg(all(unix, feature = "exhaustive"))]
mod through_cargo;
#[cfg(unix)]
mod watch;
mod weights;
mod workbench;
