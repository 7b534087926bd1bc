//! Generates the text of `Cargo.toml` files. Values are written as JSON, because JSON's strings,
//! arrays and booleans are also valid TOML.

use std::path::Path;

use serde_json::{Value, json};

/// Returns the manifest of a library package called `name`, whose source is `file`.
pub fn manifest_for_library(name: &str, file: &str) -> String {
    let package = [("name", &json!(name)), ("edition", &json!("2024"))];
    toml_table("package", &package) + &toml_table("lib", &[("path", &json!(file))])
}

/// Returns a `[dependencies.NAME]` table for the manifest in the folder `from`. The table refers to
/// the `package` in the folder `to`, which the code calls `name`.
pub fn path_dependency_toml_table(name: &str, package: &str, from: &Path, to: &Path) -> String {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    let up = from.iter().skip(shared).map(|_| "..".into());
    let down = to.iter().skip(shared).map(|part| part.to_string_lossy());
    let path = match shared {
        // The two folders are on different drives, so there is no relative path.
        0 => to.to_string_lossy().into_owned(),
        _ => up.chain(down).collect::<Vec<_>>().join("/"),
    };
    toml_table(
        &format!("dependencies.{name}"),
        &[("package", &json!(package)), ("path", &json!(path))],
    )
}

/// Returns the manifest for a copy of `package`, which is a description from `cargo metadata`. The
/// copy's library is compiled from `file`. It has no dev-dependencies, and no dependency that is
/// named `left_out`.
pub fn manifest_for_package_copy(package: &Value, file: &Path, left_out: &str) -> String {
    let build_script = array_or_empty(&package["targets"])
        .iter()
        .find(|target| target["kind"][0] == "custom-build")
        .unwrap_or(&Value::Null);
    let entries = [
        ("name", &package["name"]),
        ("version", &package["version"]),
        ("edition", &package["edition"]),
        ("build", &build_script["src_path"]),
    ];
    let mut text = toml_table("package", &entries);
    text += &toml_table("lib", &[("path", &json!(file.to_string_lossy()))]);
    text += "[features]\n";
    for (feature, enables) in package["features"].as_object().into_iter().flatten() {
        text += &format!("{} = {enables}\n", json!(feature));
    }
    for dependency in array_or_empty(&package["dependencies"]) {
        if dependency["kind"] != "dev" && dependency["name"] != left_out {
            text += &dependency_to_toml_table(dependency);
        }
    }
    text
}

/// Converts a `dependency` from `cargo metadata` back into the table that declares it in a
/// manifest.
fn dependency_to_toml_table(dependency: &Value) -> String {
    let (name, package) = match &dependency["rename"] {
        Value::Null => (&dependency["name"], &Value::Null),
        rename => (rename, &dependency["name"]),
    };
    let mut header = format!("dependencies.{name}");
    if dependency["kind"] == "build" {
        header = format!("build-{header}");
    }
    if let target @ Value::String(_) = &dependency["target"] {
        header = format!("target.{target}.{header}");
    }

    // The source of a Git dependency looks like `git+https://example.org/crate?branch=next`.
    let git = (dependency["source"].as_str()).and_then(|source| source.strip_prefix("git+"));
    let repository = git.and_then(|git| git.split('?').next());
    let revision = git.and_then(|git| git.split_once('?')?.1.split_once('='));
    let (sort_of_revision, revision) = revision.unzip();
    // Only a registry requires a version, and "*" would reject a pre-release.
    let is_free = dependency["req"] == "*" && (git.is_some() || dependency["path"].is_string());
    let version = (!is_free).then_some(&dependency["req"]);
    let entries = [
        ("package", package),
        ("version", &json!(version)),
        ("path", &dependency["path"]),
        ("registry-index", &dependency["registry"]),
        ("git", &json!(repository)),
        (sort_of_revision.unwrap_or_default(), &json!(revision)),
        ("optional", &dependency["optional"]),
        ("default-features", &dependency["uses_default_features"]),
        ("features", &dependency["features"]),
    ];
    toml_table(&header, &entries)
}

/// Returns a TOML table with this `header` and these `entries`. Entries that are null are left out.
fn toml_table(header: &str, entries: &[(&str, &Value)]) -> String {
    let mut text = format!("[{header}]\n");
    for (key, value) in entries.iter().filter(|(_, value)| !value.is_null()) {
        text += &format!("{key} = {value}\n");
    }
    text
}

/// Returns the elements of a JSON array, or an empty slice if `value` is not an array.
fn array_or_empty(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dependency_on_a_repository_keeps_its_branch() {
        let described = json!({
            "name": "far", "source": "git+https://example.org/far?branch=next", "req": "*",
            "uses_default_features": false, "features": ["a\"b"],
        });
        assert_eq!(
            dependency_to_toml_table(&described),
            r#"[dependencies."far"]
git = "https://example.org/far"
branch = "next"
default-features = false
features = ["a\"b"]
"#
        );
    }
}
