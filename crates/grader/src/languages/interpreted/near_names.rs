//! Mentioning a definition that the learner may have meant as the answer. It is never graded.

use judge::Procedure;

use super::{DefinitionKind, FileSet};
use crate::languages::Syntax;

/// A name that is more edits than this from the book's is not taken for a misspelling of it.
const MOST_EDITS: usize = 2;

/// Returns a note on the last procedure whose name is nearly the book's or begins with it, if the
/// answer does not use that procedure and it takes as many arguments as the book's does.
pub fn note<C>(file_set: &FileSet<C>, procedure: Procedure, syntax: &Syntax) -> Option<String> {
    let used = file_set.used_by(&[procedure.name]);
    let is_near = |name: &str| {
        name.starts_with(procedure.name) || edits_between(name, procedure.name) <= MOST_EDITS
    };
    let other = file_set.definitions.iter().rfind(|located| {
        let definition = &located.definition;
        definition.sort == DefinitionKind::Procedure
            && definition.arity == Some(procedure.arity)
            && !used.contains(&definition.name)
            // `encode` is two edits from `decode`.
            && super::book::called_by(&definition.name).is_none()
            && is_near(&definition.name)
    })?;
    let name = (syntax.spell)(procedure.name);
    Some(format!(
        "{} has nearly the name {name}, but it was not graded. If it is your answer, rename it to {name}.",
        file_set.describe(other)
    ))
}

/// Returns the Levenshtein distance: how many characters have to be added, removed or replaced.
fn edits_between(one: &str, other: &str) -> usize {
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
fn edits_are_counted() {
    let pairs = [
        ("succesive", "successive"),
        ("kitten", "sitting"),
        ("", "ab"),
    ];
    assert_eq!(
        pairs.map(|(one, other)| edits_between(one, other)),
        [1, 3, 2]
    );
}
