(define (successive-merge set)
  (if (null? (rest set))
      (first set)
      (successive-merge (adjoin-set (make-code-tree (first set) (second set)) (rest (rest set))))))
