const encode = (message, tree) => {
  const encodeSymbol = (symbol, here) => {
    if (member(symbol, getSymbols(here)) === null) throw `no ${symbol}`;
    if (isLeaf(here)) return null;
    return member(symbol, getSymbols(getLeftBranch(here)))
      ? cons(0, encodeSymbol(symbol, getLeftBranch(here)))
      : cons(1, encodeSymbol(symbol, getRightBranch(here)));
  };
  return isNull(message) ? null : append(encodeSymbol(car(message), tree), encode(cdr(message), tree));
};
