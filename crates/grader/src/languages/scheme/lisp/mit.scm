;;; What driver.scm needs of its host, for MIT Scheme.

(set-working-directory-pathname! (directory-pathname (current-load-pathname)))

(define learner (extend-top-level-environment system-global-environment))
(define (learner-eval form) (eval form learner))
(define (learner-value name) (environment-lookup learner name))
(define (learner-define! name value) (environment-define learner name value))
(define (learner-bound? name) (environment-bound? learner name))
(define (learner-declare! name) #t)

(define (prepare-host! racket-dialect? compiling?)
  (port/set-coding (current-output-port) 'utf-8))

(define (open-text name)
  (let ((port (open-input-file name)))
    (port/set-coding port 'utf-8)
    port))

;; Where case is to be folded, the grader has done it.
(define (case-sensitive procedure)
  (lambda arguments (parameterize ((param:reader-fold-case? #f)) (apply procedure arguments))))
(define read (case-sensitive read))
(define write (case-sensitive write))
(define display (case-sensitive display))

(define flush flush-output)

(define new-table make-strong-eqv-hash-table)
(define (look-up table key) (hash-table-ref/default table key #f))
(define enter! hash-table-set!)

(define (attempt work on-error)
  ((call-with-current-continuation
    (lambda (return)
      (with-exception-handler
       (lambda (raised)
         (let ((text (if (condition? raised) (condition/report-string raised) (write-to-string raised))))
           (return (lambda () (on-error text)))))
       (lambda () (let ((result (work))) (lambda () result))))))))
