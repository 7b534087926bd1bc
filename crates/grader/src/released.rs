//! Public names from earlier releases. Most forward to [`Answers`].

use std::path::{Path, PathBuf};

use crate::languages::files::Folder;
use crate::{Answers, Crates, Exercise, Kind, Remembered, Report, Result};

/// The earlier name of [`Crates`].
pub type Workspace = Crates;

impl Answers {
    /// The code files under the folder `path`, or beside the file.
    pub fn files_around(path: &Path) -> Result<Vec<PathBuf>> {
        Ok(Folder::near(path)?.files)
    }

    /// Takes over the order in which files were saved. Prefer [`Self::reopen`].
    pub fn after(mut self, earlier: &Answers, last_saved: Option<PathBuf>) -> Answers {
        self.source.inherit_order(&earlier.source, last_saved);
        self
    }

    /// Adds written answers. Prefer [`Self::with_previously_typed_answers`].
    pub fn with_answers_on_paper(self, find: impl Fn(&Exercise) -> Option<String>) -> Answers {
        self.with_previously_typed_answers(|exercise| {
            find(exercise).map(|answer| Remembered { answer, note: None })
        })
    }

    /// Whether every exercise is answered in code. Prefer [`Self::accepts_answer_in_words`].
    pub fn are_all_code(&self) -> bool {
        self.language() == course::Language::Rust
    }

    /// Whether a single Rust file was opened. Prefer [`Self::location_kind`].
    pub fn is_one_answer(&self) -> bool {
        self.are_all_code() && self.location_kind() == Kind::File
    }

    /// Only for `study::verdicts`.
    #[doc(hidden)]
    pub fn save_report(&self, exercise: &Exercise, report: &Report) {
        self.write_saved(exercise, report, || true);
    }
}

/// How earlier releases graded Rust answers. Prefer [`Answers`].
#[allow(missing_docs)]
pub mod rust {
    use super::*;
    use crate::{Check, Measurements, Settings, Shown, Warning};

    /// A workspace, a single file, or a file with a workspace.
    #[derive(Clone, Debug)]
    pub struct Sources {
        root: PathBuf,
        file: Option<PathBuf>,
        /// `None` outside a workspace.
        needs_cargo: Option<bool>,
    }

    impl Sources {
        pub fn workspace(root: &Path, needs_cargo: bool) -> Sources {
            let (root, file, needs_cargo) = (root.to_owned(), None, Some(needs_cargo));
            Sources {
                root,
                file,
                needs_cargo,
            }
        }

        pub fn with_file(mut self, file: &Path) -> Sources {
            self.file = Some(file.to_owned());
            self
        }

        pub fn lone_file(folder: &Path, file: &Path) -> Sources {
            let mut sources = Sources::workspace(folder, false).with_file(file);
            sources.needs_cargo = None;
            sources
        }

        fn open_answers(&self, cache: &Path, settings: &Settings) -> Answers {
            let workspace = match self.needs_cargo {
                Some(needs_cargo) => Crates::new(&self.root, move |_| needs_cargo),
                None => Crates::on_solutions(&self.root),
            };
            Answers::in_workspace(workspace, self.file.as_deref(), cache, settings)
        }
    }

    /// Grades the answer to `ex`, without checking that the earlier answers it calls pass.
    #[deprecated(note = "use `grader::Answers::grade`")]
    pub fn grade(ex: &Exercise, at: &Sources, cache: &Path, how: &Settings) -> Result<Report> {
        Ok(at.open_answers(cache, how).grade_once(ex)?.report.clone())
    }

    #[deprecated(note = "use `grader::Answers::lint`")]
    pub fn advise(
        ex: &Exercise,
        at: &Sources,
        cache: &Path,
        how: &Settings,
    ) -> Result<Vec<Warning>> {
        at.open_answers(cache, how).lint(ex)
    }

    #[deprecated(note = "use `grader::Answers::show`")]
    pub fn show(ex: &Exercise, at: &Sources, cache: &Path, how: &Settings) -> Result<Shown> {
        at.open_answers(cache, how)
            .with_programs(&[ex], |programs| ex.show(programs, how))
    }

    #[deprecated(note = "use `grader::Answers::measure`")]
    pub fn measure(
        sizes: &[u32],
        at: &Sources,
        cache: &Path,
        how: &Settings,
    ) -> Result<Shown<Measurements>> {
        let answers = at.open_answers(cache, how);
        answers.with_programs(&[Measurements::SUBJECT], |programs| {
            Measurements::of_answer(sizes, programs, how)
        })
    }

    #[deprecated(note = "use `grader::Crates::builds`")]
    pub fn is_source(path: &Path) -> bool {
        Crates::builds(path)
    }

    #[deprecated(note = "use `grader::Answers::saved_report`")]
    pub fn compiler_identity(folder: &Path, cache: &Path) -> Result<String> {
        let toolchain = Crates::on_solutions(folder).toolchain(cache)?;
        Ok(format!("{:016x}", toolchain.identity_hash()))
    }

    #[deprecated(note = "use `grader::Answers::check_all`")]
    pub fn run_tests(root: &Path, exercises: &[&Exercise], how: &Settings) -> Result<Vec<Check>> {
        Crates::new(root, |_| true).run_tests(exercises, false, how)
    }

    /// Runs the snapshot tests of a Cargo workspace.
    pub struct Tests(PathBuf, Settings);

    impl Tests {
        #[deprecated(note = "use `grader::Answers::check_all`")]
        pub fn begin(root: &Path, _likely: &[&Exercise], how: &Settings) -> Result<Tests> {
            Ok(Tests(root.to_owned(), *how))
        }

        /// Does nothing, because the tests are now built when they run.
        pub fn wait_for_a_lull(&self) {}

        #[deprecated(note = "use `grader::Answers::check_all`")]
        pub fn afresh(root: &Path, exercise: &Exercise, how: &Settings) -> Result<Check> {
            let workspace = Crates::new(root, |_| true);
            Ok(workspace.run_tests(&[exercise], true, how)?.remove(0))
        }

        #[deprecated(note = "use `grader::Answers::check_all`")]
        pub fn run(self, exercises: &[&Exercise]) -> Result<Vec<Check>> {
            Crates::new(&self.0, |_| true).run_tests(exercises, false, &self.1)
        }
    }
}

/// How earlier releases graded Scheme answers. Prefer [`Answers`].
#[allow(missing_docs)]
pub mod scheme {
    use std::panic::AssertUnwindSafe;

    use super::*;
    pub use crate::languages::scheme::Interpreter;
    use crate::{Measurements, Settings, Shown};

    pub struct Answers(AssertUnwindSafe<crate::Answers>);

    impl Answers {
        #[deprecated(note = "use `grader::Answers::open`")]
        pub fn open(path: &Path, chosen: Option<Interpreter>, how: &Settings) -> Result<Answers> {
            let mut settings = *how;
            settings.interpreter = chosen.map(Interpreter::package_name);
            // Nothing is built for a Scheme answer, so any folder will do as the cache.
            let answers = crate::Answers::open(path, &std::env::temp_dir(), &settings)?;
            Interpreter::find_installed(chosen)?;
            Ok(Answers(AssertUnwindSafe(answers)))
        }

        #[deprecated(note = "use `grader::Answers::report`")]
        pub fn report(&mut self, exercise: &Exercise) -> Result<Report> {
            self.0.report(exercise)
        }

        #[deprecated(note = "use `grader::Answers::measure`")]
        pub fn measure(&mut self, sizes: &[u32]) -> Result<Shown<Measurements>> {
            self.0.measure(sizes)
        }
    }
}
