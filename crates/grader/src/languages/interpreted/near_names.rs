//! Points out a procedure whose name is close to the book's name for the answer, because the
//! learner may have meant it as the answer. Such a procedure is only mentioned, and is not graded.

use judge::Procedure;

use super::{DefinitionKind, FileSet};
use crate::languages::Syntax;

/// The most characters that may be added, removed or replaced for a name to count as a misspelling
/// of the book's name.
const MOST_EDITS: usize = 2;

/// Returns a note for the report if the learner has a procedure whose name nearly equals the book's
/// name for the answer, or begins with it. The procedure must take the right number of arguments,
/// and the answer must not use it. If several procedures qualify, the note is about the last.
pub fn note_on_misspelled_answer_name<C>(
    file_set: &FileSet<C>,
    procedure: Procedure,
    syntax: &Syntax,
) -> Option<String> {
    let used = file_set.names_reachable_from(&[procedure.name]);
    let is_near = |name: &str| {
        name.starts_with(procedure.name) || edit_distance(name, procedure.name) <= MOST_EDITS
    };
    let other = file_set.definitions.iter().rfind(|located| {
        let definition = &located.definition;
        definition.sort == DefinitionKind::Procedure
            && definition.arity == Some(procedure.arity)
            && !used.contains(&definition.name)
            // Skip the book's own names: `encode` is only two edits away from `decode`.
            && super::book::callees_of_book_procedure(&definition.name).is_none()
            && is_near(&definition.name)
    })?;
    let name = (syntax.spell)(procedure.name);
    Some(format!(
        "{} has nearly the name {name}, but it was not graded. If it is your answer, rename it to \
         {name}.",
        file_set.format_name_and_location(other)
    ))
}

/// Returns the Levenshtein distance between two strings: the number of characters that have to be
/// added, removed or replaced to turn one into the other.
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
