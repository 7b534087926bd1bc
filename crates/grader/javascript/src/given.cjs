// The functions that the JavaScript edition of the book gives its reader: the list functions, and the functions of
// section 2.3.4. Nothing that the reader has to write is here.
//
// These functions call each other through the table `own`. For each of the book's names, that table holds the learner's
// function if the learner has defined one, and otherwise the function from this file.

const { inspect } = require("node:util");
const { printing } = require("./wire.cjs");

/**
 * @typedef {Record<string, any>} Functions A table of functions, whose keys are the book's Scheme names.
 * @typedef {{ deliberate: (thrown: unknown) => unknown, compared: <T>(value: T) => T, tracer: object }} Hooks
 *   The callbacks through which the grader observes the learner's code. `deliberate` records that a value is thrown
 *   on purpose, `compared` counts a comparison, and `tracer` receives the steps of a trace.
 */

/** @param {unknown} value */
const isPair = (value) => Array.isArray(value) && value.length === 2;

/**
 * Formats a value as text, in the style of the book's `display_list`, such as `list("A", 4)`.
 * @param {any} value
 * @returns {string}
 */
function formatValue(value, depth = 0) {
  const items = [];
  let rest = value;
  for (; isPair(rest) && depth < 20 && items.length < 200; rest = rest[1]) items.push(rest[0]);
  if (items.length > 0 && rest === null) {
    return `list(${items.map((item) => formatValue(item, depth + 1)).join(", ")})`;
  }
  if (typeof value === "string") return JSON.stringify(value);
  return value instanceof Error ? String(value) : inspect(value, { breakLength: Infinity, depth: 4 });
}

/**
 * Returns the items of a linked list as an array, using the list functions in `own`. Throws if the list has more than a
 * million items, because it is then taken to be circular.
 * @param {Functions} own @param {any} list
 * @returns {any[]}
 */
function itemsOf(own, list) {
  const items = [];
  for (let rest = list; !own["null?"](rest); rest = own.tail(rest)) {
    if (items.push(own.head(rest)) > 1e6) throw new RangeError("a list has over a million items, so it may be circular");
  }
  return items;
}

/**
 * Builds the table of the book's general functions, such as `pair`, `map`, `display` and `error`. They build and read
 * lists through the functions in `own`, so they also work on a learner's representation of lists.
 * @param {Functions} own @param {Hooks} hooks
 * @returns {Functions}
 */
function listFunctions(own, { deliberate, compared }) {
  /** @param {any} list */
  const items = (list) => itemsOf(own, list);
  /**
   * Returns a linked list of the `values` followed by the list `end`.
   * @param {any[]} values @param {any} end
   */
  const onto = (values, end) => {
    let list = end;
    for (let index = values.length - 1; index >= 0; index--) list = own.pair(values[index], list);
    return list;
  };
  /** @param {any[]} values */
  const listOf = (values) => own.list(...values);
  /**
   * Returns `value` if it is a pair, and otherwise throws an error that names the function `name`.
   * @param {string} name @param {any} value
   */
  const checked = (name, value) => {
    if (!isPair(value)) throw new Error(`${name} expects a pair, but got ${formatValue(value)}`);
    return value;
  };
  /** @type {(a: any, b: any) => boolean} */
  const equal = (a, b) => (isPair(a) && isPair(b) ? equal(a[0], b[0]) && equal(a[1], b[1]) : compared(a) === b);
  /** @param {any} wanted @param {any} list */
  const member = (wanted, list) => {
    let rest = list;
    while (!own["null?"](rest) && compared(wanted) !== own.head(rest)) rest = own.tail(rest);
    return rest;
  };
  /** @param {any} value @param {string} [label] */
  const display = (value, label) => {
    if (!printing.isQuiet) console.log(...(label === undefined ? [] : [label]), formatValue(value));
    return value;
  };

  /** @type {Record<string, (...values: any[]) => any>} */
  const functions = {
    pair: (first, rest) => [first, rest],
    head: (pair) => checked("head", pair)[0],
    tail: (pair) => checked("tail", pair)[1],
    "set-head": (pair, value) => void (checked("set_head", pair)[0] = value),
    "set-tail": (pair, value) => void (checked("set_tail", pair)[1] = value),
    "pair?": isPair,
    "null?": (value) => value === null,
    "list?": (value) => (isPair(value) ? functions["list?"](value[1]) : value === null),
    list: (...values) => onto(values, null),
    length: (list) => items(list).length,
    "list-ref": (list, index) => (index === 0 ? own.head(list) : functions["list-ref"](own.tail(list), index - 1)),
    append: (front, back) => onto(items(front), back),
    reverse: (list) => listOf(items(list).reverse()),
    map: (change, list) => listOf(items(list).map((item) => change(item))),
    filter: (isKept, list) => listOf(items(list).filter((item) => isKept(item))),
    "for-each": (act, list) => items(list).forEach((item) => act(item)) ?? true,
    accumulate: (combine, start, list) => items(list).reduceRight((rest, item) => combine(item, rest), start),
    flatmap: (expand, list) => listOf(items(list).flatMap((item) => items(expand(item)))),
    "build-list": (make, count) => listOf(Array.from({ length: count }, (_, index) => make(index))),
    "enum-list": (first, last) => functions["build-list"]((/** @type {number} */ k) => first + k, last - first + 1),
    remove: (wanted, list) => listOf(items(list).filter((_, index, all) => index !== all.indexOf(wanted))),
    "remove-all": (wanted, list) => listOf(items(list).filter((item) => item !== wanted)),
    member,
    "element-of-set?": (wanted, list) => !own["null?"](member(wanted, list)),
    equal,
    display,
    "display-list": display,
    "draw-data": (value) => value,
    stringify: (value) => formatValue(value),
    "list-to-string": (value) => formatValue(value),
    "array?": Array.isArray,
    "array-length": (array) => array.length,
    error: (value, label) => {
      throw deliberate(new Error([label, formatValue(value)].join(" ").trim()));
    },
  };
  for (const type of ["string", "number", "boolean", "function", "undefined"]) {
    functions[`${type}?`] = (value) => typeof value === type;
  }
  for (const name of Object.getOwnPropertyNames(Math)) {
    functions[`math-${name.toLowerCase()}`] = Reflect.get(Math, name);
  }
  return functions;
}

