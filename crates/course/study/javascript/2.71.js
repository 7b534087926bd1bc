"use strict";
const { doubling_pairs, shape, show } = require("./given.js");
const { generate_huffman_tree } = require("./2.69.js");

// ANSWER
// Each weight is more than all the lighter ones together, so the tree is a
// chain. The heaviest leaf is in only the last merge, and the lightest leaf is
// in all n - 1 merges.
// Answer 2.71: 1, n - 1
// END

if (require.main === module) {
  for (const n of [5, 10]) {
    show(`2.71: the tree for n = ${n} is`, () =>
      shape(generate_huffman_tree(doubling_pairs(n))));
  }
}
