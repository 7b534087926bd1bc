;;; The experiments on an answer that passes, as review.rs in the judge crate describes. This file
;;; uses procedures from driver.scm.

;; The nodes that the answer has got to, or #f until they are first counted.
(define visits #f)

(define (count-visits work)
  (unless visits
    (replace! '(left-branch right-branch)
              (lambda (select) (lambda (node) (set! visits (+ visits 1)) (select node)))))
  (set! visits 1)
  (work)
  visits)

;; The constructors and selectors for trees that are stored as vectors. As with the book's lists,
;; it is no error to ask a leaf for a branch, or to ask whether a list is a leaf.
(define vector-trees
  (let* ((part (lambda (index)
                 (lambda (node)
                   ;; A deliberate error has no line. The fault is where this value was made.
                   (if (vector? node) (vector-ref node index) (call 'error "not a tree:" node)))))
         (weight (part 0))
         (symbols (part 1)))
    `((make-leaf . ,(lambda (symbol n) (vector n (list symbol) symbol #f #f)))
      (make-code-tree . ,(lambda (left right)
                           (vector (+ (weight left) (weight right))
                                   (append (symbols left) (symbols right))
                                   #f left right)))
      (leaf? . ,(lambda (node) (and (vector? node) (not (vector-ref node 3)))))
      (weight . ,weight) (weight-leaf . ,weight) (symbols . ,symbols)
      (symbol-leaf . ,(part 2)) (left-branch . ,(part 3)) (right-branch . ,(part 4)))))

;; The texts of the learner's definitions of values, which may hold on to the old selectors.
(define value-texts '())
;; Whether trees are stored as vectors: #t, #f if that would be no fair test, or `not-yet`.
(define has-vector-trees 'not-yet)

(define (use-vector-trees!)
  (when (eq? has-vector-trees 'not-yet)
    (set! has-vector-trees
          (or-false (lambda ()
                      (let ((tree (postfix->tree '(b 1 a 2 +))))
                        (and (pair? tree) (equal? (call 'symbols tree) '(b a)))))))
    (when has-vector-trees
      (define-all! vector-trees)
      (for-each (lambda (text) (or-false (lambda () (evaluate text))) (define-all! vector-trees))
                value-texts)
      (set! known-selectors #f)
      (set! marked #f)
      (set! marked-texts
            (filter (lambda (entry) (not (assq (string->symbol (car entry)) vector-trees)))
                    marked-texts))))
  has-vector-trees)

