//! Answers to try the grader on. They are modules only so that they are formatted and linted:
//! `corpus.rs` hands each to the grader as a file.
#![allow(missing_docs)]

pub mod ex2_67 {
    pub mod right {
        pub mod by_prefix;
        pub mod like_the_book;
        pub mod recursive;
    }
    pub mod wrong {
        pub mod drops_last;
        pub mod first_only;
        pub mod no_restart;
        pub mod reversed;
        pub mod short_buffer;
        pub mod swapped;
        pub mod table_backwards;
    }
}

pub mod ex2_68 {
    pub mod right {
        pub mod backtracking;
        pub mod breadth_first;
        pub mod by_position;
        pub mod careless_at_a_leaf;
        pub mod chatty;
        pub mod hash_table;
        pub mod recursive;
        pub mod root_once;
        pub mod table_of_texts;
    }
    pub mod wrong {
        pub mod assumes_sorted;
        pub mod bit_at_leaf;
        pub mod empty_for_absent;
        pub mod falls_right;
        pub mod keeps_dead_ends;
        pub mod left_is_leaf;
        pub mod left_must_be_leaf;
        pub mod packed_in_u64;
        pub mod panics_for_absent;
        pub mod raises_while_backtracking;
        pub mod remembers_codes;
        pub mod reversed;
        pub mod sample_by_heart;
        pub mod short_search;
        pub mod swapped;
        pub mod trusts_weights;
    }
}

pub mod ex2_69 {
    pub mod right {
        pub mod capricious;
        pub mod cubic;
        pub mod heap;
        pub mod merged_first;
        pub mod mirrored;
        pub mod recursive;
        pub mod two_queues;
    }
    pub mod wrong {
        pub mod appends;
        pub mod chain;
        pub mod drops_three;
        pub mod drops_zeros;
        pub mod float_weights;
        pub mod heaviest_first;
        pub mod loses_ties;
        pub mod narrow_weights;
        pub mod needs_two;
        pub mod no_base_case;
        pub mod optimal_but_not_huffman;
        pub mod same_tree_twice;
        pub mod sample_by_heart;
        pub mod short_search;
        pub mod sorts_as_f32;
        pub mod sorts_as_f64;
        pub mod stale_index;
        pub mod stops_at_two;
        pub mod swaps_in_the_last;
    }
}

pub mod ex2_70 {
    pub mod right {
        pub mod by_depth;
        pub mod other_ties;
        pub mod word_by_word;
    }
    pub mod wrong {
        pub mod chain;
        pub mod constant;
        pub mod eight_bits;
        pub mod half_a_bit;
        pub mod letters;
        pub mod lines_once;
        pub mod minds_case;
        pub mod one_word_more;
        pub mod part_of_a_word;
        pub mod rounds_down;
        pub mod song_alphabet;
        pub mod spaces_only;
        pub mod tree_cost;
        pub mod unix_lines_only;
        pub mod unordered_set;
    }
}

pub mod ex2_71 {
    pub mod right {
        pub mod counts_merges;
        pub mod formulas;
        pub mod measures;
    }
    pub mod wrong {
        pub mod logarithm;
        pub mod n_bits;
        pub mod swapped;
        pub mod two_sketches;
    }
}

pub mod ex2_72 {
    pub mod right {
        pub mod on_the_books_tree;
        pub mod on_the_mirror;
        pub mod worst_case;
    }
    pub mod wrong {
        pub mod both_quadratic;
        pub mod levels_only;
        pub mod logarithm;
        pub mod swapped;
    }
}
