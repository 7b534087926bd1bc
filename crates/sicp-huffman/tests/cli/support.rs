//! A study folder to work in, and a way to look at what a command did.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sicp-huffman");

pub struct Outcome {
    pub code: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Outcome {
    pub fn of(command: Command, input: impl Into<Vec<u8>>) -> Outcome {
        let output = assert_cmd::Command::from_std(command)
            .write_stdin(input)
            .output()
            .unwrap();
        Outcome {
            code: output.status.code().expect("it should exit by itself"),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8_lossy(&output.stderr).into_owned(),
            bytes: output.stdout,
        }
    }

    /// Checks the exit code, and that one of the two outputs has `text`, wherever its lines break.
    #[track_caller]
    pub fn is(self, code: i32, text: &str) -> Outcome {
        let Outcome { out, err, .. } = &self;
        let unwrapped = out.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            self.code == code && [out, &unwrapped, err].iter().any(|it| it.contains(text)),
            "wanted {code} and {text:?}, got {}:\n{out}\n{err}",
            self.code
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("not JSON:\n{}\n{}", self.out, self.err))
    }

    pub fn verdicts(&self) -> String {
        let json = self.json();
        let exercises = json["exercises"].as_array().unwrap();
        exercises
            .iter()
            .map(|exercise| exercise["verdict"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// All tests share their build and cache folders, or each would compile rstest again.
pub fn command(program: &str, folder: &Path, arguments: &[&str]) -> Command {
    let shared = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", shared.join("study-target"))
        .env("XDG_CACHE_HOME", shared.join("user-cache"))
        .env("XDG_DATA_HOME", shared.join("user-data"))
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "0")
        .env_remove("INSTA_UPDATE")
        .env("CARGO_NET_OFFLINE", "true");
    command
}

/// Runs the program outside any workspace, with `input` on standard input.
pub fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Outcome {
    Outcome::of(command(PROGRAM, &std::env::temp_dir(), arguments), input)
}

pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .canonicalize()
        .unwrap()
}

/// One of the grader's sample answers, as `ex2_69/wrong/chain`.
pub fn corpus_file(name: &str) -> String {
    fs::read_to_string(checkout().join(format!("crates/grader/tests/answers/{name}.rs"))).unwrap()
}

/// The same with the starter's given functions, which a study folder's tests call.
pub fn sample(name: &str) -> String {
    let answer = corpus_file(name);
    let starter = course::file(&format!("crates/{}/starter.rs", &name[..6]));
    if answer.contains("/// Given") {
        return answer;
    }
    let given = course::given_functions(&name[..6]);
    let imports = starter
        .lines()
        .filter(|line| line.starts_with("use ") && !given.is_empty());
    format!(
        "{answer}\n#[allow(unused)]\npub use given::*;\n#[allow(unused)]\nmod given {{\nuse super::*;\n{}\n{given}}}\n",
        imports.collect::<String>()
    )
}

/// A folder of files, with spaces and more than ASCII in its path.
pub struct Folder {
    pub root: PathBuf,
    _parent: TempDir,
}

impl Folder {
    pub fn empty() -> Folder {
        let parent = tempfile::tempdir().unwrap();
        let root = parent.path().canonicalize().unwrap().join("mes études 学");
        fs::create_dir(&root).unwrap();
        Folder {
            root,
            _parent: parent,
        }
    }

    /// It has the crates that answers are linked with, which take seconds to build.
    pub fn study() -> Folder {
        let folder = Folder::empty();
        folder.run("start .").is(0, "sicp-huffman watch");
        folder.share_built_support(".cache");
        folder
    }

    pub fn share_built_support(&self, cache: &str) {
        static BUILT: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
            let folder = Folder::empty();
            folder.write("a.rs", corpus_file("ex2_69/wrong/chain"));
            folder.run("check 2.69 a.rs").is(1, "chain");
            let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("user-cache/sicp-huffman");
            let entries = fs::read_dir(cache)
                .unwrap()
                .map(|entry| entry.unwrap().path());
            entries
                .filter(|path| path.join("checksum").exists())
                .collect()
        });
        for built in &*BUILT {
            let copy = self.root.join(cache).join(built.file_name().unwrap());
            fs::create_dir_all(&copy).unwrap();
            for file in fs::read_dir(built).unwrap().map(Result::unwrap) {
                // Copies, because some tests damage them. The checksum covers the time.
                let (to, time) = (
                    copy.join(file.file_name()),
                    file.metadata().unwrap().modified(),
                );
                fs::copy(file.path(), &to).unwrap();
                fs::File::options()
                    .write(true)
                    .open(to)
                    .unwrap()
                    .set_modified(time.unwrap())
                    .unwrap();
            }
        }
    }

    pub fn solved() -> Folder {
        let folder = Folder::study();
        grader::EXERCISES
            .iter()
            .for_each(|exercise| folder.solve(exercise.id));
        folder
    }

    pub fn solve(&self, id: &str) {
        self.answer(id, course::file(&answer_path(id)));
    }

    /// In one step, so that `watch` sees one save.
    pub fn answer(&self, id: &str, source: &str) {
        self.write("swap", source);
        fs::rename(self.root.join("swap"), self.root.join(answer_path(id))).unwrap();
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        let path = self.root.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn append(&self, file: &str, lines: &str) {
        self.write(file, self.read(file) + lines + "\n");
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.root.join(file)).unwrap()
    }

    pub fn command(&self, words: &str) -> Command {
        command(PROGRAM, &self.root, &words.split(' ').collect::<Vec<_>>())
    }

    pub fn run(&self, words: &str) -> Outcome {
        Outcome::of(self.command(words), "")
    }

    pub fn cargo(&self, within: &str, words: &str) -> Outcome {
        Outcome::of(
            command(
                env!("CARGO"),
                &self.root.join(within),
                &words.split(' ').collect::<Vec<_>>(),
            ),
            "",
        )
    }

    /// Standard output, without this folder's changing path.
    pub fn shown(&self, words: &str) -> String {
        self.run(words)
            .out
            .replace(self.root.to_str().unwrap(), "[folder]")
    }
}

/// Writes an executable shell script into `folder`, and returns its path.
#[cfg(unix)]
pub fn script(folder: &Folder, name: &str, body: &str) -> PathBuf {
    use std::os::unix::fs::PermissionsExt;

    folder.write(name, format!("#!/bin/sh\n{body}\n"));
    let path = folder.root.join(name);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    path
}

pub fn answer_path(id: &str) -> String {
    id.parse::<&grader::Exercise>().unwrap().answer_path()
}
