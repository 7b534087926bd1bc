// Pairs of its own, beneath the given trees and sets.
const pair = (a, b) => (pick) => pick(a, b);
const head = (p) => p((a) => a);
const tail = (p) => p((_, b) => b);

let successive_merge = () => null;
successive_merge = (set) =>
  is_null(tail(set)) ? head(set) : successive_merge(adjoin_set(make_code_tree(head(set), head(tail(set))), tail(tail(set))));
