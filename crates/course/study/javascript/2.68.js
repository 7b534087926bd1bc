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
// Each branch adds one bit: 0 if the symbol is on its left, 1 if on its right.
/** @param {any} symbol @param {any} tree @returns {any} */
function encode_symbol(symbol, tree) {
  /** @type {(side: any) => boolean} */
  const holds = (side) => !is_null(member(symbol, symbols(side)));
  if (is_leaf(tree)) {
    if (holds(tree)) return null;
  } else if (holds(left_branch(tree))) {
    return pair(0, encode_symbol(symbol, left_branch(tree)));
  } else if (holds(right_branch(tree))) {
    return pair(1, encode_symbol(symbol, right_branch(tree)));
  }
  return error(symbol, "This symbol is not in the tree:");
}
// END

/**
 * Given: returns the bits of a whole message, which is a list of symbols.
 * @param {any} message @param {any} tree @returns {any}
 */
function encode(message, tree) {
  if (is_null(message)) return null;
  const code = encode_symbol(head(message), tree);
  return append(code, encode(tail(message), tree));
}

module.exports = { encode_symbol, encode };

if (require.main === module) {
  show("2.68: decoding the sample message and encoding it again gives", () =>
    encode(decode(sample_message, sample_tree), sample_tree));
}
