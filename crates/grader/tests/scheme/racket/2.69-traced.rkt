#lang racket
(require racket/trace)
(trace-define (successive-merge set)
  (trace-let loop ([set set])
    (if (empty? (rest set)) (first set) (loop (place (make-code-tree (first set) (second set)) (drop set 2))))))
(define (place tree set)
  (if (and (pair? set) (< (weight (first set)) (weight tree)))
      (cons (first set) (place tree (rest set)))
      (cons tree set)))
