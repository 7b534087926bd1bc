// Observes a running answer: counts its comparisons of symbols, and detects which kind of list it expects.

/** Counts the comparisons of symbols that an answer makes, for exercise 2.72. */
class ComparisonCounter {
  count = 0;
  /** @type {Set<unknown>} The words of the current tree. Only a comparison of one of these words is counted. */
  alphabet = new Set();
  /** The original `Set.prototype.has`, which is saved because `countBuiltInSearches` replaces that method. */
  has = Set.prototype.has;

  /**
   * Counts one comparison if `value` is in `alphabet`, and returns `value` unchanged.
   * @template T @param {T} value
   */
  countComparison = (value) => {
    if (this.has.call(this.alphabet, value)) this.count++;
    return value;
  };

  /**
   * Replaces the built-in search methods with versions that count comparisons. A search of an array counts one for each
   * item that it visits, and a lookup in a Map or a Set counts as one.
   */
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
 * Returns a proxy for `list` that reports which kind of list the answer expects. It reports "lists" when it is passed
 * to `tail`, and "arrays" when an array method is looked up on it.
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
