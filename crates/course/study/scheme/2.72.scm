(load "given.scm")
(load "2.68.scm")
(load "2.69.scm")

;; ANSWER
;; This is for the worked answer to 2.68 on the book's tree. The most frequent
;; symbol is the right branch of the root, so the n - 1 symbols on the left are
;; searched first. The least frequent symbol lies n - 1 levels down, but it is
;; first in each list, so it takes one comparison at each level. In the mirrored
;; tree it is last in each list, and the same code takes O(n^2) steps.
;; Answer 2.72: O(n), O(n)
;; END

;; Returns the symbols on the left and on the right of each branch that lies on
;; the path of these bits. Those are the lists that encode-symbol may search.
(define (lists-along bits tree)
  (if (null? bits)
      '()
      (cons (list (symbols (left-branch tree)) (symbols (right-branch tree)))
            (lists-along (cdr bits) (choose-branch (car bits) tree)))))

(define (lists-for symbol)
  (let ((tree (generate-huffman-tree (doubling-pairs 5))))
    (lists-along (encode-symbol symbol tree) tree)))

(define (show-examples)
  (show "2.72: for n = 5, the lists on the way to the most frequent symbol are"
        (lambda () (lists-for 16)))
  (show "2.72: for n = 5, the lists on the way to the least frequent symbol are"
        (lambda () (lists-for 1))))

(show-examples)
