//! The page that lists the given functions. It is made from their source, so it stays up to date.

use std::fs;
use std::path::Path;

use course::Language;
use course::rust::{self, Item, ItemKind};
use grader::Exercise;

/// Markdown with the summary and declaration of each given Rust function and type.
pub fn rust_page(exercise: &Exercise) -> String {
    let entries: Vec<String> = used_items(exercise).iter().map(describe_item).collect();
    entries.join("\n\n")
}

/// Markdown that lists what the starters give, such as `encode`, and then the `given` file.
pub fn definitions_page(exercise: &Exercise, language: Language, folder: Option<&Path>) -> String {
    let template = |name: &str| match language {
        Language::JavaScript => course::file(&format!("study/javascript/{name}.js")),
        _ => course::file(&format!("study/scheme/{name}.scm")),
    };
    let name = format!("given.{}", language.extension());
    let own = folder.and_then(|folder| fs::read_to_string(folder.join(&name)).ok());
    let source = own.as_deref().unwrap_or(template("given"));

    let mut page = String::new();
    for (comment, heading) in exercise
        .with_needs()
        .flat_map(|it| definitions(template(it.id)))
    {
        if let Some(rest) = comment.strip_prefix("Given: returns") {
            page += &format!("Returns{rest}\n\n    {heading}\n\n");
        }
    }
    page += &match folder {
        Some(_) => format!("# In {name}\n"),
        None => format!("# In a study folder's {name}\n"),
    };
    let exports = source
        .rsplit_once("module.exports =")
        .map(|(_, names)| names);
    let mut follows_comment = true;
    for (comment, heading) in definitions(source) {
        let mut names = exports
            .iter()
            .flat_map(|it| it.split([' ', ',', '\n', '\r']));
        if exports.is_some() && !names.any(|it| heading.split('(').next() == Some(it)) {
            continue;
        }
        if !comment.is_empty() {
            page += &format!("\n{comment}\n\n");
        } else if follows_comment {
            page += "\n";
        }
        follows_comment = !comment.is_empty();
        page += &format!("    {heading}\n");
    }
    page
}

/// The comment just above each top-level definition, and its name with its parameters.
fn definitions(source: &str) -> Vec<(String, String)> {
    let (mut found, mut comment) = (Vec::new(), Vec::new());
    for line in source.lines() {
        if [";", "//", "/*", " *"]
            .iter()
            .any(|it| line.starts_with(it))
        {
            // JSDoc's tags start with @, and give only types.
            let words = line
                .trim_start_matches([';', '/', '*', ' '])
                .split('@')
                .next();
            comment.extend(words.map(|it| it.trim_end_matches("*/").trim()));
        } else {
            let text = std::mem::take(&mut comment).join(" ");
            found.extend(heading(line).map(|heading| (text.trim().to_owned(), heading)));
        }
    }
    found
}

/// What `line` defines, as in `(weight tree)`, `weight(tree)` or `song`.
fn heading(line: &str) -> Option<String> {
    let up_to_bracket = |text: &str| Some(text[..=text.find(')')?].to_owned());
    match line.split_once(' ')? {
        ("(define", rest) if rest.starts_with('(') => up_to_bracket(rest),
        ("(define", rest) => rest.split(' ').next().map(str::to_owned),
        ("function", rest) => up_to_bracket(rest),
        ("const", rest) => {
            let (name, value) = rest.split_once(" =")?;
            let parameters = up_to_bracket(value.trim()).filter(|it| it.starts_with('('));
            Some(format!("{name}{}", parameters.unwrap_or_default()))
        }
        _ => None,
    }
}

/// The summary of `item`, and its declaration as an indented block.
fn describe_item(item: &Item) -> String {
    let summary = item
        .summary
        .replace("Given: the", "The")
        .replace("[`", "`")
        .replace("`]", "`");
    format!(
        "{summary}\n\n    {}",
        item.declaration.replace('\n', "\n    ")
    )
}

/// The public functions that the starter or worked solution calls, then the types that they name.
fn used_items(exercise: &Exercise) -> Vec<Item<'static>> {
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
    let library = course::files_under("crates/code-tree/src/");
    let all = earlier
        .chain(library.map(|(_, source)| source))
        .flat_map(rust::parse_top_level_items);
    let mut items: Vec<Item> = all.filter(is_mentioned).collect();
    items.sort_by_key(|item| item.kind == ItemKind::Type);
    items
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case(Language::Scheme, "    (left-branch branch)\n")]
    #[case(Language::Scheme, "is in a list.\n\n    (element-of-set? item set)\n")]
    #[case(Language::Racket, "    song\n")]
    #[case(Language::Scheme, "    (encode message tree)\n")]
    #[case(Language::JavaScript, "    left_branch(branch)\n")]
    #[case(Language::JavaScript, "left to right.\n\n    symbols(tree)\n")]
    #[case(Language::JavaScript, "    song\n")]
    fn every_definition_is_listed(#[case] language: Language, #[case] entry: &str) {
        let page = definitions_page("2.70".parse().unwrap(), language, None);
        assert!(page.contains(entry) && !page.contains('@'), "{page}");
    }
}
