;;; What driver.scm needs of its host, for Racket.

(current-directory (getenv "SICP_HUFFMAN_FOLDER"))

(define learner (make-base-namespace))
(define (learner-eval form) (eval form learner))
(define (learner-value name) (namespace-variable-value name #t (lambda () (learner-eval name)) learner))
(define (learner-define! name value) (namespace-set-variable-value! name value #t learner))
(define (learner-bound? name) (attempt (lambda () (learner-value name) #t) (lambda (text) #f)))

;; In a module, a definition hides a built-in from the code above it as well. Form by form it
;; would not, unless the name is made a variable beforehand.
(define (learner-declare! name)
  (when (learner-bound? name) (learner-define! name (learner-value name))))

(define (prepare-host! racket-dialect? compiling?)
  (cond (racket-dialect? (learner-eval '(require racket)))
        (else
         (learner-eval '(require racket/list))
         (attempt (lambda () (learner-eval '(require srfi/1))) void)
         ;; Everywhere but in Racket, an if may have one arm.
         (learner-eval '(define-syntax if
                          (syntax-rules ()
                            ((_ test yes) (when test yes))
                            ((_ test yes no) (cond (test yes) (else no)))))))))

(define open-text open-input-file)
(define flush flush-output)
(define every andmap)

(define new-table make-hasheq)
(define (look-up table key) (hash-ref table key #f))
(define enter! hash-set!)

;; A break comes from a signal, and not from the answer, so it ends the process.
(define (attempt work on-error)
  (with-handlers ((exn:break? (lambda (raised) (exit 1)))
                  (exn? (lambda (raised) (on-error (exn-message raised))))
                  (void (lambda (raised) (on-error (format "~s" raised)))))
    (work)))
