// Observes a running answer: counts its comparisons of symbols, and detects which kind of list it expects.

/** Counts the comparisons of symbols that an answer makes, for exercise 2.72. */
class ComparisonCounter {
  count = 0;
  /** @type {Set<unknown>} The words of the current tree. Only their comparisons count. */
  alphabet = new Set();
  /** Saved, because `countBuiltInSearches` replaces this method. */
  has = Set.prototype.has;

  /**
   * Counts one comparison if `value` is in `alphabet`.
   * @template T @param {T} value
   */
  countComparison = (value) => {
    if (this.has.call(this.alphabet, value)) this.count++;
    return value;
  };

  /** Makes built-in searches count: one for each item visited in an array, and one for a lookup in a Map or Set. */
  countBuiltInSearches() {
    const { countComparison } = this;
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
          for (let step = steps(this, values[0]); step > 0; step--) countComparison(values[0]);
          return original.apply(this, values);
        };
      }
    }
  }
}

/**
 * A proxy that reports "lists" when it is passed to `tail`, and "arrays" when an array method is looked up.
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
    program.replaceFunction(tail, (original) => (/** @type {unknown} */ pair) => {
      if (pair === watched) report("lists");
      return original(pair);
    });
  }
  return watched;
}

module.exports = { ComparisonCounter, watchedList };
