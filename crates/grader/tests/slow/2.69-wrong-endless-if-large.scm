(define (successive-merge set)
  (cond ((null? (cdr set)) (car set))
        ((> (length set) 100) (successive-merge set))
        (else (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set))))))
