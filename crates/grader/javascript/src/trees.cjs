// Converts between trees and postfix words, such as `A 4 B 2 +`, where `+` joins two subtrees. It uses the learner's
// constructors and selectors, so any representation works.

const { formatValue } = require("./given.cjs");

/** @typedef {import("./given.cjs").Functions} Functions */

const SELECTORS = ["leaf?", "symbol-leaf", "weight-leaf", "left-branch", "right-branch", "symbols", "weight"];

/** Selectors that accept any value can make a value that is no tree look endlessly deep. */
const DEEPEST_TREE = 1000;

/** Builds and reads the learner's trees, and checks their constructors and selectors. */
class Trees {
  /** @param {import("./modules.cjs").Program} program @param {string[]} unusedSelectors */
  constructor(program, unusedSelectors) {
    this.own = program.own;
    /** @type {(list: unknown) => any[]} */
    this.toArray = program.given["to-array"];
    /** @type {Functions} The selectors with which trees are read, by the book's names. */
    this.select = Object.fromEntries(SELECTORS.map((name) => [name, this.own[name]]));
    /** @type {string[]} The unused selectors that were replaced, because trees were read wrongly. */
    this.replaced = [];
    // If trees are read wrongly, first do without `symbols` and `weight`, which follow from the other selectors, and
    // then without every unused selector.
    for (const unused of [unusedSelectors.filter((name) => SELECTORS.slice(-2).includes(name)), unusedSelectors]) {
      if (unused.length === this.replaced.length || !this.findDisagreementWithBook()) continue;
      this.replaceSelectors(program, unused);
      this.replaced = unused;
    }
  }

  /** Describes the first constructor or selector that differs from the book's on three small trees. */
  findDisagreementWithBook() {
    const is = (/** @type {unknown} */ wanted) => (/** @type {unknown} */ value) => value === wanted;
    const reads = (/** @type {string} */ words) => (/** @type {unknown} */ value) =>
      this.toWords(value)?.join(" ") === words;
    const has = (/** @type {string} */ symbols) => (/** @type {unknown} */ value) =>
      isSameSet(this.itemsIfValid(value, isDefined) ?? [...symbols], [...symbols]);
    const isFalse = (/** @type {unknown} */ value) => !value;
    /** @type {[string, string, string, (((value: unknown) => boolean) | null)[]][]} */
    const nodes = [
      ["the leaf A of weight 1", "make-leaf", "A 1", [Boolean, is("A"), is(1), null, null, has("A"), is(1)]],
      [
        "a branch of weight 3",
        "make-code-tree",
        "A 1 B 2 +",
        [isFalse, null, null, reads("A 1"), reads("B 2"), has("AB"), is(3)],
      ],
      [
        "a branch of weight 7",
        "make-code-tree",
        "A 1 B 2 + C 4 +",
        [isFalse, null, null, reads("A 1 B 2 +"), reads("C 4"), has("ABC"), is(7)],
      ],
    ];
    for (const [what, constructor, words, expectations] of nodes) {
      let name = constructor;
      try {
        const node = this.fromWords(words.split(" "));
        for (const [index, isRight] of expectations.entries()) {
          name = SELECTORS[index];
          if (!isRight || !this.select[name]) continue;
          const value = this.select[name](node);
          if (!isRight(value)) return `${name} for ${what}, returned ${formatValue(value)}`;
        }
      } catch (/** @type {any} */ error) {
        return `${name} for ${what}, crashed: ${error?.message ?? error}`;
      }
    }
    return undefined;
  }

  /**
   * Replaces `unused` with stand-ins that read what the constructors were given. `symbols` and `weight` get none, and
   * are no longer checked.
   * @param {import("./modules.cjs").Program} program @param {string[]} unused
   */
  replaceSelectors(program, unused) {
    const parts = new WeakMap();
    for (const name of ["make-leaf", "make-code-tree"]) {
      program.replaceFunction(this.own[name], (original) => (/** @type {any[]} */ ...values) => {
        const node = original(...values);
        parts.set(Object(node), values);
        return node;
      });
    }
    /** @type {Record<string, (node: any) => any>} */
    const standIns = {
      "leaf?": (node) => typeof parts.get(node)[0] === "string",
      "symbol-leaf": (node) => parts.get(node)[0],
      "weight-leaf": (node) => parts.get(node)[1],
      "left-branch": (node) => parts.get(node)[0],
      "right-branch": (node) => parts.get(node)[1],
    };
    unused.forEach((name) => (this.select[name] = standIns[name]));
  }

  /** @param {string[]} words */
  fromWords(words) {
    const stack = [];
    for (let index = 0; index < words.length; index++) {
      /** @type {any} */
      const node =
        words[index] === "+"
          ? this.own["make-code-tree"](...stack.splice(-2))
          : this.own["make-leaf"](words[index], Number(words[++index]));
      stack.push(node);
    }
    return stack[0];
  }

  /**
   * Returns `undefined` unless every branch has the symbols and the total weight of its subtrees.
   * @param {unknown} tree
   * @returns {string[] | undefined}
   */
  toWords(tree) {
    /** @type {string[]} */
    const words = [];
    return tryOrUndefined(() => this.appendWords(tree, words, [])) === undefined ? undefined : words;
  }

  /**
   * Appends to `words` and `symbols`, and returns the node's weight. Throws if the node is not well formed.
   * @param {any} node @param {string[]} words @param {string[]} symbols
   * @returns {number}
   */
  appendWords(node, words, symbols, depth = 0) {
    assertWellFormed(depth <= DEEPEST_TREE);
    const { select } = this;
    if (select["leaf?"](node)) {
      const symbol = select["symbol-leaf"](node);
      const weight = select["weight-leaf"](node);
      assertWellFormed(typeof symbol === "string" && /^\S+$/.test(symbol) && symbols.push(symbol) < 1e5);
      assertWellFormed(Number.isInteger(weight) && weight >= 0 && weight < 2 ** 64);
      words.push(symbol, String(weight));
      return weight;
    }
    const first = symbols.length;
    const left = this.appendWords(select["left-branch"](node), words, symbols, depth + 1);
    const weight = left + this.appendWords(select["right-branch"](node), words, symbols, depth + 1);
    // The symbols of a branch are checked only if they are stored in a list or an array.
    const listed = this.itemsIfValid(select.symbols?.(node), isDefined);
    assertWellFormed(
      (select.weight?.(node) ?? weight) === weight && (!listed || isSameSet(listed, symbols.slice(first))),
    );
    words.push("+");
    return weight;
  }

  /**
   * The items of a linked list or an array, if all are valid.
   * @param {unknown} value @param {(item: any) => unknown} isValid
   */
  itemsIfValid(value, isValid) {
    if (value === undefined) return undefined;
    const items = tryOrUndefined(() => this.toArray(value));
    if (items?.every(isValid)) return items;
    return Array.isArray(value) && value.every(isValid) ? value : undefined;
  }
}

/** @param {unknown[]} a @param {unknown[]} b */
function isSameSet(a, b) {
  if (a.length === b.length && a.every((item, index) => item === b[index])) return true;
  const both = new Set([...a, ...b]).size;
  return new Set(a).size === both && new Set(b).size === both;
}

/** @param {unknown} value */
const isDefined = (value) => value !== undefined;

/** @param {boolean} holds */
function assertWellFormed(holds) {
  if (!holds) throw new TypeError("not a tree");
}

/** @template T @param {() => T} work */
function tryOrUndefined(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

module.exports = { Trees };
