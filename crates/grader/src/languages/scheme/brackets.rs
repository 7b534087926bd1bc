//! Uses the indentation of a Scheme form that is never closed to find where a bracket is missing.

/// Returns a sentence that tells where a closing bracket may be missing in the unclosed `form`. The
/// sentence names the first line that is indented as if an open bracket had been closed. Returns
/// `None` if there is no such line, or if that bracket is the outermost one.
///
/// `form` begins at the left margin, on the line with the number `first_line`.
pub fn missing_bracket_hint(form: &str, first_line: usize) -> Option<String> {
    // This holds the line and the column of each bracket that is open.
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
    let shown = missing_bracket_hint("(f \"(\" ; (\n  (g (h #\\( x)\n  y)", 7).unwrap();
    assert!(
        shown.contains("column 3 of line 8 is still open where line 9"),
        "{shown}"
    );
    assert_eq!(missing_bracket_hint("(f\n  (g x)\n(h)", 1), None);
}
