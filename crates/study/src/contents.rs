//! The files that make up a study folder for Rust.

use grader::{EXERCISES, Exercise};

use crate::Marker;

/// A file that `start` writes.
pub struct File {
    /// Relative to the study folder.
    pub path: String,
    /// The whole text.
    pub text: String,
}

impl File {
    pub(crate) fn new(path: impl Into<String>, text: impl Into<String>) -> File {
        File {
            path: path.into(),
            text: text.into(),
        }
    }

    /// Ignores carriage returns, because Git may convert line ends.
    pub(crate) fn has_same_text_as(&self, found: &[u8]) -> bool {
        without_returns(found) == without_returns(self.text.as_bytes())
    }
}

fn without_returns(text: &[u8]) -> Vec<u8> {
    text.iter().copied().filter(|&byte| byte != b'\r').collect()
}

/// The files that `start` keeps up to date, such as the tasks, the tests and `code-tree`.
pub fn our_files(marker: &Marker) -> Vec<File> {
    let mut files = vec![
        copy("README.md", "study/README.md"),
        copy(".gitignore", "study/gitignore.txt"),
        copy(".cargo/config.toml", "study/cargo-config.toml"),
        copy(".config/insta.yaml", "study/insta.yaml"),
        copy("xtask/src/main.rs", "study/xtask.rs"),
        manifest("xtask", ""),
    ];
    files.extend(shared_files(marker));
    for exercise in EXERCISES {
        files.push(copy(
            &exercise.path("README.md"),
            &exercise.path("README.md"),
        ));
        files.extend(copy_all(&exercise.path("tests/")));
    }
    files
}

/// The files that `start` writes only once: the starters, their manifests and `Cargo.lock`.
pub fn learners_files() -> Vec<File> {
    let of_exercise = |exercise: &&Exercise| [starter(exercise), manifest_of(exercise)];
    let lock = copy("Cargo.lock", "Cargo.lock");
    EXERCISES
        .iter()
        .flat_map(of_exercise)
        .chain([lock])
        .collect()
}

/// The files, besides the answers, that decide how the exercises are built.
pub fn build_files(marker: &Marker) -> Vec<File> {
    let manifests = EXERCISES.iter().copied().map(manifest_of);
    shared_files(marker).chain(manifests).collect()
}

/// The Rust starter of `exercise`.
pub fn starter(exercise: &Exercise) -> File {
    copy(&exercise.answer_path(), &exercise.path("starter.rs"))
}

/// What every exercise is built with.
fn shared_files(marker: &Marker) -> impl Iterator<Item = File> {
    let workspace = File {
        path: "Cargo.toml".to_owned(),
        text: course::file("study/workspace.toml").replace("{id}", &marker.id),
    };
    [workspace, manifest("crates/code-tree", "")]
        .into_iter()
        .chain(copy_all("crates/code-tree/src/"))
}

fn manifest_of(exercise: &Exercise) -> File {
    let mut rest = "\n[dependencies]\n".to_owned();
    let needed = exercise.needs.iter().map(|needed| needed.crate_name());
    for name in ["code-tree".to_owned()].into_iter().chain(needed) {
        rest += &format!("{name} = {{ path = \"../{name}\" }}\n");
    }
    rest += "\n[dev-dependencies]\n";
    for name in ["insta", "pretty_assertions", "rstest"] {
        rest += &format!("{name}.workspace = true\n");
    }
    manifest(&format!("crates/{}", exercise.crate_name()), &rest)
}

/// `rest` follows the `[package]` section.
fn manifest(folder: &str, rest: &str) -> File {
    let name = folder.trim_start_matches("crates/");
    File {
        path: format!("{folder}/Cargo.toml"),
        text: format!(
            "[package]\nname = \"{name}\"\nversion.workspace = true\nedition.workspace = \
             true\n{rest}"
        ),
    }
}

fn copy(path: &str, original: &str) -> File {
    File::new(path, course::file(original))
}

fn copy_all(folder: &str) -> impl Iterator<Item = File> {
    course::files_under(folder).map(move |(name, text)| File {
        path: format!("{folder}{name}"),
        text: text.to_owned(),
    })
}
