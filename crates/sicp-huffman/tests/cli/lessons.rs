//! The numbers in each lesson are the computed ones.

use code_tree::samples::{ROCK_PAIRS, SAMPLE_BITS, SONG, sample_tree};
use code_tree::*;

use crate::support::piped;

/// Checks that a lesson fits two screens and has each claim, whatever its spacing.
#[track_caller]
fn assert_says(id: &str, claims: impl IntoIterator<Item = String>) {
    let lesson = piped(&["lesson", id, "--force"], "").is(0, "").out;
    assert!(lesson.lines().count() <= 48, "{lesson}");
    let squeezed = lesson.split_whitespace().collect::<Vec<_>>().join(" ");
    for claim in claims {
        assert!(squeezed.contains(&claim), "{claim:?} is not in:\n{lesson}");
    }
}

fn code_of<S: Symbol>(symbol: &S, tree: &Tree<S>) -> String {
    bit_string(&ex2_68::encode_symbol(symbol, tree).unwrap())
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items
        .into_iter()
        .map(|it| it.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

#[test]
fn the_sample_trees_codes_and_cost() {
    let (tree, message) = (sample_tree(), ["A", "D", "A", "B", "B", "C", "A"]);
    let codes = message.map(|symbol| code_of(&symbol, &tree));
    assert_eq!(codes.concat(), SAMPLE_BITS);
    let each_code = message.map(|symbol| format!("{symbol} is {}", code_of(&symbol, &tree)));
    let totals = [
        format!("{} {}", codes.join(" "), message.join(" ")),
        format!(
            "takes {} bits here, and would take {} at",
            SAMPLE_BITS.len(),
            2 * message.len()
        ),
    ];
    assert_says("2.67", each_code.into_iter().chain(totals));
    assert_says(
        "2.68",
        [format!("the code of D is {}", code_of(&"D", &tree))],
    );

    let terms = leaves(&tree).map(|(leaf, depth)| format!("{}×{depth}", weight_leaf(leaf)));
    assert_says(
        "2.69",
        [
            format!(
                "merges: {} = {}",
                joined(merge_weights(&tree), " + "),
                cost(&tree)
            ),
            format!("leaves: {} = {}", joined(terms, " + "), cost(&tree)),
        ],
    );
}

#[test]
fn the_songs_bits_and_their_bound() {
    let tree = ex2_69::generate_huffman_tree(&ROCK_PAIRS).unwrap();
    let (words, bits) = (
        SONG.split_whitespace().count(),
        ex2_70::huffman_bits(&ROCK_PAIRS, SONG).unwrap(),
    );
    let ideal = |frequency: Frequency| (words as f64 / frequency as f64).log2();
    let bound: f64 = ROCK_PAIRS
        .iter()
        .map(|&(_, it)| it as f64 * ideal(it))
        .sum();
    let rows = (ROCK_PAIRS
        .iter()
        .filter(|(word, _)| ["NA", "YIP", "BOOM"].contains(word)))
    .map(|&(word, it)| {
        format!(
            "{word} {it} {:.2} {}",
            ideal(it),
            code_of(&word, &tree).len()
        )
    });
    let totals = [
        format!("{} = {bits} bits", joined(merge_weights(&tree), " + ")),
        format!(
            "{words} × 3 = {}",
            ex2_70::fixed_length_bits(&ROCK_PAIRS, SONG)
        ),
        format!(
            "is {bound:.2} bits, so {bits} is only {:.2} bits above",
            bits as f64 - bound
        ),
    ];
    assert_says("2.70", rows.chain(totals));
}

#[test]
fn the_chain_and_its_comparisons() {
    let chain = ex2_71::doubling_tree(5).unwrap();
    let depths = leaves(&chain).map(|(leaf, depth)| format!("─{} {depth} bit", weight_leaf(leaf)));
    let spine = joined(merge_weights(&chain).into_iter().rev(), "─┬─");
    assert_says("2.71", depths.chain([spine]));

    let book = ex2_72::book_tree(5).unwrap();
    let mirrored = mirror(&book);
    let row = |name: &str, tree: &Tree<_>, which: &str, k: u32| {
        // The comparisons at one level are those from its node down, less those from the next node.
        let (mut from_each_node, mut node) = (Vec::new(), tree);
        for bit in ex2_68::encode_symbol(&growth::Counted(k), tree).unwrap() {
            from_each_node.push(ex2_72::comparisons(k, node));
            let Tree::Branch(branch) = node else {
                unreachable!()
            };
            node = choose_branch(bit, branch);
        }
        from_each_node.push(0);
        let levels = from_each_node.windows(2).map(|pair| pair[0] - pair[1]);
        format!(
            "{name}, {which} {} {}",
            joined(levels, " "),
            from_each_node[0]
        )
    };
    let worst = (0..5)
        .max_by_key(|&k| ex2_72::comparisons(k, &book))
        .unwrap();
    assert_eq!(1 << worst, 4);
    let trees = [("book's tree", &book), ("mirrored", &mirrored)];
    assert_says(
        "2.72",
        trees
            .iter()
            .flat_map(|(name, tree)| {
                [
                    row(name, tree, "most frequent", 4),
                    row(name, tree, "least frequent", 0),
                ]
            })
            .chain([row("book's tree", &book, "worst symbol (4)", worst)]),
    );
}
