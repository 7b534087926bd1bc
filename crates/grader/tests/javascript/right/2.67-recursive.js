// Recurses several times for each bit, which Node's usual stack is too small for.
function decode(bits, tree) {
    const step = (rest, here) => arrive(tail(rest), choose_branch(head(rest), here));
    const arrive = (rest, here) => [here].map((node) => (is_leaf(node) ? emit(rest, node) : go(rest, node)))[0];
    const emit = (rest, leaf) => pair(symbol_leaf(leaf), go(rest, tree));
    const go = (rest, here) => (is_null(rest) ? null : [rest].map((more) => step(more, here))[0]);
    return go(bits, tree);
}
