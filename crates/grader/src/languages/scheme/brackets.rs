//! Uses the indentation of an unclosed form to find where a bracket is missing.

/// A sentence on the first line that is indented as if an open inner bracket had been closed.
///
/// `form` begins at the left margin of line `first_line`.
pub fn hint(form: &str, first_line: usize) -> Option<String> {
    // The line and column of each open bracket.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut is_in_a_string = false;
    // Stop at a tab, whose width is unknown, and at a block comment, which may hold anything.
    let lines = form
        .lines()
        .take_while(|line| !line.contains('\t') && !line.contains("#|"));
    for (number, line) in (first_line..).zip(lines) {
        let indentation = line.chars().take_while(|&c| c == ' ').count();
        let starts_a_part =
            !is_in_a_string && line.trim_start().starts_with(|c| !";)]".contains(c));
        if let Some(&(opened, column)) = open.last().filter(|_| starts_a_part)
            && indentation <= column
        {
            return (open.len() > 1).then(|| {
                format!(
                    "The bracket in column {} of line {opened} is still open where line {number} \
                     begins, though line {number} is not indented inside it",
                    column + 1
                )
            });
        }
        let mut characters = line.chars().enumerate();
        while let Some((column, character)) = characters.next() {
            match character {
                '\\' => drop(characters.next()),
                '"' => is_in_a_string = !is_in_a_string,
                _ if is_in_a_string => {}
                ';' => break,
                '(' | '[' => open.push((number, column)),
                ')' | ']' => drop(open.pop()),
                _ => {}
            }
        }
    }
    None
}

#[test]
fn bracket_hint_relies_on_indentation() {
    let shown = hint("(f \"(\" ; (\n  (g (h #\\( x)\n  y)", 7).unwrap();
    assert!(
        shown.contains("column 3 of line 8 is still open where line 9"),
        "{shown}"
    );
    assert_eq!(hint("(f\n  (g x)\n(h)", 1), None);
}
