function successive_merge(set) {
  const trees = [];
  for (let rest = set; rest !== null; rest = rest[1]) trees.push(rest[0]);
  while (trees.length > 1) {
    trees.sort((a, b) => weight(a) - weight(b));
    trees.push(make_code_tree(trees.shift(), trees.shift()));
  }
  return trees[0];
}
