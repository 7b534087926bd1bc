"use strict";
// You may use these given functions. The edition's others, such as is_pair,
// filter and math_max, need no import.
const {
  pair, head, tail, is_null, list, length, list_ref, append, member, error,
  accumulate, map, reverse, display,
  make_leaf, is_leaf, symbol_leaf, weight_leaf,
  make_code_tree, left_branch, right_branch, symbols, weight,
  choose_branch, decode, adjoin_set, make_leaf_set,
  sample_tree, sample_message, shape, show, not_written_yet,
} = require("./given.js");

// ANSWER
// The set is in order of weight, so its first two trees are the lightest.
// Their merge goes back in by adjoin_set, which keeps that order.
/** @param {any} set @returns {any} */
function successive_merge(set) {
  if (is_null(set)) return error(set, "An empty set has no tree:");
  const rest = tail(set);
  if (is_null(rest)) return head(set);
  const merged = make_code_tree(head(set), head(rest));
  return successive_merge(adjoin_set(merged, tail(rest)));
}
// END

/**
 * Given: returns the Huffman tree for a list of pairs such as list("A", 4).
 * @param {any} pairs @returns {any}
 */
function generate_huffman_tree(pairs) {
  const leaves = make_leaf_set(pairs);
  return successive_merge(leaves);
}

module.exports = { successive_merge, generate_huffman_tree };

if (require.main === module) {
  const pairs = list(list("A", 4), list("B", 2), list("C", 1), list("D", 1));
  show("2.69: the tree for A 4, B 2, C 1 and D 1 is", () =>
    shape(generate_huffman_tree(pairs)));
}
