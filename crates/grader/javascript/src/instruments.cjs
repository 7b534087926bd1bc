// Noticing what an answer does: its calls of the given functions, and its comparisons of symbols.

const { attempt } = require("./trees.cjs");

class Watcher {
  /** Only the answer's own calls are reported, not those within a given function. */
  isSeen = false;

  /**
   * @template T @param {boolean} isSeen @param {() => T} work
   * @returns {T}
   */
  seeing(isSeen, work) {
    const before = this.isSeen;
    this.isSeen = isSeen;
    try {
      return work();
    } finally {
      this.isSeen = before;
    }
  }

  /**
   * @param {import("./modules.cjs").Program} program @param {import("./trees.cjs").Trees} trees
   * @param {Function} entry @param {(...words: unknown[]) => void} send
   */
  start(program, trees, entry, send) {
    /** @param {string} call @param {() => unknown[] | undefined} nodes */
    const report = (call, nodes) => {
      if (!this.isSeen) return;
      const words = this.seeing(false, () => attempt(nodes)?.map((node) => trees.toWords(node)));
      if (words?.every(Boolean)) send("saw", call, ...words.flat());
    };
    /** @param {unknown} set */
    const reportSet = (set) => report("set", () => trees.listed(set, (node) => trees.toWords(node)));
    /** @param {string[]} names @param {(last: any) => void} before @param {(result: any) => void} after */
    const observe = (names, before, after) => {
      for (const old of new Set(names.map((name) => program.own[name]))) {
        program.replace(old, (original) => (/** @type {any[]} */ ...values) => {
          before(values.at(-1));
          const result = this.seeing(false, () => original(...values));
          after(result);
          return result;
        });
      }
    };
    const nothing = () => {};
    observe(
      ["left-branch", "right-branch", "choose-branch"],
      (node) => report("past-leaf", () => (trees.select["leaf?"](node) ? [node] : undefined)),
      (side) => report("side", () => [side]),
    );
    observe(["symbol-leaf"], (node) => report("symbol", () => [node]), nothing);
    observe(["symbols"], (node) => report("search", () => [node]), nothing);
    observe(["leaf?", "weight", "weight-leaf"], nothing, nothing);
    observe(["make-code-tree"], nothing, (tree) => report("merge", () => [tree]));
    observe(["adjoin-set", "make-leaf-set"], nothing, reportSet);
    for (const old of new Set([entry, program.own["successive-merge"] ?? entry])) {
      program.replace(old, (original) => (/** @type {any[]} */ ...values) => {
        if (values.length === 1) reportSet(values[0]);
        return original(...values);
      });
    }
  }
}

class Counter {
  count = 0;
  /** @type {Set<unknown>} */
  alphabet = new Set();
  has = Set.prototype.has;

  /** @template T @param {T} value */
  compared = (value) => {
    if (this.has.call(this.alphabet, value)) this.count++;
    return value;
  };

  /** A search of an array counts each step, and a lookup in a Map or a Set counts as one. */
  includeBuiltIns() {
    const { compared } = this;
    const { indexOf } = Array.prototype;
    /** @type {[any, string[], (holder: any, wanted: unknown) => number][]} */
    const searches = [
      [Array.prototype, ["includes", "indexOf"], (array, wanted) => indexOf.call(array, wanted) + 1 || array.length],
      [Map.prototype, ["get", "has", "set"], () => 1],
      [Set.prototype, ["has", "add"], () => 1],
    ];
    for (const [kind, names, steps] of searches) {
      for (const name of names) {
        const original = kind[name];
        kind[name] = function (/** @type {any[]} */ ...values) {
          for (let step = steps(this, values[0]); step > 0; step--) compared(values[0]);
          return original.apply(this, values);
        };
      }
    }
  }
}

module.exports = { Counter, Watcher };
