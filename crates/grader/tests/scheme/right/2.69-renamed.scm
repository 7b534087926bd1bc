(define (generate-huffman-tree pairs) (boil-down (make-leaf-set pairs)))
(define (boil-down set)
  (if (= 1 (length set))
      (first set)
      (boil-down (adjoin-set (apply make-code-tree (list-head set 2)) (cddr set)))))
;; A helper may be defined below its use, and hide a built-in.
(define (first items) (list-ref items 0))
