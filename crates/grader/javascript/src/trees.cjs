// Trees to and from words in postfix, always through the learner's own constructors and selectors.

const { itemsOf, written } = require("./given.cjs");

/** @typedef {import("./given.cjs").Functions} Functions */

const SELECTORS = ["leaf?", "symbol-leaf", "weight-leaf", "left-branch", "right-branch", "symbols", "weight"];

/** Selectors that accept any value can make a value that is no tree look endlessly deep. */
const DEEPEST_TREE = 1000;

class Trees {
  /** @param {import("./modules.cjs").Program} program @param {string[]} unusedSelectors */
  constructor(program, unusedSelectors) {
    this.own = program.own;
    /** @type {Functions} */
    this.select = Object.fromEntries(SELECTORS.map((name) => [name, this.own[name]]));
    /** @type {string[]} */
    this.replaced = [];
    // The last two follow from the others, so they are the first to go.
    for (const unused of [unusedSelectors.filter((name) => SELECTORS.slice(-2).includes(name)), unusedSelectors]) {
      if (unused.length === this.replaced.length || !this.disagreement()) continue;
      this.doWithout(program, unused);
      this.replaced = unused;
    }
  }

  /** The first constructor or selector that does not do what the book's does, and what it did. */
  disagreement() {
    const is = (/** @type {unknown} */ wanted) => (/** @type {unknown} */ value) => value === wanted;
    const reads = (/** @type {string} */ words) => (/** @type {unknown} */ value) =>
      this.toWords(value)?.join(" ") === words;
    const has = (/** @type {string} */ symbols) => (/** @type {unknown} */ value) =>
      isSameSet(this.listed(value, isDefined) ?? [...symbols], [...symbols]);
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
          if (!isRight(value)) return `${name} for ${what}, returned ${written(value)}`;
        }
      } catch (/** @type {any} */ error) {
        return `${name} for ${what}, crashed: ${error?.message ?? error}`;
      }
    }
    return undefined;
  }

  /**
   * Has the constructors note what each node is made of, and reads that in place of these selectors.
   * @param {import("./modules.cjs").Program} program @param {string[]} unused
   */
  doWithout(program, unused) {
    const parts = new WeakMap();
    for (const name of ["make-leaf", "make-code-tree"]) {
      program.replace(this.own[name], (original) => (/** @type {any[]} */ ...values) => {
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
   * `undefined` unless every branch has the symbols and the weight of its two sides.
   * @param {unknown} tree
   * @returns {string[] | undefined}
   */
  toWords(tree) {
    /** @type {string[]} */
    const words = [];
    return attempt(() => this.walk(tree, words, [])) === undefined ? undefined : words;
  }

  /**
   * Adds a node's words and symbols to those so far, and gives its weight.
   * @param {any} node @param {string[]} words @param {string[]} symbols
   * @returns {number}
   */
  walk(node, words, symbols, depth = 0) {
    check(depth <= DEEPEST_TREE);
    const { select } = this;
    if (select["leaf?"](node)) {
      const symbol = select["symbol-leaf"](node);
      const weight = select["weight-leaf"](node);
      check(typeof symbol === "string" && /^\S+$/.test(symbol) && symbols.push(symbol) < 1e5);
      check(Number.isInteger(weight) && weight >= 0 && weight < 2 ** 64);
      words.push(symbol, String(weight));
      return weight;
    }
    const first = symbols.length;
    const left = this.walk(select["left-branch"](node), words, symbols, depth + 1);
    const weight = left + this.walk(select["right-branch"](node), words, symbols, depth + 1);
    // A set that is not a list is not checked.
    const listed = this.listed(select.symbols?.(node), isDefined);
    check((select.weight?.(node) ?? weight) === weight && (!listed || isSameSet(listed, symbols.slice(first))));
    words.push("+");
    return weight;
  }

  /**
   * The items of one of the learner's lists or of an array, if they are all valid.
   * @param {unknown} value @param {(item: any) => unknown} isValid
   */
  listed(value, isValid) {
    if (value === undefined) return undefined;
    const items = attempt(() => itemsOf(this.own, value));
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
function check(holds) {
  if (!holds) throw new TypeError("not a tree");
}

/** @template T @param {() => T} work */
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

module.exports = { Trees };
