//! Builds the page of `watch` that lists the "given" functions of an exercise: the ready-made
//! functions that a learner's answer can call. The page is generated from the course's Rust source,
//! so it stays up to date.

use course::rust::{self, Item, ItemKind};
use grader::Exercise;

/// Returns Markdown that lists the ready-made Rust functions and types that an answer to `exercise`
/// can use, each with its summary and its declaration.
pub fn describe_provided_rust_api(exercise: &Exercise) -> String {
    let describe = |item: Item| format_library_item_as_markdown(&item, item.declaration);
    let entries: Vec<String> = library_items_used_by_exercise(exercise, |_| true)
        .into_iter()
        .map(describe)
        .collect();
    entries.join("\n\n")
}

/// Returns Markdown that lists the book's procedures that an answer to `exercise` can use, for a
/// learner who writes Scheme, Racket or JavaScript.
///
/// `call` formats an example call in the learner's language. It receives the book's name for a
/// procedure, such as `leaf?`, and the names of the parameters.
pub fn describe_provided_procedures(
    exercise: &Exercise,
    call: &dyn Fn(&str, &[&str]) -> String,
) -> String {
    let describe = |item: Item| {
        let ItemKind::Function { parameters, .. } = &item.kind else {
            return None;
        };
        let parameters: Vec<&str> = parameters.iter().map(String::as_str).collect();
        let name =
            (item.name.strip_prefix("is_")).map_or(item.name.to_owned(), |test| format!("{test}?"));
        Some(format_library_item_as_markdown(
            &item,
            &call(&name.replace('_', "-"), &parameters),
        ))
    };
    let items =
        library_items_used_by_exercise(exercise, |file| ["tree.rs", "set.rs"].contains(&file));
    let entries: Vec<String> = items.into_iter().filter_map(describe).collect();
    entries.join("\n\n")
}

/// Formats the description of one ready-made function or type as Markdown: the first paragraph of
/// the doc comment of `item`, followed by `code` as an indented block.
fn format_library_item_as_markdown(item: &Item, code: &str) -> String {
    let summary = item
        .summary
        .replace("Given: the", "The")
        .replace("[`", "`")
        .replace("`]", "`");
    format!("{summary}\n\n    {}", code.replace('\n', "\n    "))
}

/// Returns the ready-made functions and types that an answer to `exercise` is likely to need: the
/// public functions that its starter file or worked solution calls, and then the public types that
/// those files mention. The items come from the earlier exercises that `exercise` builds on, and
/// from the files of the `code-tree` library whose names `is_wanted` accepts.
fn library_items_used_by_exercise(
    exercise: &Exercise,
    is_wanted: fn(&str) -> bool,
) -> Vec<Item<'static>> {
    let sources = ["starter.rs", "src/lib.rs"].map(|file| course::file(&exercise.path(file)));
    let mentions = sources.map(rust::find_identifiers_and_keywords).concat();
    let is_mentioned = |item: &Item| {
        let mut own = mentions.iter().filter(|mention| mention.name == item.name);
        item.is_public && own.any(|mention| mention.is_called || item.kind == ItemKind::Type)
    };
    let earlier = exercise
        .needs
        .iter()
        .map(|needed| course::file(&needed.path("starter.rs")));
    let library = course::files_under("crates/code-tree/src/").filter(|(name, _)| is_wanted(name));
    let all = earlier
        .chain(library.map(|(_, source)| source))
        .flat_map(rust::parse_top_level_items);
    let mut items: Vec<Item> = all.filter(is_mentioned).collect();
    items.sort_by_key(|item| item.kind == ItemKind::Type);
    items
}
