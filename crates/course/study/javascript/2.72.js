"use strict";
const {
  pair, head, tail, is_null, list, left_branch, right_branch, symbols,
  choose_branch, doubling_pairs, show,
} = require("./given.js");
const { encode_symbol } = require("./2.68.js");
const { generate_huffman_tree } = require("./2.69.js");

// ANSWER
// This is for the worked answer to 2.68 on the book's tree. The most frequent
// symbol is the right branch of the root, so the n - 1 symbols on the left are
// searched first. The least frequent symbol lies n - 1 levels down, but it is
// first in each list, so it takes one comparison at each level. In the mirrored
// tree it is last in each list, and the same code takes O(n^2) steps.
// Answer 2.72: O(n), O(n)
// END

/**
 * Returns the symbols on the left and on the right of each branch that lies on
 * the path of these bits. Those are the lists that encode_symbol may search.
 * @param {any} bits @param {any} tree @returns {any}
 */
function lists_along(bits, tree) {
  if (is_null(bits)) return null;
  const sides = list(symbols(left_branch(tree)), symbols(right_branch(tree)));
  return pair(sides, lists_along(tail(bits), choose_branch(head(bits), tree)));
}

/** @param {number} symbol @returns {any} */
function lists_for(symbol) {
  const tree = generate_huffman_tree(doubling_pairs(5));
  return lists_along(encode_symbol(symbol, tree), tree);
}

if (require.main === module) {
  show("2.72: for n = 5, the lists on the way to the most frequent symbol are",
    () => lists_for(16));
  show("2.72: for n = 5, the lists on the way to the least frequent symbol are",
    () => lists_for(1));
}
