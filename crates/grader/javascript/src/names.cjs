// From the names that people write in JavaScript to those that the book writes in Scheme.

/** @type {Map<string, string>} */
const SYNONYMS = new Map([
  ["cons", "pair"],
  ["car", "head"],
  ["cdr", "tail"],
]);

/**
 * `is_leaf` and `isLeaf` are `leaf?`, and `getLeftBranch` is `left-branch`.
 * @param {string} spelling
 */
function bookName(spelling) {
  // A class called Pair is not the function that makes one.
  if (/^[A-Z]/.test(spelling)) return spelling;
  const words = spelling
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();
  const name = words.replace(/^get-/, "").replace(/^is-(.+)/, "$1?");
  return SYNONYMS.get(name) ?? name;
}

/** @param {string} path */
const isLocal = (path) => /^(\.|\/|[A-Za-z]:)/.test(path);

module.exports = { bookName, isLocal };
