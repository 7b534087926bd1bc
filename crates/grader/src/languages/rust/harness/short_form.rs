//! Finds the trees in a value's `Debug` text, so that a trace can show them in short form.
//!
//! That text is the only way to look inside every container or struct that a learner may use.

/// Replaces each tree, leaf and branch with a marker, such as `<<tree A 4 B 2 +>>`.
pub fn mark_trees(mut text: &str) -> String {
    let mut marked = String::new();
    while let Some(next) = text.chars().next() {
        match read_node(text) {
            Some((words, rest)) => {
                marked.extend(["<<tree ", &words, ">>"]);
                text = rest;
            }
            None => {
                marked.push(next);
                text = &text[next.len_utf8()..];
            }
        }
    }
    marked
}

/// Reads a leading `Tree`, `Leaf` or `Branch`, and returns its postfix form and the rest.
fn read_node(text: &str) -> Option<(String, &str)> {
    if let Some(fields) = text.strip_prefix("Leaf { symbol: ") {
        let (symbol, rest) = fields.split_once(", frequency: ")?;
        let (frequency, rest) = rest.split_once(" }")?;
        return Some((format_leaf(symbol, frequency)?, rest));
    }
    let Some(children) = text.strip_prefix("Branch(Parts { children: [") else {
        return read_tree(text);
    };
    let (left, rest) = read_tree(children)?;
    let (right, rest) = read_tree(rest.strip_prefix(", ")?)?;
    Some((format!("{left} {right} +"), rest.split_once(" })")?.1))
}

/// The same for `(leaf "A" 1)` or `(LEFT RIGHT (SYMBOLS) WEIGHT)`.
fn read_tree(text: &str) -> Option<(String, &str)> {
    if let Some(inside) = text.strip_prefix("(leaf ") {
        let (inside, rest) = inside.split_once(')')?;
        let (symbol, frequency) = inside.split_once(' ')?;
        return Some((format_leaf(symbol, frequency)?, rest));
    }
    let (left, rest) = read_tree(text.strip_prefix('(')?)?;
    let (right, rest) = read_tree(rest.strip_prefix(' ')?)?;
    let (_symbols, rest) = rest.strip_prefix(" (")?.split_once(") ")?;
    let (_weight, rest) = rest.split_once(')')?;
    Some((format!("{left} {right} +"), rest))
}

fn format_leaf(symbol: &str, frequency: &str) -> Option<String> {
    let (symbol, frequency) = (symbol.trim_matches('"'), frequency.parse::<u64>().ok()?);
    (!symbol.contains(' ')).then(|| format!("{symbol} {frequency}"))
}

#[test]
fn each_kind_of_node_is_found_within_other_values() {
    use code_tree::*;

    let (a, b) = (make_leaf("A", 1), make_leaf("B", 2));
    let both = make_code_tree(a.clone(), b);
    let (Tree::Leaf(leaf), Tree::Branch(branch)) = (&a, &both) else {
        panic!("the constructors made the wrong kinds of tree");
    };
    assert_eq!(
        mark_trees(&format!("{:?}", (Some(&both), leaf, [branch], "(leaf x)"))),
        r#"(Some(<<tree A 1 B 2 +>>), <<tree A 1>>, [<<tree A 1 B 2 +>>], "(leaf x)")"#
    );
}
