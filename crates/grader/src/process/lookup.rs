//! Finding an installed program.

use std::env;
use std::path::PathBuf;

/// The first on the `PATH` with one of these names.
pub fn find_program(names: &[&str]) -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let in_folder = |folder: PathBuf| {
        names
            .iter()
            .map(move |name| folder.join(format!("{name}{}", env::consts::EXE_SUFFIX)))
    };
    let found = env::split_paths(&path)
        .flat_map(in_folder)
        .find(|program| program.is_file())?;
    std::path::absolute(found).ok()
}
