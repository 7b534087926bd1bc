//! Finds the trees within a value's `Debug` text, so that the grader can show them in short form.
//!
//! A tree may be inside any container or struct that the learner uses. The `Debug` text is the only
//! way to look inside all such types.

/// Returns the `Debug` output `text` with each tree, leaf and branch replaced by a marker that the
/// grader can read. A branch over A and B becomes `<<tree A 4 B 2 +>>`.
pub fn replace_trees_with_markers(mut text: &str) -> String {
    let mut marked = String::new();
    while let Some(next) = text.chars().next() {
        match debug_text_of_node_to_postfix(text) {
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

/// Parses the `Debug` output of the `Tree`, `Leaf` or `Branch` that `text` starts with. Returns
/// that node in postfix form, and the text that follows it. In postfix form, `A 4 B 2 +` is a
/// branch over the leaves A and B, whose weights are 4 and 2.
fn debug_text_of_node_to_postfix(text: &str) -> Option<(String, &str)> {
    if let Some(fields) = text.strip_prefix("Leaf { symbol: ") {
        let (symbol, rest) = fields.split_once(", frequency: ")?;
        let (frequency, rest) = rest.split_once(" }")?;
        return Some((format_leaf_as_postfix(symbol, frequency)?, rest));
    }
    let Some(children) = text.strip_prefix("Branch(Parts { children: [") else {
        return debug_text_of_tree_to_postfix(text);
    };
    let (left, rest) = debug_text_of_tree_to_postfix(children)?;
    let (right, rest) = debug_text_of_tree_to_postfix(rest.strip_prefix(", ")?)?;
    Some((format!("{left} {right} +"), rest.split_once(" })")?.1))
}

/// Parses the `(leaf "A" 1)` or `(LEFT RIGHT (SYMBOLS) WEIGHT)` that `text` starts with. Returns
/// that tree in postfix form, and the text that follows it. In postfix form, `A 4 B 2 +` is a
/// branch over the leaves A and B, whose weights are 4 and 2.
fn debug_text_of_tree_to_postfix(text: &str) -> Option<(String, &str)> {
    if let Some(inside) = text.strip_prefix("(leaf ") {
        let (inside, rest) = inside.split_once(')')?;
        let (symbol, frequency) = inside.split_once(' ')?;
        return Some((format_leaf_as_postfix(symbol, frequency)?, rest));
    }
    let (left, rest) = debug_text_of_tree_to_postfix(text.strip_prefix('(')?)?;
    let (right, rest) = debug_text_of_tree_to_postfix(rest.strip_prefix(' ')?)?;
    let (_symbols, rest) = rest.strip_prefix(" (")?.split_once(") ")?;
    let (_weight, rest) = rest.split_once(')')?;
    Some((format!("{left} {right} +"), rest))
}

/// Formats a leaf as its symbol and its frequency, such as `A 4`. Returns `None` if the symbol
/// contains a space or the frequency is not a number.
fn format_leaf_as_postfix(symbol: &str, frequency: &str) -> Option<String> {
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
        replace_trees_with_markers(&format!("{:?}", (Some(&both), leaf, [branch], "(leaf x)"))),
        r#"(Some(<<tree A 1 B 2 +>>), <<tree A 1>>, [<<tree A 1 B 2 +>>], "(leaf x)")"#
    );
}
