"use strict";
const { length, rock_pairs, song, show } = require("./given.js");
const { encode } = require("./2.68.js");
const { generate_huffman_tree } = require("./2.69.js");

// ANSWER
// The song has 36 words. Eight words need 3 bits each in a fixed-length code.
// Answer 2.70: 84, 108
// END

const song_bits = () => encode(song, generate_huffman_tree(rock_pairs));

if (require.main === module) {
  show("2.70: the song's bits in the Huffman code are", song_bits);
  show("2.70: the number of those bits is", () => length(song_bits()));
  show("2.70: the number of words in the song is", () => length(song));
}
