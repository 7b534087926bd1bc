;; Its trees have only the selectors that merging needs.
(define (make-leaf symbol n) (cons n symbol))
(define (make-code-tree a b) (list (+ (weight a) (weight b)) a b))
(define (weight tree) (car tree))
(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))
