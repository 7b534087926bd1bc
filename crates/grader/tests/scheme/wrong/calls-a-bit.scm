(define (encode-symbol symbol tree)
  (cond ((leaf? tree) (if (eq? symbol (symbol-leaf tree)) '() (error "absent")))
        ((memq symbol (symbols (left-branch tree))) (cons 0 (encode-symbol symbol (left-branch tree))))
        (else (1 (encode-symbol symbol (right-branch tree))))))
