(define (successive-merge set)
  (define (join a b) (list a b (symbols a) (+ (weight a) (weight b))))
  (if (null? (cdr set)) (car set) (successive-merge (adjoin-set (join (car set) (cadr set)) (cddr set)))))
