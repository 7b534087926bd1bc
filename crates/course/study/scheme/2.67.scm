(load "given.scm")

;; ANSWER
;; The bits split into the codes 0 110 0 10 10 111 0.
;; Answer 2.67: A D A B B C A
;; END

(define (show-examples)
  (show "2.67: the sample message decodes to"
        (lambda () (decode sample-message sample-tree))))

(show-examples)
