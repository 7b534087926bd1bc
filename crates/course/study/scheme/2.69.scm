(load "given.scm")

;; ANSWER
;; The set is in order of weight, so its first two trees are the lightest.
;; Their merge goes back in by adjoin-set, which keeps that order.
(define (successive-merge set)
  (cond ((null? set) (error "An empty set has no tree."))
        ((null? (cdr set)) (car set))
        (else (let ((merged (make-code-tree (car set) (cadr set))))
                (successive-merge (adjoin-set merged (cddr set)))))))
;; END

;; Given: returns the Huffman tree for pairs such as ((A 4) (B 2)).
(define (generate-huffman-tree pairs)
  (let ((leaves (make-leaf-set pairs)))
    (successive-merge leaves)))

(define (show-examples)
  (show "2.69: the tree for ((A 4) (B 2) (C 1) (D 1)) is"
        (lambda () (shape (generate-huffman-tree '((A 4) (B 2) (C 1) (D 1)))))))

(show-examples)
