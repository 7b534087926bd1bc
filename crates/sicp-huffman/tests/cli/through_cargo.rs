//! An answer with dependencies gets the same verdict however they are declared and built.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, Outcome, answer_path, command};

const ONE: &str = "pub fn one() -> usize { 1 }";
const ON_MINE: &str = "[dependencies.mine]\npath = \"../mine\"\n";

fn add_package(study: &Folder, folder: &str, more: &str, source: &str) {
    let name = folder.rsplit('/').next().unwrap();
    study.write(
        &format!("{folder}/Cargo.toml"),
        format!("[package]\nname = \"{name}\"\nversion = \"7.0.0\"\nedition = \"2024\"\n{more}"),
    );
    study.write(&format!("{folder}/src/lib.rs"), source);
}

/// 2.69's manifest ends with `declaration`. `mine` depends on another crate in its turn.
fn study_with(declaration: &str) -> Folder {
    let study = Folder::study();
    add_package(&study, "crates/deep", "", ONE);
    let on_deep = ON_MINE.replace("mine", "deep");
    add_package(&study, "crates/mine", &on_deep, "pub use deep::one;");
    study.append("crates/ex2_69/Cargo.toml", declaration);
    study
}

fn right(one: &str) -> String {
    course::file(&answer_path("2.69")).replace("> 1", &format!("> {one}"))
}

fn check(study: &Folder, file: &str) -> Outcome {
    let mut command = study.command(format!("check 2.69 {file}").trim());
    // For the settings that only a nightly Cargo has yet.
    command.env("RUSTC_BOOTSTRAP", "1");
    Outcome::of(command, "")
}

/// A right answer that calls `one` passes, also as a named file, and a wrong one is traced.
fn grades_as_ever(study: &Folder, one: &str) {
    study.write("older.rs", right(one).replace("remove(0)", "pop()?"));
    study.write("other.rs", right(one));
    check(study, "other.rs").is(0, "pass");
    study.answer("2.69", &right(one));
    check(study, "").is(0, "pass");
    // As when a backup is put back: it is older than all that has been built.
    let [older, answer] = ["older.rs", &answer_path("2.69")].map(|file| study.root.join(file));
    std::fs::rename(older, answer).unwrap();
    check(study, "").is(1, "adjoin_set");
}

#[rstest]
#[case::new_layout("[unstable]\nbuild-dir-new-layout = true")]
#[case::abort("[profile.dev]\npanic = \"abort\"")]
#[case::abort_by_flag("[build]\nrustflags = [\"-C\", \"panic=abort\"]")]
#[case::another_target("[build]\ntarget = \"wasm32-unknown-unknown\"")]
#[case::not_relocatable("[build]\nrustflags = [\"-Crelocation-model=static\"]")]
fn cargos_settings_do_not_change_a_verdict(#[case] lines: &str) {
    let study = study_with(ON_MINE);
    study.append(".cargo/config.toml", lines);
    grades_as_ever(&study, "mine::one()");
    study.write("crates/deep/src/lib.rs", ONE.replace("1", "panic!()"));
    check(&study, "").is(1, "panicked at crates/deep/src/lib.rs:1");
}

#[rstest]
#[case::renamed(
    "[dependencies.yours]\npackage = \"mine\"\npath = \"../mine\"",
    "yours::one()"
)]
#[case::for_this_system(
    "[target.'cfg(unix)'.dependencies]\nmine.path = \"../mine\"",
    "mine::one()"
)]
#[case::by_a_feature(&format!("{ON_MINE}optional = true\n[features]\ndefault = [\"dep:mine\"]"), "mine::one()")]
#[case::another_library("[lib]\nname = \"merging\"\ncrate-type = [\"lib\", \"cdylib\"]", "1")]
fn a_manifest_is_followed(#[case] declaration: &str, #[case] one: &str) {
    grades_as_ever(&study_with(declaration), one);
}

