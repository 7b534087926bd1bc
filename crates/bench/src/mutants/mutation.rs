//! Makes wrong answers out of right answers. The changes follow fixed rules, so that nobody picks
//! the mistakes that the grader is measured on.

/// Each occurrence of either text gives one mutant, in which the other replaces it.
const RUST_SWAPS: &[(&str, &str)] = &[
    ("left_branch", "right_branch"),
    ("(left", "(right"),
    ("left)", "right)"),
    ("Bit::Zero", "Bit::One"),
    (" == ", " != "),
    (" < ", " <= "),
    (" < ", " > "),
    (" > ", " >= "),
    (" + ", " - "),
    (" + ", " * "),
    (" -= ", " += "),
    (" && ", " || "),
    ("0", "1"),
    ("1", "2"),
    ("here", "tree"),
    ("[a]", "[b]"),
    ("(a", "(b"),
    (".push(", ".insert(0, "),
    (".pop()", ".into_iter().next()"),
    (".remove(", ".swap_remove("),
    ("_front", "_back"),
    (".min", ".max"),
    (".ceil()", ".floor()"),
    ("uppercase", "lowercase"),
    ("split_whitespace()", "split(' ')"),
    ("split_whitespace()", "lines()"),
    (".iter()", ".iter().rev()"),
    (".iter()", ".iter().skip(1)"),
    (".iter()", ".iter().take(3)"),
    (".into_iter()", ".into_iter().skip(1)"),
    ("if ", "if true || "),
    ("if ", "if false && "),
    ("Err(UnknownSymbol)", "Ok(Default::default())"),
];

const SCHEME_SWAPS: &[(&str, &str)] = &[
    ("left-branch", "right-branch"),
    ("(car ", "(cadr "),
    ("(car ", "(cdr "),
    ("(cdr ", "(cddr "),
    ("(cons ", "(list "),
    ("(cons ", "(append "),
    ("(adjoin-set ", "(cons "),
    ("(make-code-tree ", "(list "),
    ("(error ", "(list "),
    ("(null? ", "(pair? "),
    ("(not ", "(begin "),
    ("(leaf? ", "(null? "),
    ("(symbols ", "(symbol-leaf "),
    ("0", "1"),
    ("here", "tree"),
];

/// A copy of a right answer in which one line is changed.
pub struct Mutant {
    pub source: String,
    /// The line's number, and its text before and after.
    pub change: String,
}

/// Every way to swap one piece of text or, in Rust, to drop one statement.
pub fn mutants(source: &str, is_rust: bool) -> Vec<Mutant> {
    let lines: Vec<&str> = source.lines().collect();
    let mut mutants = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let code = line.trim_start();
        if ["//", ";", "use ", "pub fn", "fn "]
            .iter()
            .any(|start| code.starts_with(start))
        {
            continue;
        }
        let swaps = if is_rust { RUST_SWAPS } else { SCHEME_SWAPS };
        let both_ways = swaps.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let swapped = both_ways.flat_map(|(old, new)| {
            let swap = move |(at, _)| [&code[..at], new, &code[at + old.len()..]].concat();
            code.match_indices(old).map(swap)
        });
        let dropped = (is_rust && code.ends_with(';')).then(String::new);
        mutants.extend(swapped.chain(dropped).map(|changed| {
            Mutant {
                source: [&lines[..index], &[&changed], &lines[index + 1..]]
                    .concat()
                    .join("\n"),
                change: format!("line {}: {code}  =>  {changed}", index + 1),
            }
        }));
    }
    mutants
}
