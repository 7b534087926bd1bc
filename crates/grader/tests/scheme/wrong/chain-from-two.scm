;; The chain is the main fault, though the single pair fails first.
(define (successive-merge set)
  (let grow ((tree (make-code-tree (car set) (cadr set))) (more (cddr set)))
    (if (null? more) tree (grow (make-code-tree tree (car more)) (cdr more)))))
