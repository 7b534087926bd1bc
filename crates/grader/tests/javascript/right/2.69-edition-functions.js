function successive_merge(set) {
  if (!is_pair(tail(set))) return head(set);
  const least = (trees) => accumulate((tree, n) => math_min(weight(tree), n), Infinity, trees);
  const lightest = (trees) => head(filter((tree) => equal(weight(tree), least(list(head(trees)))), list(head(trees))));
  return successive_merge(adjoin_set(make_code_tree(lightest(set), lightest(tail(set))), tail(tail(set))));
}
