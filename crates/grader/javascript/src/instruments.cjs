// Noticing what an answer does: its calls of the given functions, its comparisons of symbols, and
// how it reads a list.

const { written } = require("./given.cjs");

const GIVEN = [
  "left-branch",
  "right-branch",
  "choose-branch",
  "symbol-leaf",
  "symbols",
  "make-code-tree",
  "adjoin-set",
  "make-leaf-set",
];
/** These would crowd out the rest, unless they get something that is not a tree. */
const QUIET = ["leaf?", "weight", "weight-leaf"];

class Tracer {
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
   * @param {string} answer The book's form of its name. @param {(...words: unknown[]) => void} send
   */
  start(program, trees, answer, send) {
    /** @param {unknown} value */
    const describe = (value) =>
      this.seeing(false, () => {
        const words = trees.toWords(value);
        if (words) return ["tree", ...words];
        const set = trees.listed(value, (node) => trees.toWords(node));
        return set?.length ? ["set", ...set.flatMap((node) => trees.toWords(node))] : ["other", written(value)];
      });
    program.wrap([answer, ...GIVEN, ...QUIET], (name, spelling, original) => (/** @type {any[]} */ ...values) => {
      const isReported = this.isSeen && !(QUIET.includes(name) && describe(values[0])[0] === "tree");
      if (isReported) {
        send("call", name === answer ? "answer" : name, spelling, program.locationIn(new Error().stack));
        values.forEach((value) => send("argument", ...describe(value)));
      }
      if (name === answer) return original(...values);
      const result = this.seeing(false, () => original(...values));
      if (isReported) send("result", ...describe(result));
      return result;
    });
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

/**
 * Returns a stand-in for `list` that reports what the answer takes it for: "lists" when it is passed
 * to `tail`, and "arrays" when a method of arrays is looked up on it.
 * @param {any} list @param {import("./modules.cjs").Program} program @param {(kind: string) => void} report
 */
function watchedList(list, program, report) {
  const watched = new Proxy(Object(list), {
    get(target, key) {
      const isArrayMethod = typeof key === "string" && key !== "length" && key in [] && !(key in {});
      if (isArrayMethod) report("arrays");
      return target[key];
    },
  });
  for (const tail of new Set([program.own.tail, program.packaged.tail])) {
    program.replace(tail, (original) => (/** @type {unknown} */ pair) => {
      if (pair === watched) report("lists");
      return original(pair);
    });
  }
  return watched;
}

module.exports = { Counter, Tracer, watchedList };
