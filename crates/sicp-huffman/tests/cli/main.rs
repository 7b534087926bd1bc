//! The real binary, driven as its users drive it.

mod codes;
mod grading;
mod groups;
mod languages;
mod lessons;
mod lines;
#[cfg(all(unix, feature = "exhaustive"))]
mod machines;
#[cfg(unix)]
mod manual;
mod marked_lines;
mod own_run;
mod practice;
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
mod view;
#[cfg(unix)]
mod watch;
mod weights;
mod workbench;
