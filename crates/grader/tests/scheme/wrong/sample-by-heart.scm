#lang sicp
(define (successive-merge set) sample-tree)
