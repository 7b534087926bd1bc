;;; The procedures that driver.scm needs from its interpreter, implemented for MIT Scheme. The files
;;; guile.scm and racket.scm define the same procedures for the other interpreters.

(set-working-directory-pathname! (directory-pathname (current-load-pathname)))

;; The environment that holds the learner's definitions, apart from the grader's code.
(define learner (extend-top-level-environment system-global-environment))
(define (learner-eval form) (eval form learner))
(define (learner-value name) (environment-lookup learner name))
(define (learner-define! name value) (environment-define learner name value))
(define (learner-bound? name) (environment-bound? learner name))
;; Does nothing, because MIT Scheme lets the learner redefine a built-in without any preparation.
(define (learner-declare! name) #t)

;; Sets the output to UTF-8. The two options matter only to the other interpreters.
(define (prepare-host! racket-dialect? compiling?)
  (port/set-coding (current-output-port) 'utf-8))

(define (open-text name)
  (let ((port (open-input-file name)))
    (port/set-coding port 'utf-8)
    port))

;; Returns a version of `procedure` that keeps the case of symbols when it reads or prints. If the
;; learner's names should be in lower case, the grader has already converted them.
(define (case-sensitive procedure)
  (lambda arguments (parameterize ((param:reader-fold-case? #f)) (apply procedure arguments))))
(define read (case-sensitive read))
(define write (case-sensitive write))
(define display (case-sensitive display))

(define flush flush-output)

;; Hash tables whose keys are compared with `eqv?`. `look-up` returns #f for a missing key.
(define new-table make-strong-eqv-hash-table)
(define (look-up table key) (hash-table-ref/default table key #f))
(define enter! hash-table-set!)

;; Returns the result of `work`. If `work` raises an error, calls `on-error` with its message.
(define (attempt work on-error)
  ((call-with-current-continuation
    (lambda (return)
      (with-exception-handler
       (lambda (raised)
         (let ((text (if (condition? raised) (condition/report-string raised) (write-to-string raised))))
           (return (lambda () (on-error text)))))
       (lambda () (let ((result (work))) (lambda () result))))))))
