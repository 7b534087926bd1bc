// Converts JavaScript names to the book's Scheme names.

/** @type {Map<string, string>} Scheme's names for the pair functions, each with the JavaScript edition's name. */
const SYNONYMS = new Map([
  ["cons", "pair"],
  ["car", "head"],
  ["cdr", "tail"],
]);

/**
 * `is_leaf` and `isLeaf` become `leaf?`, and `getLeftBranch` becomes `left-branch`.
 * @param {string} spelling
 */
function toBookName(spelling) {
  // A capitalised name is kept, so that a class called `Pair` is not mistaken for the function `pair`.
  if (/^[A-Z]/.test(spelling)) return spelling;
  const words = spelling
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();
  const name = words.replace(/^get-/, "").replace(/^is-(.+)/, "$1?");
  return SYNONYMS.get(name) ?? name;
}

/**
 * Whether an imported path names a file, rather than a package.
 * @param {string} path
 */
const isLocalPath = (path) => /^(\.|\/|[A-Za-z]:)/.test(path);

module.exports = { toBookName, isLocalPath };