/**
 * Builds the table of the functions that section 2.3.4 gives its reader, such as `make_leaf` and `decode`.
 * @param {Functions} own
 * @param {Functions} lists The grader's list functions, which are used even if the learner has redefined them.
 * @returns {Record<string, (...values: any[]) => any>}
 */
function treeFunctions(own, lists) {
  /** @type {(node: any) => any} */
  const second = (node) => own.head(own.tail(node));
  /** @type {(node: any) => any} */
  const third = (node) => own.head(own.tail(own.tail(node)));
  return {
    "make-leaf": (symbol, frequency) => own.list("leaf", symbol, frequency),
    "leaf?": (node) => own.head(node) === "leaf",
    "symbol-leaf": second,
    "weight-leaf": third,
    "make-code-tree": (zero, one) => {
      const symbols = lists.append(own.symbols(zero), own.symbols(one));
      return own.list("code_tree", zero, one, symbols, own.weight(zero) + own.weight(one));
    },
    "left-branch": second,
    "right-branch": third,
    symbols: (node) => (own["leaf?"](node) ? own.list(own["symbol-leaf"](node)) : third(own.tail(node))),
    weight: (node) => (own["leaf?"](node) ? own["weight-leaf"](node) : third(own.tail(own.tail(node)))),
    "choose-branch": (bit, node) => {
      if (bit !== 0 && bit !== 1) lists.error(bit, "choose_branch wants 0 or 1, not");
      return own[bit === 0 ? "left-branch" : "right-branch"](node);
    },
    "adjoin-set": (node, nodes) => {
      if (own["null?"](nodes)) return own.pair(node, nodes);
      const limit = own.weight(node);
      /** @type {(rest: any) => any} */
      const among = (rest) =>
        own["null?"](rest) || own.weight(own.head(rest)) > limit
          ? own.pair(node, rest)
          : own.pair(own.head(rest), among(own.tail(rest)));
      return among(nodes);
    },
    "make-leaf-set": (pairs) => {
      const leaves = itemsOf(own, pairs).map((pair) => own["make-leaf"](own.head(pair), second(pair)));
      return leaves.reduceRight((nodes, leaf) => own["adjoin-set"](leaf, nodes), own.list());
    },
    decode: (bits, tree) => {
      const message = [];
      let here = tree;
      for (const bit of itemsOf(own, bits)) {
        here = own["choose-branch"](bit, here);
        if (own["leaf?"](here)) {
          message.push(own["symbol-leaf"](here));
          here = tree;
        }
      }
      return own.list(...message);
    },
    encode: (message, tree) =>
      lists.flatmap((/** @type {any} */ symbol) => own["encode-symbol"](symbol, tree), message),
    "generate-huffman-tree": (pairs) => own["successive-merge"](own["make-leaf-set"](pairs)),
  };
}

/**
 * Returns functions that build the sample message and the sample tree of exercise 2.67. The samples are built on
 * demand, so that they use the learner's lists and constructors once those are defined.
 * @param {Functions} own
 * @returns {Record<string, () => unknown>}
 */
function sampleBuilders(own) {
  const [leaf, join] = ["make-leaf", "make-code-tree"].map((name) => own[name]);
  return {
    "sample-message": () => own.list(0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 0),
    "sample-tree": () => join(leaf("A", 4), join(leaf("B", 2), join(leaf("D", 1), leaf("C", 1)))),
  };
}

module.exports = { itemsOf, listFunctions, sampleBuilders, treeFunctions, formatValue };
