;;; The procedures that driver.scm needs from its interpreter, implemented for Guile. The files
;;; mit.scm and racket.scm define the same procedures for the other interpreters.

(use-modules (srfi srfi-1))

(chdir (getenv "SICP_HUFFMAN_FOLDER"))

;; The module that holds the learner's definitions, apart from the grader's code.
(define learner (make-fresh-user-module))
;; Whether the learner's procedures are compiled, which saves time only in a long run.
(define compiles? #f)
(define (learner-value name) (module-ref learner name))

;; Evaluates `form` in the learner's module. If `compiles?` is true, a procedure definition or a
;; `begin` of definitions is compiled. If compiling fails, the form is interpreted instead, which is
;; safe because defining a procedure has no other effect.
(define (learner-eval form)
  (or (and compiles?
           (or (eq? (car form) 'begin) (and (eq? (car form) 'define) (pair? (cadr form))))
           (false-if-exception
            (list ((module-ref (resolve-interface '(system base compile)) 'compile)
                   form #:env learner #:optimization-level 1 #:warning-level 0))))
      (eval form learner)))

(define (learner-define! name value) (module-define! learner name value))
(define (learner-bound? name) (module-defined? learner name))
;; Makes the built-in `name` a variable of the learner's module, before the learner redefines it.
;; Otherwise the compiler would inline the built-in in the code above the new definition.
(define (learner-declare! name)
  (when (and compiles? (learner-bound? name)) (learner-define! name (learner-value name))))

;; Sets the output to UTF-8, and imports common libraries into the learner's module.
(define (prepare-host! racket-dialect? compiling?)
  (set-port-encoding! (current-output-port) "UTF-8")
  ;; SRFI 34's `raise` raises an exception, as on other systems. Guile's sends a POSIX signal.
  (learner-eval '(use-modules (srfi srfi-1) (srfi srfi-9) (srfi srfi-11)
                              ((srfi srfi-34) #:select (raise))))
  (set! compiles? compiling?))

(define (open-text name) (open-input-file name #:encoding "UTF-8"))
(define flush force-output)

;; Hash tables whose keys are compared by identity. `look-up` returns #f for a missing key.
(define new-table make-hash-table)
(define (look-up table key) (hashq-ref table key))
(define enter! hashq-set!)

;; Returns the result of `work`. If `work` raises an error, calls `on-error` with its message.
(define (attempt work on-error)
  (catch #t work
    (lambda (key . details)
      (on-error (if (eq? key 'syntax-error)
                    ;; Guile's message would give a position in a file that does not exist.
                    (simple-format #f "bad syntax: ~a, in ~s" (cadr details) (cadddr details))
                    (call-with-output-string
                      (lambda (port) (print-exception port #f key details))))))))
