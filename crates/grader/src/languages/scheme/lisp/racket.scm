;;; The procedures that driver.scm needs from its interpreter, implemented for Racket. The files
;;; guile.scm and mit.scm define the same procedures for the other interpreters.

(current-directory (getenv "SICP_HUFFMAN_FOLDER"))

;; The namespace that holds the learner's definitions, apart from the grader's code.
(define learner (make-base-namespace))
(define (learner-eval form) (eval form learner))
(define (learner-value name) (namespace-variable-value name #t (lambda () (learner-eval name)) learner))
(define (learner-define! name value) (namespace-set-variable-value! name value #t learner))
(define (learner-bound? name) (attempt (lambda () (learner-value name) #t) (lambda (text) #f)))

;; In a module, a definition hides an imported procedure or macro even from the code above it. The
;; grader evaluates one form at a time, so it first makes `name` a variable to get the same effect.
(define (learner-declare! name)
  (cond ((learner-bound? name) (learner-define! name (learner-value name)))
        (else (learner-define! name #f)
              (namespace-undefine-variable! name learner))))

;; Imports the libraries that the learner's code expects: all of `racket` for a file in Racket's
;; language, and otherwise the list libraries.
(define (prepare-host! racket-dialect? compiling?)
  (cond (racket-dialect? (learner-eval '(require racket)))
        (else
         (learner-eval '(require racket/list))
         (attempt (lambda () (learner-eval '(require srfi/1))) void)
         ;; Standard Scheme allows an `if` without an else branch, but Racket does not.
         (learner-eval '(define-syntax if
                          (syntax-rules ()
                            ((_ test yes) (when test yes))
                            ((_ test yes no) (cond (test yes) (else no)))))))))

(define open-text open-input-file)
(define flush flush-output)
(define every andmap)

;; Hash tables whose keys are compared by identity. `look-up` returns #f for a missing key.
(define new-table make-hasheq)
(define (look-up table key) (hash-ref table key #f))
(define enter! hash-set!)

;; Returns the result of `work`. If `work` raises an error, calls `on-error` with its message. A
;; break comes from a signal and not from the answer, so it ends the process instead.
(define (attempt work on-error)
  (with-handlers ((exn:break? (lambda (raised) (exit 1)))
                  (exn? (lambda (raised) (on-error (exn-message raised))))
                  (void (lambda (raised) (on-error (format "~s" raised)))))
    (work)))
