//! Random tables are read rightly or not at all, and advice on random codes is sound.

use std::collections::BTreeMap;

use proptest::collection::{btree_map, btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::Value;
use workbench::figures::data;
use workbench::{Origin, Source};

type Weights = BTreeMap<String, u64>;

fn json_of(table: &str, is_a_code: bool) -> anyhow::Result<Value> {
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, table)?;
    let mut source = Source::default();
    if is_a_code {
        source.code = Some(file.path().into())
    } else {
        source.weights = Some(Origin::Table(file.path().into()))
    }
    let mut json = Vec::new();
    data::json(&source.load(&mut |_| {})?, None, &mut json)?;
    Ok(serde_json::from_slice(&json)?)
}

fn rows(list: &Value) -> impl Iterator<Item = (String, &Value)> {
    (list.as_array().unwrap().iter()).map(|row| (row["symbol"].as_str().unwrap().to_owned(), row))
}

fn read(table: &str) -> Option<Weights> {
    let json = json_of(table, false).ok()?;
    Some(
        rows(&json["codes"])
            .map(|(symbol, row)| (symbol, row["weight"].as_u64().unwrap()))
            .collect(),
    )
}

/// What comes before, a pair with `S` and `W` in it, what separates the pairs, and what comes
/// after.
const LAYOUTS: [[&str; 4]; 23] = [
    ["", "S,W", "\n", ""],
    ["symbol;weight\n", "S;W", "\n", "\n"],
    ["", "S\tW", "\r\n", "\r\n"],
    ["", "W\tS", "\n", ""],
    ["", "S W", "\n", ""],
    ["", "S W", "   ", ""],
    ["", "S: W", "\n", ""],
    ["", "S:W", " ", ""],
    ["", "S = W", ", ", ""],
    ["", "S - W", "\n", ""],
    ["", "S -> W", "\n", ""],
    ["| Symbol | Count |\n|-|-|\n", "| S | W |", "\n", ""],
    ["", "S, W", "\n", ""],
    ["", "S:W", ";", ";"],
    ["", "S\nW", "\n", ""],
    ["{", "S=W", ", ", "}"],
    ["\\hline\n", "S & W \\\\", "\n", "\n\\hline"],
    ["{", "\"S\": W", ", ", "}"],
    ["Counter({", "'S': W", ", ", "})"],
    ["[", "('S', W)", ",\n ", "]"],
    ["'(", "(S W)", " ", ")"],
    ["list(", "list(\"S\", W)", ", ", ");"],
    // Sideways.
    ["", "", "", ""],
];

fn write(pairs: &[(String, impl ToString)], [start, pair, between, end]: [&str; 4]) -> String {
    let all = |pair: &str, between| {
        let one = |(symbol, weight): &(String, _)| {
            pair.replace('W', &ToString::to_string(weight))
                .replace('S', symbol)
        };
        pairs.iter().map(one).collect::<Vec<_>>().join(between)
    };
    match pair {
        "" => format!(
            "| Letter | {} |\n| Frequency | {} |",
            all("S", " | "),
            all("W", " | ")
        ),
        _ => format!("{start}{}{end}", all(pair, between)),
    }
}

