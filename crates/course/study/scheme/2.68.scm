(load "given.scm")

;; ANSWER
;; Each branch adds one bit: 0 if the symbol is on its left, 1 if on its right.
(define (encode-symbol symbol tree)
  (define (holds? side) (memq symbol (symbols side)))
  (cond ((and (leaf? tree) (holds? tree)) '())
        ((leaf? tree) (error "This symbol is not in the tree:" symbol))
        ((holds? (left-branch tree))
         (cons 0 (encode-symbol symbol (left-branch tree))))
        ((holds? (right-branch tree))
         (cons 1 (encode-symbol symbol (right-branch tree))))
        (else (error "This symbol is not in the tree:" symbol))))
;; END

;; Given: returns the bits of a whole message, which is a list of symbols.
(define (encode message tree)
  (apply append (map (lambda (symbol) (encode-symbol symbol tree)) message)))

(define (show-examples)
  (show "2.68: decoding the sample message and encoding it again gives"
        (lambda () (encode (decode sample-message sample-tree) sample-tree))))

(show-examples)
