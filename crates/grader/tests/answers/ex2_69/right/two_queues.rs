//! Keeps leaves and merged trees in queues of their own.

use std::collections::VecDeque;

use code_tree::*;

pub fn successive_merge<S: Symbol>(set: Vec<Tree<S>>) -> Option<Tree<S>> {
    let (mut leaves, mut merged) = (VecDeque::from(set), VecDeque::new());
    loop {
        let first = lightest(&mut leaves, &mut merged)?;
        match lightest(&mut leaves, &mut merged) {
            Some(second) => merged.push_back(make_code_tree(first, second)),
            None => return Some(first),
        }
    }
}

fn lightest<S>(a: &mut VecDeque<Tree<S>>, b: &mut VecDeque<Tree<S>>) -> Option<Tree<S>> {
    let queues = [a, b].into_iter().filter(|queue| !queue.is_empty());
    queues.min_by_key(|queue| weight(&queue[0]))?.pop_front()
}
