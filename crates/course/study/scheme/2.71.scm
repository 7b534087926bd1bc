(load "given.scm")
(load "2.69.scm")

;; ANSWER
;; Each weight is more than all the lighter ones together, so the tree is a
;; chain. The heaviest leaf is in only the last merge, and the lightest leaf is
;; in all n - 1 merges.
;; Answer 2.71: 1, n - 1
;; END

(define (doubling-shape n)
  (shape (generate-huffman-tree (doubling-pairs n))))

(define (show-examples)
  (show "2.71: the tree for n = 5 is" (lambda () (doubling-shape 5)))
  (show "2.71: the tree for n = 10 is" (lambda () (doubling-shape 10))))

(show-examples)
