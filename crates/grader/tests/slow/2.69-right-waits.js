function successive_merge(set) {
  // Every call takes 20 ms more than it needs.
  for (const start = Date.now(); Date.now() - start < 20; );
  if (is_null(tail(set))) return head(set);
  return successive_merge(adjoin_set(make_code_tree(head(set), head(tail(set))), tail(tail(set))));
}
