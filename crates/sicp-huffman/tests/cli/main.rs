//! The real binary, driven as its users drive it.

mod codes;
mod grading;
#[cfg(unix)]
mod machines;
mod scheme;
#[cfg(unix)]
mod screens;
mod study;
mod support;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod through_cargo;
#[cfg(unix)]
mod watch;
mod weights;
mod workbench;
