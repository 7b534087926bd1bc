// Loads the study folder's given.js, for any answer to use.
//
// Functions are kept in tables, by their Scheme names. The table `own` has the learner's, or else the given one.

const { readFileSync } = require("node:fs");
const { toBookName } = require("./names.cjs");
const { printing } = require("./wire.cjs");

/**
 * @typedef {Record<string, any>} Functions A table of functions, whose keys are the book's Scheme names.
 * @typedef {{ deliberate: (thrown: unknown) => unknown, compared: <T>(value: T) => T, tracer: object }} Hooks
 *   The callbacks through which the grader observes the learner's code. `deliberate` records that a value is thrown
 *   on purpose, `compared` counts a comparison, and `tracer` receives the steps of a trace.
 */

const TREE_SPELLINGS = `make_leaf is_leaf symbol_leaf weight_leaf make_code_tree left_branch right_branch symbols weight
  choose_branch adjoin_set make_leaf_set decode`.split(/\s+/);
const TREE_FUNCTIONS = [...TREE_SPELLINGS.map(toBookName), "encode", "generate-huffman-tree"];
/** The functions that a learner may replace, so that the other given functions work on their lists and trees. */
const REPLACEABLE = ["pair", "head", "tail", "is_null", "list", ...TREE_SPELLINGS];

// Function declarations are hoisted, so the lines before the file's text can already replace them.
const runGivenFile = new Function(
  ...["module", "require", "globalThis", "__own", "__hooks"],
  `"use strict";
  const __originals = { ${REPLACEABLE}, as_text };
  if (__own) {
    ${REPLACEABLE.map((name) => `${name} = (...values) => __own["${toBookName(name)}"](...values);`).join("")}
  }
  if (__hooks) {
    const __error = error;
    error = (...values) => { try { __error(...values); } catch (thrown) { throw __hooks.deliberate(thrown); } };
    is_same = (one, other) => __hooks.compared(one) === other;
  }
  ${readFileSync("given.js", "utf8")}
  return { ...module.exports, ...__originals, to_array };`,
);

/**
 * A new table of the given functions and data. With `own`, they call the learner's functions.
 * @param {Hooks} [hooks] @param {Functions} [own]
 * @returns {Functions}
 */
function loadGiven(hooks, own) {
  const exported = Object.entries(runGivenFile({}, require, {}, own, hooks));
  const given = Object.fromEntries(exported.map(([spelling, value]) => [toBookName(spelling), value]));
  for (const name of ["display", "display-list"]) {
    const print = given[name];
    // Formatting a large value takes longer than the answer's own work.
    given[name] = (/** @type {unknown[]} */ ...values) => (printing.isQuiet ? values[0] : print(...values));
  }
  // A study folder has these two in the files of their exercises.
  given.encode = (/** @type {unknown} */ message, /** @type {unknown} */ tree) =>
    given.flatmap((/** @type {unknown} */ symbol) => own?.["encode-symbol"](symbol, tree), message);
  given["generate-huffman-tree"] = (/** @type {unknown} */ pairs) =>
    own?.["successive-merge"](own["make-leaf-set"](pairs));
  return given;
}

/** @type {(value: unknown) => string} Writes a value as `display_list` does. */
const formatValue = loadGiven()["as-text"];

module.exports = { loadGiven, formatValue, TREE_FUNCTIONS };
