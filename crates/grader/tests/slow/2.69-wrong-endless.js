function successive_merge(set) {
  while (!is_null(tail(set))) adjoin_set(head(set), tail(set));
  return head(set);
}
