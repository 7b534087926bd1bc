//! Points out a procedure with nearly the answer's name. It is not graded.

use judge::Procedure;

use super::{DefinitionKind, FileSet};
use crate::languages::Syntax;

/// The greatest edit distance that counts as a misspelling.
const MOST_EDITS: usize = 2;

/// A note on the last unused procedure with the answer's arity and nearly its name.
pub fn note<C>(file_set: &FileSet<C>, procedure: Procedure, syntax: &Syntax) -> Option<String> {
    let used = file_set.used_names(&[procedure.name]);
    let is_near = |name: &str| {
        name.starts_with(procedure.name) || edit_distance(name, procedure.name) <= MOST_EDITS
    };
    let other = file_set.definitions.iter().rfind(|located| {
        let definition = &located.definition;
        definition.sort == DefinitionKind::Procedure
            && definition.arity == Some(procedure.arity)
            && !used.contains(&definition.name)
            // Skip the book's own names: `encode` is only two edits away from `decode`.
            && super::book::callees(&definition.name).is_none()
            && is_near(&definition.name)
    })?;
    let name = (syntax.spell)(procedure.name);
    Some(format!(
        "{} has nearly the name {name}, but it was not graded. If it is your answer, rename it to \
         {name}.",
        file_set.describe(other)
    ))
}

/// The Levenshtein distance.
fn edit_distance(one: &str, other: &str) -> usize {
    let mut row: Vec<usize> = (0..=other.chars().count()).collect();
    for (index, letter) in one.chars().enumerate() {
        let mut next = vec![index + 1];
        for (column, other_letter) in other.chars().enumerate() {
            let replaced = row[column] + usize::from(letter != other_letter);
            next.push(replaced.min(row[column + 1] + 1).min(next[column] + 1));
        }
        row = next;
    }
    row[row.len() - 1]
}

#[test]
fn edit_distance_counts_fewest_edits() {
    let pairs = [
        ("succesive", "successive"),
        ("kitten", "sitting"),
        ("", "ab"),
    ];
    assert_eq!(
        pairs.map(|(one, other)| edit_distance(one, other)),
        [1, 3, 2]
    );
}
