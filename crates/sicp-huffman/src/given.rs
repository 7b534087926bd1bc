//! What an exercise's answer is given, taken out of `code-tree`'s own source so that it stays up to
//! date.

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
    Vec::from_iter(needed_by(exercise, "").map(describe)).join("\n\n")
}

/// The book's own procedures among them. `spell` is given the book's names.
pub fn in_the_book(exercise: &Exercise, spell: &dyn Fn(&str) -> String) -> String {
    let describe = |item: Item| {
        let (_, parameters) = item.lines[0].strip_prefix("fn ")?.split_once('(')?;
        let names = parameters
            .split(", ")
            .filter_map(|parameter| parameter.split_once(": "));
        let names = Vec::from_iter(names.map(|(name, _)| name.trim_start_matches("mut ")));
        let name = item
            .name
            .strip_prefix("is_")
            .map_or(item.name.to_owned(), |test| format!("{test}?"));
        Some(format!(
            "`{}` takes {}. {}",
            spell(&name.replace('_', "-")),
            names.join(" and "),
            item.purpose
        ))
    };
    let items = ["tree.rs", "set.rs"]
        .into_iter()
        .flat_map(|file| needed_by(exercise, file));
    Vec::from_iter(items.filter_map(describe)).join("\n\n")
}

/// Those in files of this name that the starter or the worked solution mentions, functions first.
fn needed_by(exercise: &Exercise, file: &str) -> impl Iterator<Item = Item> + use<> {
    let texts = ["starter.rs", "src/lib.rs"].map(|file| course::file(&exercise.path(file)));
    let is_mentioned = |item: &Item| {
        let is_called = |text: &&str| text.contains(&format!("{}(", item.name));
        let is_named = |text: &&str| {
            text.split(|c: char| !c.is_alphanumeric())
                .any(|word| word == item.name)
        };
        texts.iter().any(if item.lines[0].starts_with("fn ") {
            &is_called as &dyn Fn(&&str) -> bool
        } else {
            &is_named
        })
    };
    let sources =
        course::files_under("crates/code-tree/src/").filter(|(name, _)| name.ends_with(file));
    let mut items: Vec<Item> = sources
        .flat_map(|(_, source)| items_of(source))
        .filter(is_mentioned)
        .collect();
    items.sort_by_key(|item| !item.lines[0].starts_with("fn "));
    items.into_iter()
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
            purpose: Vec::from_iter(documentation)
                .join(" ")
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

#[cfg(test)]
mod tests {
    use grader::EXERCISES;

    use super::*;

    #[test]
    fn signatures_and_error_variants_come_from_the_source() {
        let given = with_signatures(EXERCISES[0]);
        assert!(
            given.contains("    fn choose_branch<S>(bit: Bit, branch: &Branch<S>) -> &Tree<S>\n")
        );
        assert!(given.contains("UnfinishedCode,") && !given.contains("adjoin_set"));
        assert!(
            in_the_book(EXERCISES[2], &str::to_owned)
                .contains("`adjoin-set` takes tree and set. Puts")
        );
    }
}
