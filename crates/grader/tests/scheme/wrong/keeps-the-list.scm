(define (successive-merge set)
  (if (pair? (cdr set))
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))
      set))
