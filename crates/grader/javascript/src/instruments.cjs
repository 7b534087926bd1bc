// Noticing what an answer does: its comparisons of symbols, and how it reads a list.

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

module.exports = { Counter, watchedList };
