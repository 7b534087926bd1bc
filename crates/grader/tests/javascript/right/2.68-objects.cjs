// Objects for trees, arrays for lists, and no selectors at all.
const makeLeaf = (symbol, weight) => ({ symbols: [symbol], weight });
const makeCodeTree = (left, right) => ({ left, right, symbols: [...left.symbols, ...right.symbols] });

exports.encodeSymbol = function (symbol, tree) {
  if (!tree.symbols.includes(symbol)) throw new TypeError("absent");
  if (!tree.left) return [];
  const bit = tree.left.symbols.includes(symbol) ? 0 : 1;
  return [bit, ...exports.encodeSymbol(symbol, bit ? tree.right : tree.left)];
};
exports.encode = (message, tree) => message.flatMap((symbol) => exports.encodeSymbol(symbol, tree));
