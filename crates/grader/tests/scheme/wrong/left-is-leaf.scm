(define (encode-symbol symbol tree)
  (cond ((leaf? tree) (if (eq? symbol (symbol-leaf tree)) '() (error "absent")))
        ((eq? symbol (symbol-leaf (left-branch tree))) (list 0))
        (else (cons 1 (encode-symbol symbol (right-branch tree))))))
