class Tree {
  constructor(weight, ...parts) {
    Object.assign(this, { weight, parts });
  }
}
const makeLeaf = (symbol, weight) => new Tree(weight, symbol);
const makeCodeTree = (a, b) => new Tree(a.weight + b.weight, a, b);

export default function generateHuffmanTree(pairs) {
  const trees = pairs.map(([symbol, weight]) => makeLeaf(symbol, weight));
  while (trees.length > 1) {
    trees.sort((a, b) => b.weight - a.weight);
    trees.push(makeCodeTree(trees.pop(), trees.pop()));
  }
  return trees[0];
}
