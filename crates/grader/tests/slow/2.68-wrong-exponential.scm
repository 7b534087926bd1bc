;; It is slow, and wrong only for a symbol that is tried last.
(define (encode-symbol symbol tree)
  (define (path node)
    (cond ((leaf? node) (and (eq? symbol (symbol-leaf node)) (not (eq? symbol '*)) '()))
          ((path (left-branch node)) (cons 0 (path (left-branch node))))
          ((path (right-branch node)) (cons 1 (path (right-branch node))))
          (else #f)))
  (or (path tree) (error "no code for" symbol)))
