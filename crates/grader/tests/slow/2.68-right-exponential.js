function encode_symbol(symbol, tree) {
  const path = (node) => {
    if (is_leaf(node)) return symbol_leaf(node) === symbol && [];
    if (path(left_branch(node))) return [0, ...path(left_branch(node))];
    return path(right_branch(node)) && [1, ...path(right_branch(node))];
  };
  return path(tree) || error(symbol, "no code for");
}
