;;; What the book gives its reader, for files that leave it out. A learner's own definitions
;;; replace these. No exercise's answer is here.

(define (make-leaf symbol frequency) `(leaf ,symbol ,frequency))
(define (leaf? node) (eq? 'leaf (car node)))
(define (symbol-leaf node) (list-ref node 1))
(define (weight-leaf node) (list-ref node 2))

(define (make-code-tree zero one)
  `(,zero ,one (,@(symbols zero) ,@(symbols one)) ,(+ (weight zero) (weight one))))
(define (left-branch node) (list-ref node 0))
(define (right-branch node) (list-ref node 1))

(define (symbols node) (if (leaf? node) (cons (symbol-leaf node) '()) (list-ref node 2)))
(define (weight node) (if (leaf? node) (weight-leaf node) (list-ref node 3)))

(define (choose-branch bit node)
  (case bit
    ((0) (left-branch node))
    ((1) (right-branch node))
    (else (error "choose-branch wants 0 or 1, not" bit))))

(define (adjoin-set node nodes)
  (let ((limit (weight node)))
    (let pass ((nodes nodes))
      (if (and (pair? nodes) (<= (weight (car nodes)) limit))
          (cons (car nodes) (pass (cdr nodes)))
          (cons node nodes)))))

(define (make-leaf-set pairs)
  (do ((waiting (reverse pairs) (cdr waiting))
       (nodes '() (adjoin-set (make-leaf (caar waiting) (cadar waiting)) nodes)))
      ((null? waiting) nodes)))

(define (encode message tree)
  (apply append (map (lambda (symbol) (encode-symbol symbol tree)) message)))

(define (generate-huffman-tree pairs)
  (let ((nodes (make-leaf-set pairs)))
    (successive-merge nodes)))

(define sample-message '(0 1 1 0 0 1 0 1 0 1 1 1 0))
(define sample-tree
  (let* ((rarest (make-code-tree (make-leaf 'D 1) (make-leaf 'C 1)))
         (rare (make-code-tree (make-leaf 'B 2) rarest)))
    (make-code-tree (make-leaf 'A 4) rare)))

;;; From earlier sections.

(define (element-of-set? wanted items) (and (member wanted items) #t))

(define (accumulate combine start items)
  (do ((waiting (reverse items) (cdr waiting))
       (result start (combine (car waiting) result)))
      ((null? waiting) result)))

(define (flatmap expand items) (apply append (map expand items)))

(define (assert holds . remarks)
  (if holds #t (error "assertion failed" remarks)))
