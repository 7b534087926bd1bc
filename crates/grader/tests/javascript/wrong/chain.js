function successive_merge(set) {
  if (is_null(tail(set))) return head(set);
  const merged = make_code_tree(head(set), head(tail(set)));
  return successive_merge(pair(merged, tail(tail(set))));
}
