"use strict";
const { decode, sample_message, sample_tree, show } = require("./given.js");

// ANSWER
// The bits split into the codes 0 110 0 10 10 111 0.
// Answer 2.67: A D A B B C A
// END

if (require.main === module) {
  show("2.67: the sample message decodes to", () =>
    decode(sample_message, sample_tree));
}
