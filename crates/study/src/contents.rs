//! The files that make up a study folder for Rust.

use grader::{EXERCISES, Exercise};

use crate::Marker;

/// The path and the text of a file that the `start` command writes into a study folder.
pub struct File {
    /// The file's path, relative to the root of the study folder.
    pub path: String,
    /// The complete text that the `start` command writes into this file.
    pub text: String,
}

/// The paths and hashes (from `hash_ignoring_comment_lines`) of the versions of the `code-tree`
/// library's files that earlier releases wrote into learners' study folders. The current files only
/// add to that code, so a folder that still has such a version counts as unedited, and is graded
/// with the current file.
const EARLIER_CODE: [(&str, u64); 4] = [
    ("crates/code-tree/src/lib.rs", 0xa632aff47467d85c),
    ("crates/code-tree/src/growth.rs", 0xeae70ca06457ee85),
    ("crates/code-tree/src/print.rs", 0xfeb10de34bcbd300),
    ("crates/code-tree/src/print.rs", 0xce7f80b600931ffc),
];

impl File {
    pub(crate) fn new(path: impl Into<String>, text: impl Into<String>) -> File {
        File {
            path: path.into(),
            text: text.into(),
        }
    }

    /// Returns whether the bytes `found` on disk hold the same code as this file, or as an earlier
    /// release's version of this file. Comment lines are ignored.
    pub(crate) fn has_same_code_as(&self, found: &[u8]) -> bool {
        let found = hash_ignoring_comment_lines(&String::from_utf8_lossy(found));
        found == hash_ignoring_comment_lines(&self.text)
            || EARLIER_CODE.contains(&(&self.path, found))
    }

    /// Returns whether the bytes `found` on disk equal this file's text. Carriage returns are
    /// ignored, because Git may convert line ends.
    pub(crate) fn has_same_text_as(&self, found: &[u8]) -> bool {
        without_carriage_returns(found) == without_carriage_returns(self.text.as_bytes())
    }
}

/// Returns a hash of `text` that leaves out the lines that are `//` comments.
fn hash_ignoring_comment_lines(text: &str) -> u64 {
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    grader::hash(code.collect::<Vec<_>>().join("\n"))
}

fn without_carriage_returns(text: &[u8]) -> Vec<u8> {
    text.iter().copied().filter(|&byte| byte != b'\r').collect()
}

/// Returns the files of a Rust study folder that the `start` command keeps up to date, such as the
/// tasks, the tests and the `code-tree` library.
pub fn our_files(marker: &Marker) -> Vec<File> {
    let mut files = vec![
        copy_of_course_file("README.md", "study/README.md"),
        copy_of_course_file(".gitignore", "study/gitignore.txt"),
        copy_of_course_file(".cargo/config.toml", "study/cargo-config.toml"),
        copy_of_course_file(".config/insta.yaml", "study/insta.yaml"),
        copy_of_course_file("xtask/src/main.rs", "study/xtask.rs"),
        cargo_toml_for_crate("xtask", ""),
    ];
    files.extend(files_shared_by_exercise_builds(marker));
    for exercise in EXERCISES {
        files.push(copy_of_course_file(
            &exercise.path("README.md"),
            &exercise.path("README.md"),
        ));
        files.extend(copies_of_course_files_under(&exercise.path("tests/")));
    }
    files
}

/// Returns the files of a Rust study folder that the `start` command writes only once, and that
/// then belong to the learner: each exercise's answer file and manifest, and `Cargo.lock`.
pub fn learners_files() -> Vec<File> {
    let of_exercise = |exercise: &&Exercise| [starter(exercise), exercise_cargo_toml(exercise)];
    let lock = copy_of_course_file("Cargo.lock", "Cargo.lock");
    EXERCISES
        .iter()
        .flat_map(of_exercise)
        .chain([lock])
        .collect()
}

/// Returns the files, other than the answers, that determine how `exercise` is built: the Cargo
/// manifests and the `code-tree` library.
pub fn files_affecting_build(marker: &Marker, exercise: &Exercise) -> Vec<File> {
    let manifests = exercise.with_needs().map(exercise_cargo_toml);
    files_shared_by_exercise_builds(marker)
        .chain(manifests)
        .collect()
}

/// Returns the Rust answer file of `exercise` as it is before the learner has edited it.
pub fn starter(exercise: &Exercise) -> File {
    copy_of_course_file(&exercise.answer_path(), &exercise.path("starter.rs"))
}

/// Returns the files that every exercise is built with: the workspace's manifest and the
/// `code-tree` crate.
fn files_shared_by_exercise_builds(marker: &Marker) -> impl Iterator<Item = File> {
    let workspace = File {
        path: "Cargo.toml".to_owned(),
        text: course::file("study/workspace.toml").replace("{id}", &marker.id),
    };
    [workspace, cargo_toml_for_crate("crates/code-tree", "")]
        .into_iter()
        .chain(copies_of_course_files_under("crates/code-tree/src/"))
}

fn exercise_cargo_toml(exercise: &Exercise) -> File {
    let mut rest = "\n[dependencies]\n".to_owned();
    let needed = exercise.needs.iter().map(|needed| needed.crate_name());
    for name in ["code-tree".to_owned()].into_iter().chain(needed) {
        rest += &format!("{name} = {{ path = \"../{name}\" }}\n");
    }
    rest += "\n[dev-dependencies]\n";
    for name in ["insta", "pretty_assertions", "rstest"] {
        rest += &format!("{name}.workspace = true\n");
    }
    cargo_toml_for_crate(&format!("crates/{}", exercise.crate_name()), &rest)
}

/// Builds the `Cargo.toml` of the crate in `folder`, with `rest` after its `[package]` section.
fn cargo_toml_for_crate(folder: &str, rest: &str) -> File {
    let name = folder.trim_start_matches("crates/");
    File {
        path: format!("{folder}/Cargo.toml"),
        text: format!(
            "[package]\nname = \"{name}\"\nversion.workspace = true\nedition.workspace = \
             true\n{rest}"
        ),
    }
}

/// Returns a file for `path` in the study folder, with the text of the embedded course file
/// `original`.
fn copy_of_course_file(path: &str, original: &str) -> File {
    File::new(path, course::file(original))
}

/// Returns a copy of every embedded course file under `folder`, for the same path in the study
/// folder.
fn copies_of_course_files_under(folder: &str) -> impl Iterator<Item = File> {
    course::files_under(folder).map(move |(name, text)| File {
        path: format!("{folder}{name}"),
        text: text.to_owned(),
    })
}