fn any_weights() -> impl Strategy<Value = Weights> {
    let of = |symbols| btree_map(symbols, 2..2000_u64, 3..12);
    prop_oneof![of("[a-zA-Z]"), of("[bdgkmz][aeiou][bdgkmz]{1,3}")]
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn ten_thousand_pairs_may_share_a_line() {
    let weights: Weights = (0..10_000)
        .map(|index| (format!("w{index}"), index % 97 + 2))
        .collect();
    for layout in LAYOUTS
        .into_iter()
        .filter(|layout| !layout[2].contains('\n'))
    {
        let table = write(&weights.clone().into_iter().collect::<Vec<_>>(), layout);
        assert!(read(&table).as_ref() == Some(&weights), "{layout:?}");
    }
}

/// `cargo xtask ci` asks for more cases than the default tests have time for.
fn cases() -> u32 {
    std::env::var_os("MANY_CASES").map_or(150, |_| 600)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), cases: cases(), max_shrink_iters: 100, failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_plain_table_is_read_in_every_layout(weights in any_weights(), layout in select(&LAYOUTS[..])) {
        let table = write(&weights.clone().into_iter().collect::<Vec<_>>(), layout);
        prop_assert_eq!(read(&table), Some(weights), "{}", table);
    }

    #[test]
    fn titles_and_totals_never_become_symbols(
        weights in any_weights(),
        layout in select(&LAYOUTS[..]),
        title in select(&["", "Exercise 4\n", "Table 16.3\n\n", "# run 7\n", "Letter counts, 2024\n", "Week 3\n\n", "Homework: 12\n", "My counts\n"][..]),
        total in select(&["", "Total", "sum", "Total letters", "Insgesamt", "TOTAL"][..]),
    ) {
        let mut pairs: Vec<_> = weights.clone().into_iter().collect();
        pairs.extend((!total.is_empty()).then(|| (total.to_owned(), weights.values().sum())));
        let table = title.to_owned() + &write(&pairs, layout);
        prop_assert_eq!(read(&table).unwrap_or(weights.clone()), weights, "{}", table);
    }

    #[test]
    fn a_table_of_one_word_and_one_number_to_a_row_is_read_literally(
        symbols in btree_set("[n,;:=|&#-]|EOF|summer|[bdgkmz][aeiou][bdgkmz][,;:.!?)]?", 3..8),
        blank in select(&[" ", "\t", "   "][..]),
    ) {
        let doubling = (0..).map(|index: u32| 1 << index.saturating_sub(1));
        let pairs: Vec<_> = ["a".to_owned()].into_iter().chain(symbols).zip(doubling).collect();
        let table = write(&pairs, ["", &format!("S{blank}W"), "\n", ""]);
        prop_assert_eq!(read(&table), Some(pairs.into_iter().collect::<Weights>()), "{}", table);
    }

    #[test]
    fn punctuation_is_read_rightly_or_refused(
        weights in btree_map(r"[a-c]|[ -/:-@\[-`{-~]|->", 2..2000_u64, 3..7),
        order in Just((0..7_usize).collect::<Vec<_>>()).prop_shuffle(),
        layout in select(&LAYOUTS[..]),
    ) {
        // In quotes, these would have to be escaped.
        prop_assume!(!layout[1].contains(['"', '\'']) || !weights.keys().any(|symbol| symbol.contains(['"', '\'', '\\'])));
        let sorted: Vec<_> = weights.clone().into_iter().collect();
        let table = write(&order.iter().filter_map(|&index| sorted.get(index).cloned()).collect::<Vec<_>>(), layout);
        prop_assert_eq!(read(&table).unwrap_or(weights.clone()), weights, "{}", table);
    }

    #[test]
    fn decimal_commas_are_read_rightly_or_refused(
        hundredths in btree_map("[a-z]", 1..300_u64, 2..7),
        layout in select(&LAYOUTS[..]),
    ) {
        let written = |(symbol, weight): (&String, &u64)| (symbol.clone(), format!("{},{:02}", weight / 100, weight % 100));
        let table = write(&hundredths.iter().map(written).collect::<Vec<_>>(), layout);
        if let Ok(json) = json_of(&table, false) {
            let found = rows(&json["codes"]).map(|(symbol, row)| (symbol, (row["weight"].as_f64().unwrap() * 100.0).round() as u64));
            prop_assert_eq!(found.collect::<Weights>(), hundredths, "{}", table);
        }
    }

    #[test]
    fn a_title_over_bracketed_data_is_left_out(
        weights in any_weights(),
        layout in select(LAYOUTS.into_iter().filter(|layout| layout[0].contains(['(', '[', '{'])).collect::<Vec<_>>()),
        title in select(&["Letter counts\n", "Exercise 4\n", "Output:\n\n", "Counts (English), 2024\n", "Sheet 3\nmy counts\n"][..]),
    ) {
        let table = title.to_owned() + &write(&weights.clone().into_iter().collect::<Vec<_>>(), layout);
        prop_assert_eq!(read(&table), Some(weights), "{}", table);
    }

    #[test]
    fn any_text_is_read_or_refused(text in r#"([-a1é0 ,;:=|&#'"\\(){}\[\]\n%/.]|list|leaf|mcons|#\\|null){0,24}"#, is_a_code: bool) {
        if let Ok(json) = json_of(&text, is_a_code) {
            prop_assert!(rows(&json["codes"]).all(|(symbol, _)| !symbol.is_empty()));
        }
    }

    #[test]
    fn following_the_advice_ends_at_the_best_cost(splits in vec((any::<Index>(), 0..8), 1..10), weights in vec(0..30_u64, 12)) {
        let mut words = vec!["0".to_owned(), "1".to_owned()];
        for (pick, chance) in splits {
            let word = words.swap_remove(pick.index(words.len()));
            words.push(format!("{word}1"));
            words.extend((chance > 0).then(|| format!("{word}0")));
        }
        let mut code: BTreeMap<String, (u64, String)> = ('a'..).map(String::from).zip(weights.into_iter().zip(words)).collect();
        let mut promised = None;
        loop {
            let table: String = code.iter().map(|(symbol, (weight, word))| format!("{symbol},{weight},{word}\n")).collect();
            let json = json_of(&format!("symbol,weight,code\n{table}"), true).unwrap();
            let cost: u64 = code.values().map(|(weight, word)| weight * word.len() as u64).sum();
            prop_assert_eq!(promised.unwrap_or(cost), cost);
            if json["optimal"] == true {
                let mut left: Vec<_> = code.values().map(|(weight, _)| *weight).collect();
                let merges = std::iter::from_fn(|| {
                    left.sort_by(|one, other| other.cmp(one));
                    let merged = left.pop()? + left.pop()?;
                    left.push(merged);
                    Some(merged)
                });
                prop_assert_eq!(merges.sum::<u64>(), cost, "{}", table);
                break;
            }
            promised = json["improvement"]["cost"].as_u64();
            prop_assert!(promised.unwrap() < cost);
            for (symbol, row) in rows(&json["improvement"]["changes"]) {
                code.get_mut(&symbol).unwrap().1 = row["code"].as_str().unwrap().to_owned();
            }
        }
    }
}
