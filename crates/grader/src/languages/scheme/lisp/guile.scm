;;; What driver.scm needs of its host, for Guile.

(use-modules (srfi srfi-1))

(chdir (getenv "SICP_HUFFMAN_FOLDER"))

(define learner (make-fresh-user-module))
(define compiles? #f)
(define (learner-value name) (module-ref learner name))

;; Defining a procedure does nothing else, so what does not compile can still be evaluated.
(define (learner-eval form)
  (or (and compiles?
           (or (eq? (car form) 'begin) (and (eq? (car form) 'define) (pair? (cadr form))))
           (false-if-exception
            (list ((module-ref (resolve-interface '(system base compile)) 'compile)
                   form #:env learner #:optimization-level 1 #:warning-level 0))))
      (eval form learner)))

(define (learner-define! name value) (module-define! learner name value))
(define (learner-bound? name) (module-defined? learner name))
;; Or the compiler would inline a built-in in the code above its new definition.
(define (learner-declare! name)
  (when (and compiles? (learner-bound? name)) (learner-define! name (learner-value name))))

(define (prepare-host! racket-dialect? compiling?)
  (set-port-encoding! (current-output-port) "UTF-8")
  ;; The raise of SRFI 34 is the one that other systems have. Guile's own sends a POSIX signal.
  (learner-eval '(use-modules (srfi srfi-1) (srfi srfi-9) (srfi srfi-11)
                              ((srfi srfi-34) #:select (raise))))
  (set! compiles? compiling?))

(define (open-text name) (open-input-file name #:encoding "UTF-8"))
(define flush force-output)

(define new-table make-hash-table)
(define (look-up table key) (hashq-ref table key))
(define enter! hashq-set!)

(define (attempt work on-error)
  (catch #t work
    (lambda (key . details)
      (on-error (if (eq? key 'syntax-error)
                    ;; Guile's own text would give a position in a file that does not exist.
                    (simple-format #f "bad syntax: ~a, in ~s" (cadr details) (cadddr details))
                    (call-with-output-string
                      (lambda (port) (print-exception port #f key details))))))))