#[test]
fn the_workspaces_patches_and_profiles_count() {
    let study = study_with("[dependencies.far]\nversion = \"7\"");
    let by_profile = ONE.replace("1", "1 + usize::from(cfg!(debug_assertions))");
    add_package(&study, "vendor/far", "", &by_profile);
    study.append("Cargo.toml", "[patch.crates-io]\nfar.path = \"vendor/far\"");
    study.append(
        "Cargo.toml",
        "[profile.dev.package.far]\ndebug-assertions = false",
    );
    grades_as_ever(&study, "far::one()");
}

#[test]
fn a_native_library_that_a_build_script_names_is_linked() {
    let study = study_with(ON_MINE);
    study.write("one.c", "long one(void) { return 1; }");
    let compile = ["-c", "cc -c -fPIC one.c && ar rcs libone.a one.o"];
    Outcome::of(command("sh", &study.root, &compile), "").is(0, "");
    let folder = study.root.display();
    let orders = format!("cargo::rustc-link-lib=one\ncargo::rustc-link-search={folder}");
    study.write(
        "crates/deep/build.rs",
        format!("fn main() {{ println!({orders:?}) }}"),
    );
    study.write(
        "crates/deep/src/lib.rs",
        "unsafe extern \"C\" { pub safe fn one() -> usize; }",
    );
    grades_as_ever(&study, "mine::one()");
}

#[rstest]
#[case::a_mistake("pop", "pup", "--> crates/ex2_69/src/lib.rs:12")]
#[case::a_signature("pub fn succ", "fn succ", "missing, is private or")]
#[case::a_warning("set.pop()", "let unused = 1; None", "The compiler warns")]
fn a_report_reads_as_it_does_without_cargo(
    #[case] part: &str,
    #[case] mistake: &str,
    #[case] words: &str,
) {
    let [without, with] = [Folder::study(), study_with(ON_MINE)].map(|study| {
        study.answer("2.69", &right("1").replace(part, mistake));
        study.shown("check 2.69")
    });
    assert!(with.contains(words), "{with}");
    assert_eq!(with, without);
}

#[test]
fn a_panic_in_the_standard_library_has_the_learners_line() {
    let study = study_with(ON_MINE);
    study.answer("2.69", &right("2_usize.pow(64 * mine::one() as u32)"));
    check(&study, "").is(1, "panicked at crates/ex2_69/src/lib.rs:7:");
}

#[test]
fn a_mistake_in_a_named_file_is_placed_by_that_name() {
    let study = study_with(ON_MINE);
    study.write("other.rs", right("1").replace("pop", "pup"));
    check(&study, "other.rs").is(1, "--> other.rs:12");
}

#[test]
fn an_edit_to_a_dependency_outdates_the_verdict() {
    let study = study_with(ON_MINE);
    study.answer("2.69", &right("mine::one()"));
    study.run("list").is(0, "1 of 6");
    study.write("crates/deep/src/lib.rs", ONE.replace("1", "2"));
    study.run("list").is(0, "0 of 6");
}

#[test]
fn a_dependency_that_is_out_of_reach_is_not_the_answers_fault() {
    let study = study_with("[dependencies.walkdir]\nversion = \"2\"");
    study.solve("2.69");
    let mut offline = study.command("check 2.69");
    offline.env("CARGO_HOME", study.root.join("nothing-downloaded"));
    Outcome::of(offline, "").is(2, "cannot fetch a dependency");
}

#[test]
fn a_folder_may_be_named_by_a_way_that_goes_up() {
    let study = study_with(ON_MINE);
    study.answer("2.69", &right("mine::one()").replace("pop", "pup"));
    study
        .run("check 2.69 crates/..")
        .is(1, "--> crates/ex2_69/src/lib.rs");
}

#[rstest]
fn a_broken_manifest_is_named(#[values("Cargo.toml", "crates/ex2_69/Cargo.toml")] file: &str) {
    let study = study_with(ON_MINE);
    study.append(file, "[[");
    check(&study, "").is(1, &format!("--> {file}:"));
}
