;;; The book gives decode too, but here it is the answer to 2.67. So it is supplied only while
;;; some other exercise is graded.

(define (decode bits tree)
  (let walk ((bits bits) (here tree) (found '()))
    (if (null? bits)
        (reverse found)
        (let ((below (choose-branch (car bits) here)))
          (if (leaf? below)
              (walk (cdr bits) tree (cons (symbol-leaf below) found))
              (walk (cdr bits) below found))))))
