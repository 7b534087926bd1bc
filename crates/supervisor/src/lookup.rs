//! Finding an installed program.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Returns the absolute path of the first program on the `PATH` that has one of these names.
pub fn find_program(names: &[&str]) -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let in_folder = |folder: PathBuf| {
        names
            .iter()
            .map(move |name| folder.join(format!("{name}{}", env::consts::EXE_SUFFIX)))
    };
    let found = env::split_paths(&path)
        .flat_map(in_folder)
        .find(|program| is_executable(program))?;
    std::path::absolute(found).ok()
}

/// Finds a program that an installer has put outside the `PATH`, in a folder named after it, such
/// as `/Applications/Racket v8.15` or `/usr/racket`. `name` must be in lower case. If there are
/// several versions, returns the program file that was modified last.
pub fn find_application(name: &str) -> Option<PathBuf> {
    let home = env::home_dir();
    let parents = [
        env::var_os("ProgramFiles").map(PathBuf::from),
        Some("/Applications".into()),
        home.as_ref().map(|home| home.join("Applications")),
        home,
        Some("/usr".into()),
        Some("/usr/local".into()),
    ];
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    let entries = parents.into_iter().flatten().flat_map(fs::read_dir);
    let is_named = |entry: &fs::DirEntry| {
        entry
            .file_name()
            .to_string_lossy()
            .to_lowercase()
            .starts_with(name)
    };
    (entries.flatten().flatten().filter(is_named))
        .flat_map(|entry| ["bin", ""].map(|within| entry.path().join(within).join(&file)))
        .filter(|program| is_executable(program))
        .max_by_key(|program| program.metadata().and_then(|file| file.modified()).ok())
}

fn is_executable(program: &Path) -> bool {
    #[cfg(unix)]
    if rustix::fs::access(program, rustix::fs::Access::EXEC_OK).is_err() {
        return false;
    }
    program.is_file()
}
