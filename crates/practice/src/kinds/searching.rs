//! 2.72: count the comparisons that it takes to encode one symbol.

use std::rc::Rc;

use anyhow::{Error, Result};
use code_tree::{Tree, leaves, left_branch, right_branch, symbol_leaf, symbols};
use judge::text::{code_tree, counted};

use super::{Given, Kind, codewords};
use crate::dice::Dice;
use crate::reply::{Reply, paragraphs};

struct Searching {
    tree: Tree<Rc<str>>,
    symbol: Rc<str>,
    searches_right: bool,
}

/// One search of a list.
struct Search<'a> {
    /// The bits that lead to the list's subtree.
    path: String,
    list: &'a [Rc<str>],
    comparisons: usize,
}

pub fn new(dice: &mut Dice, level: usize) -> Result<Box<dyn Kind>> {
    let tree = dice.tree(4 + level);
    let deep: Vec<_> = leaves(&tree).filter(|(_, depth)| *depth > 1).collect();
    let symbol = symbol_leaf(deep[dice.index(deep.len())].0).clone();
    let searches_right = level == 0 || dice.index(3) > 0;
    Ok(Box::new(Searching {
        tree,
        symbol,
        searches_right,
    }))
}

impl Kind for Searching {
    fn ask(&self) -> (String, Given) {
        let symbol = &self.symbol;
        let (search, otherwise) = if self.searches_right {
            (
                "left-then-right",
                "search the right list too, and then go right",
            )
        } else {
            ("left-only", "go right without searching the right list")
        };
        let text = format!(
            "How many comparisons does it take to encode {symbol} with this tree?\n\n{}\n\n\
             At each fork, search the list of the symbols on its left (0) side. If {symbol} is \
             there, go left. If not, {otherwise}. Stop when you reach a leaf, with no further \
             comparison.\n\n\
             A list has its symbols from top to bottom as drawn, and a leaf's list has one symbol. \
             A search compares {symbol} with each in turn, and stops at a match.",
            code_tree(&self.tree)
        );
        let (code, message) = (codewords(&self.tree), vec![symbol.to_string()]);
        (
            text,
            Given {
                code,
                message,
                search: Some(search),
                ..Given::default()
            },
        )
    }

    fn form(&self) -> &'static str {
        "Type one number, or a sum, as in: 20 + 30"
    }

    fn grade(&self, answer: &str) -> Result<Reply> {
        let stated = judge::read_number(answer).map_err(Error::msg)?;
        let searches = self.searches(self.searches_right);
        if stated == total(&searches) {
            return Ok(Reply::right(format!(
                "The searches take {}.",
                sum(&searches)
            )));
        }
        let whole_lists = searches.iter().map(|it| it.list.len() as u128).sum();
        let matches = if stated == total(&self.searches(!self.searches_right)) {
            if self.searches_right {
                " That is the count if no right list is searched, but this encoder searches them."
            } else {
                " That is the count if the right lists are searched too, but this encoder skips \
                 them."
            }
        } else if stated == whole_lists {
            " That is the count if each list is searched to its end, but a search stops at a match."
        } else {
            ""
        };
        // A total does not show which search was miscounted, so only the root's are worked out.
        let at_root = searches.iter().filter(|it| it.path.len() == 1).count();
        Ok(Reply::wrong(&[
            &format!(
                "It does not take {}.{matches}",
                counted(stated, "comparison")
            ),
            &code_tree(&self.tree),
            "These lists are searched. Count the rest as at the root, and add them all.",
            &self.rows(&searches, at_root),
        ]))
    }

    fn working(&self) -> String {
        let searches = self.searches(self.searches_right);
        let answer = format!("That is {} comparisons.", sum(&searches));
        paragraphs(&[&self.rows(&searches, usize::MAX), &answer])
    }
}

impl Searching {
    fn searches(&self, searches_right: bool) -> Vec<Search<'_>> {
        let (mut here, mut path, mut all) = (&self.tree, String::new(), Vec::new());
        while let Tree::Branch(branch) = here {
            for (bit, side) in [('0', left_branch(branch)), ('1', right_branch(branch))] {
                let list = symbols(side);
                let found = list.iter().position(|it| *it == self.symbol);
                if bit == '0' || searches_right {
                    let comparisons = found.map_or(list.len(), |index| index + 1);
                    all.push(Search {
                        path: format!("{path}{bit}"),
                        list,
                        comparisons,
                    });
                }
                if found.is_some() {
                    here = side;
                    path.push(bit);
                    break;
                }
            }
        }
        all
    }

    /// A table of the searches, with the counts of only the first `worked`.
    fn rows(&self, searches: &[Search], worked: usize) -> String {
        let row = |(index, search): (usize, &Search)| {
            let Search {
                path,
                list,
                comparisons,
            } = search;
            let count = match list.contains(&self.symbol) {
                _ if index >= worked => "?".to_owned(),
                true => format!("{comparisons}, and {} is found", self.symbol),
                false => format!("{comparisons}, and {} is not there", self.symbol),
            };
            format!("\n  {path:8}{:17}{count}", format!("({})", list.join(" ")))
        };
        let rows: String = searches.iter().enumerate().map(row).collect();
        format!("  {:8}{:17}comparisons{rows}", "path", "list")
    }
}

fn total(searches: &[Search]) -> u128 {
    searches.iter().map(|it| it.comparisons as u128).sum()
}

/// Writes `3 + 1 = 4`.
fn sum(searches: &[Search]) -> String {
    let terms: Vec<_> = searches
        .iter()
        .map(|it| it.comparisons.to_string())
        .collect();
    format!("{} = {}", terms.join(" + "), total(searches))
}
