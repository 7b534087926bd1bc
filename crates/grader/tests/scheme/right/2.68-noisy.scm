#lang sicp
(#%require rackunit)
(define (encode-symbol symbol tree) (error "later"))
(display (encode '(Q) sample-tree))
(define message (encode '(Q) sample-tree))
(define side (let forever () (forever)))
(define (encode-symbol symbol tree)
  (define (on? side) (element-of-set? symbol (symbols side)))
  (cond [(leaf? tree) nil]
        [(on? (left-branch tree)) (cons 0 (encode-symbol symbol (left-branch tree)))]
        [(on? (right-branch tree)) (cons 1 (encode-symbol symbol (right-branch tree)))]
        [else (error "no such symbol" symbol)]))

1 ]=> (encode '(A) sample-tree)
> {0 1 #<void>} that's it
(check-equal? (encode '(A) sample-tree
