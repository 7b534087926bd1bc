;;; The procedures and samples that the book gives its reader, for files that leave them out. A
;;; learner's definition of the same name replaces the one here. Nothing that the reader has to
;;; write is in this file.

(define (make-leaf symbol frequency) `(leaf ,symbol ,frequency))
(define (leaf? node) (eq? 'leaf (car node)))
(define symbol-leaf cadr)
(define weight-leaf caddr)

(define (make-code-tree zero one)
  `(,zero ,one (,@(symbols zero) ,@(symbols one)) ,(+ (weight zero) (weight one))))
(define left-branch car)
(define right-branch cadr)

(define (symbols node) (if (leaf? node) (cons (symbol-leaf node) '()) (caddr node)))
(define (weight node) (if (leaf? node) (weight-leaf node) (cadddr node)))

(define (choose-branch bit node)
  (case bit
    ((0) (left-branch node))
    ((1) (right-branch node))
    (else (error "choose-branch wants 0 or 1, not" bit))))

;; Inserts `node` into a list of nodes that is ordered by weight, after any nodes of equal weight.
;; Grading spends most of its time here, so the loop is a top-level procedure, which interpreters
;; run faster than a nested one.
(define (adjoin-set node nodes)
  (if (null? nodes) (cons node '()) (%adjoin-behind (weight node) node nodes)))
;; Inserts `node` before the first of the `nodes` whose weight is greater than `limit`.
(define (%adjoin-behind limit node nodes)
  (if (or (null? nodes) (> (weight (car nodes)) limit))
      (cons node nodes)
      (cons (car nodes) (%adjoin-behind limit node (cdr nodes)))))

(define (make-leaf-set pairs)
  (do ((waiting (reverse pairs) (cdr waiting))
       (nodes '() (adjoin-set (make-leaf (caar waiting) (cadar waiting)) nodes)))
      ((null? waiting) nodes)))

(define (decode bits tree)
  (let walk ((bits bits) (here tree) (found '()))
    (if (null? bits)
        (reverse found)
        (let ((below (choose-branch (car bits) here)))
          (if (leaf? below)
              (walk (cdr bits) tree (cons (symbol-leaf below) found))
              (walk (cdr bits) below found))))))

(define (encode message tree)
  (flatmap (lambda (symbol) (encode-symbol symbol tree)) message))

(define (generate-huffman-tree pairs)
  (let ((nodes (make-leaf-set pairs)))
    (successive-merge nodes)))

(define sample-message '(0 1 1 0 0 1 0 1 0 1 1 1 0))
(define sample-tree
  (let* ((rarest (make-code-tree (make-leaf 'D 1) (make-leaf 'C 1)))
         (rare (make-code-tree (make-leaf 'B 2) rarest)))
    (make-code-tree (make-leaf 'A 4) rare)))

;;; General procedures, most of them from earlier sections of the book.

(define (element-of-set? wanted items) (and (member wanted items) #t))

(define (accumulate combine start items)
  (do ((waiting (reverse items) (cdr waiting))
       (result start (combine (car waiting) result)))
      ((null? waiting) result)))

(define (flatmap expand items) (accumulate append '() (map expand items)))

(define (assert holds . remarks)
  (if holds #t (error "assertion failed" remarks)))
