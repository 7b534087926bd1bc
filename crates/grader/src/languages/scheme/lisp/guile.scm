;;; What driver.scm needs of its host, for Guile.

(use-modules (srfi srfi-1))

(define learner (make-fresh-user-module))
(define (learner-eval form) (eval form learner))
(define (learner-define! name value) (module-define! learner name value))
(define (learner-bound? name) (module-defined? learner name))
(define (learner-declare! name) #t)

(define (prepare-host! racket-dialect?)
  (set-port-encoding! (current-output-port) "UTF-8")
  (learner-eval '(use-modules (srfi srfi-1) (srfi srfi-9) (srfi srfi-11)))
  ;; Guile's own raise sends a POSIX signal.
  (learner-define! 'raise (lambda (object) (throw 'raise object))))

(define (open-text name) (open-input-file name #:encoding "UTF-8"))
(define flush force-output)

(define (membership items)
  (let ((table (make-hash-table)))
    (for-each (lambda (item) (hashq-set! table item #t)) items)
    (lambda (item) (hashq-ref table item))))

(define (attempt work on-error)
  (catch #t work
    (lambda (key . details)
      (on-error (call-with-output-string
                  (lambda (port) (print-exception port #f key details)))))))
