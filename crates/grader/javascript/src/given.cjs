// Loads the study folder's given.js, for any answer to use.
//
// Functions are kept in tables, by their Scheme names. For each name, the table `own` has the learner's
// function, or else the given one.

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

const GIVEN_FILE = readFileSync("given.js", "utf8");
// Function declarations are hoisted, so these lines can replace them before the file's text.
const CALL_OWN = REPLACEABLE.map((name) => `${name} = (...values) => __own["${toBookName(name)}"](...values);`);
const CALL_HOOKS = `
  const __error = error;
  error = (...values) => { try { __error(...values); } catch (thrown) { throw __hooks.deliberate(thrown); } };
  is_same = (one, other) => __hooks.compared(one) === other;`;

/** @param {Hooks} [hooks] @param {Functions} [own] */
function runGivenFile(hooks, own) {
  // Each combination of `hooks` and `own` gets its own text, because V8 optimises shared code less well.
  // The table holds `__originals`, since the replacements would call themselves through `own`.
  const body = `"use strict";
    const __originals = { ${REPLACEABLE}, as_text };
    ${own ? CALL_OWN.join("") : ""}
    ${hooks ? CALL_HOOKS : ""}
    ${GIVEN_FILE}
    return { ...module.exports, ...__originals, to_array };`;
  return new Function("module", "require", "globalThis", "__own", "__hooks", body)({}, require, {}, own, hooks);
}

/**
 * A new table of the given functions and data. With `own`, they call the learner's functions.
 * @param {Hooks} [hooks] @param {Functions} [own]
 * @returns {Functions}
 */
function loadGiven(hooks, own) {
  const exported = Object.entries(runGivenFile(hooks, own));
  const given = Object.fromEntries(exported.map(([spelling, value]) => [toBookName(spelling), value]));
  for (const name of ["display", "display-list"]) {
    const print = given[name];
    // Formatting a large value takes longer than the answer's own work.
    given[name] = (/** @type {unknown[]} */ ...values) => (printing.isQuiet ? values[0] : print(...values));
  }
  // given.js lacks these two, which are in the starters of their exercises.
  given.encode = (/** @type {unknown} */ message, /** @type {unknown} */ tree) =>
    given.flatmap((/** @type {unknown} */ symbol) => own?.["encode-symbol"](symbol, tree), message);
  given["generate-huffman-tree"] = (/** @type {unknown} */ pairs) =>
    own?.["successive-merge"](own["make-leaf-set"](pairs));
  return given;
}

/** @type {(value: unknown) => string} Writes a value as `display_list` does. */
const formatValue = loadGiven()["as-text"];

module.exports = { loadGiven, formatValue, TREE_FUNCTIONS };
