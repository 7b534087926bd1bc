//! What an exercise's answer is given, taken from the course's own source so that it stays up to date.

use grader::Exercise;

/// A public function or type, with the first paragraph of its documentation.
struct Item {
    name: &'static str,
    purpose: String,
    /// A function's signature, or all of a type.
    lines: Vec<&'static str>,
}

/// As Markdown.
pub fn with_signatures(exercise: &Exercise) -> String {
    let describe = |item: Item| format!("{}\n\n    {}", item.purpose, item.lines.join("\n    "));
    needed_by(exercise, |_| true)
        .into_iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// The book's own procedures among them. `call` is given the book's name and the parameters.
pub fn in_the_book(exercise: &Exercise, call: &dyn Fn(&str, &[&str]) -> String) -> String {
    let describe = |item: Item| {
        let (_, parameters) = item.lines[0].strip_prefix("fn ")?.split_once('(')?;
        let names = parameters
            .split(", ")
            .filter_map(|parameter| parameter.split_once(": "));
        let names: Vec<_> = names
            .map(|(name, _)| name.trim_start_matches("mut "))
            .collect();
        let name =
            (item.name.strip_prefix("is_")).map_or(item.name.to_owned(), |test| format!("{test}?"));
        Some(format!(
            "{}\n\n    {}",
            item.purpose,
            call(&name.replace('_', "-"), &names)
        ))
    };
    let items = needed_by(exercise, |file| ["tree.rs", "set.rs"].contains(&file));
    items
        .into_iter()
        .filter_map(describe)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// Those that the starter or the worked solution mentions, functions first. They are in the earlier
/// exercises, or in the wanted files of `code-tree`.
fn needed_by(exercise: &Exercise, is_wanted: fn(&str) -> bool) -> Vec<Item> {
    let text = ["starter.rs", "src/lib.rs"]
        .map(|file| course::file(&exercise.path(file)))
        .concat();
    let is_function = |item: &Item| item.lines[0].starts_with("fn ");
    let is_mentioned = |item: &Item| {
        let mut words = text.split(|c: char| !c.is_alphanumeric());
        text.contains(&format!("{}(", item.name))
            || !is_function(item) && words.any(|word| word == item.name)
    };
    let earlier = exercise
        .needs
        .iter()
        .map(|needed| course::file(&needed.path("starter.rs")));
    let library = course::files_under("crates/code-tree/src/").filter(|(name, _)| is_wanted(name));
    let sources = earlier.chain(library.map(|(_, source)| source));
    let mut items: Vec<_> = sources.flat_map(items_of).filter(is_mentioned).collect();
    items.sort_by_key(|item| !is_function(item));
    items
}

fn items_of(source: &'static str) -> impl Iterator<Item = Item> {
    source.split("\n\n").filter_map(|paragraph| {
        let mut lines = paragraph
            .lines()
            .skip_while(|line| !line.starts_with("pub "));
        let first = lines.next()?.strip_prefix("pub ")?;
        let (kind, rest) = first.split_once(' ')?;
        let documentation = paragraph
            .lines()
            .map_while(|line| line.strip_prefix("/// "));
        Some(Item {
            name: rest
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .next()?,
            purpose: documentation
                .collect::<Vec<_>>()
                .join(" ")
                .replace("Given: the", "The")
                .replace("[`", "`")
                .replace("`]", "`"),
            lines: match kind {
                "fn" => vec![first.trim_end_matches(" {")],
                "enum" => [first].into_iter().chain(lines).collect(),
                "struct" | "type" if first.ends_with(';') => vec![first],
                _ => return None,
            },
        })
    })
}
