//! Generates `Cargo.toml` files. JSON's strings, arrays and booleans are also valid TOML.

use std::path::Path;

use serde_json::{Value, json};

pub fn library(name: &str, file: &str) -> String {
    let package = [("name", &json!(name)), ("edition", &json!("2024"))];
    table("package", &package) + &table("lib", &[("path", &json!(file))])
}

/// A `[dependencies.NAME]` table, for a manifest in `from`, on the `package` in `to`.
pub fn path_dependency(name: &str, package: &str, from: &Path, to: &Path) -> String {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    let up = from.iter().skip(shared).map(|_| "..".into());
    let down = to.iter().skip(shared).map(|part| part.to_string_lossy());
    let path = match shared {
        // The two folders are on different drives, so there is no relative path.
        0 => to.to_string_lossy().into_owned(),
        _ => up.chain(down).collect::<Vec<_>>().join("/"),
    };
    table(
        &format!("dependencies.{name}"),
        &[("package", &json!(package)), ("path", &json!(path))],
    )
}

/// The manifest for a copy of `package` (from `cargo metadata`) whose library is `file`.
pub fn for_copy(package: &Value, file: &Path, left_out: &str) -> String {
    let build_script = elements(&package["targets"])
        .iter()
        .find(|target| target["kind"][0] == "custom-build")
        .unwrap_or(&Value::Null);
    let entries = [
        ("name", &package["name"]),
        ("version", &package["version"]),
        ("edition", &package["edition"]),
        ("build", &build_script["src_path"]),
    ];
    let mut text = table("package", &entries);
    text += &table("lib", &[("path", &json!(file.to_string_lossy()))]);
    text += "[features]\n";
    for (feature, enables) in package["features"].as_object().into_iter().flatten() {
        text += &format!("{} = {enables}\n", json!(feature));
    }
    for dependency in elements(&package["dependencies"]) {
        if dependency["kind"] != "dev" && dependency["name"] != left_out {
            text += &dependency_table(dependency);
        }
    }
    text
}

/// Turns a `dependency` from `cargo metadata` back into its table.
fn dependency_table(dependency: &Value) -> String {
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
    table(&header, &entries)
}

fn table(header: &str, entries: &[(&str, &Value)]) -> String {
    let mut text = format!("[{header}]\n");
    for (key, value) in entries.iter().filter(|(_, value)| !value.is_null()) {
        text += &format!("{key} = {value}\n");
    }
    text
}

fn elements(value: &Value) -> &[Value] {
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
            dependency_table(&described),
            r#"[dependencies."far"]
git = "https://example.org/far"
branch = "next"
default-features = false
features = ["a\"b"]
"#
        );
    }
}
