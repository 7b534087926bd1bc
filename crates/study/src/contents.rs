//! What a study folder in Rust is made of.

use grader::{EXERCISES, Exercise};

use crate::Marker;

/// A file as `start` writes it.
pub struct File {
    /// From the root of the folder.
    pub path: String,
    /// All of it.
    pub text: String,
}

/// The code that earlier releases wrote, and that today's only adds to. A folder that still has it
/// is graded with today's.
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

    /// Whether `found` builds as this file does, in this release or an earlier one.
    pub(crate) fn is_unchanged_in(&self, found: &[u8]) -> bool {
        let found = hash_of_code(&String::from_utf8_lossy(found));
        found == hash_of_code(&self.text) || EARLIER_CODE.contains(&(&self.path, found))
    }

    /// Whether `found` is this very text, whatever Git has done to its line ends.
    pub(crate) fn is_in(&self, found: &[u8]) -> bool {
        without_carriage_returns(found) == without_carriage_returns(self.text.as_bytes())
    }
}

fn hash_of_code(text: &str) -> u64 {
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    grader::hash(code.collect::<Vec<_>>().join("\n"))
}

fn without_carriage_returns(text: &[u8]) -> Vec<u8> {
    text.iter().copied().filter(|&byte| byte != b'\r').collect()
}

/// The files that `start` keeps up to date.
pub fn our_files(marker: &Marker) -> Vec<File> {
    let mut files = vec![
        copy("README.md", "study/README.md"),
        copy(".gitignore", "study/gitignore.txt"),
        copy(".cargo/config.toml", "study/cargo-config.toml"),
        copy(".config/insta.yaml", "study/insta.yaml"),
        copy("xtask/src/main.rs", "study/xtask.rs"),
        manifest("xtask", ""),
    ];
    files.extend(foundation(marker));
    for exercise in EXERCISES {
        files.push(copy(
            &exercise.path("README.md"),
            &exercise.path("README.md"),
        ));
        files.extend(copies_under(&exercise.path("tests/")));
    }
    files
}

/// The files that `start` writes once, and that belong to the learner from then on.
pub fn learners_files() -> Vec<File> {
    let of_exercise = |exercise: &&Exercise| [starter(exercise), exercise_manifest(exercise)];
    let lock = copy("Cargo.lock", "Cargo.lock");
    EXERCISES
        .iter()
        .flat_map(of_exercise)
        .chain([lock])
        .collect()
}

/// The files besides the answers that decide how an exercise is built.
pub fn build_files(marker: &Marker, exercise: &Exercise) -> Vec<File> {
    let manifests = exercise.with_needs().map(exercise_manifest);
    foundation(marker).chain(manifests).collect()
}

/// An exercise's answer, before the learner has begun.
pub fn starter(exercise: &Exercise) -> File {
    copy(&exercise.answer_path(), &exercise.path("starter.rs"))
}

fn foundation(marker: &Marker) -> impl Iterator<Item = File> {
    let workspace = File {
        path: "Cargo.toml".to_owned(),
        text: course::file("study/workspace.toml").replace("{id}", &marker.id),
    };
    [workspace, manifest("crates/code-tree", "")]
        .into_iter()
        .chain(copies_under("crates/code-tree/src/"))
}

fn exercise_manifest(exercise: &Exercise) -> File {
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

fn copies_under(folder: &str) -> impl Iterator<Item = File> {
    course::files_under(folder).map(move |(name, text)| File {
        path: format!("{folder}{name}"),
        text: text.to_owned(),
    })
}
