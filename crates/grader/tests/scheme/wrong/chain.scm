(define (successive-merge set) (fold-left make-code-tree (car set) (cdr set)))
