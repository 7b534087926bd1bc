use code_tree::*;

fn path<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Option<Vec<Bit>> {
    let Tree::Branch(branch) = tree else {
        return (symbols(tree)[0] == *symbol).then(Vec::new);
    };
    let leads_there = |bit: &Bit| path(symbol, choose_branch(*bit, branch)).is_some();
    let bit = [Bit::Zero, Bit::One].into_iter().find(leads_there)?;
    Some([vec![bit], path(symbol, choose_branch(bit, branch))?].concat())
}

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    path(symbol, tree).ok_or(UnknownSymbol)
}
