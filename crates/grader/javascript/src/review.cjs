// The experiments on an answer that passes, as review.rs in the judge crate describes.

/** @typedef {import("./given.cjs").Functions} Functions */

/** A tree that is an object and not a list. Reading it as a pair crashes on the line that does so. */
class Tree {
  /** @param {number} weight @param {unknown} symbols @param {object} parts */
  constructor(weight, symbols, parts) {
    Object.assign(this, { weight, symbols }, parts);
  }
}
for (const key of ["0", "1", "length"]) {
  Object.defineProperty(Tree.prototype, key, {
    get() {
      throw new TypeError("this tree is not an array");
    },
  });
}

/**
 * Constructors and selectors for `Tree`. As in the book, it is no error to ask a leaf for a branch, or whether a list
 * is a leaf.
 * @param {Functions} given
 * @returns {Record<string, (...values: any[]) => any>}
 */
function objectTrees(given) {
  // A deliberate error has no line. The fault is where this value was made.
  const part = (/** @type {string} */ name) => (/** @type {unknown} */ node) =>
    node instanceof Tree ? Reflect.get(node, name) : given.error(node, "not a tree:");
  const [weight, symbols] = [part("weight"), part("symbols")];
  return {
    "make-leaf": (symbol, n) => new Tree(n, given.list(symbol), { symbol }),
    "make-code-tree": (left, right) =>
      new Tree(weight(left) + weight(right), given.append(symbols(left), symbols(right)), { left, right }),
    "leaf?": (node) => node instanceof Tree && "symbol" in node,
    "symbol-leaf": part("symbol"),
    "weight-leaf": weight,
    "left-branch": part("left"),
    "right-branch": part("right"),
    symbols,
    weight,
  };
}

/**
 * Whether trees are the book's pairs, with symbols from left to right. Only then can objects replace them.
 * @param {import("./trees.cjs").Trees} trees
 */
function hasTreesLikeTheBook(trees) {
  try {
    const tree = trees.fromWords("B 1 A 2 +".split(" "));
    return Array.isArray(tree) && JSON.stringify(trees.own.symbols(tree)) === '["B",["A",null]]';
  } catch {
    return false;
  }
}

module.exports = { objectTrees, hasTreesLikeTheBook };
