;;; Reports the calls and the steps of a running answer to the grader, as the events that events.rs
;;; in the judge crate describes. This file uses procedures from driver.scm, which follows it in the
;;; script that the grader runs.

;; Whether the grader has asked for a trace.
(define traced? #f)
;; The id of the latest call or step. Events use these ids to say what they belong to.
(define last-id 0)
(define last-call 0)
;; One more than the number of steps that may still be reported, or 0 if no more are recorded.
(define steps-left 0)

;; Whether calls and steps are being reported at the moment. Both are off while the grader builds or
;; reads a tree, and normally also inside the procedures that the book gives its reader.
(define reports-calls? #f)
(define reports-steps? #f)

;; Calls `work` with the reporting of calls and of steps switched on or off, and returns its result.
(define (reporting calls? steps? work)
  (let ((calls-before reports-calls?) (steps-before reports-steps?) (here location))
    (dynamic-wind (lambda () (set! reports-calls? calls?) (set! reports-steps? steps?))
                  ;; Only a normal return restores the location, so a crash keeps its location.
                  (lambda () (let ((result (work))) (set! location here) result))
                  (lambda () (set! reports-calls? calls-before) (set! reports-steps? steps-before)))))

;; Calls the learner's procedure `name`. During a trace, its calls and steps are reported.
(define (call-answer name . arguments)
  (if traced?
      (reporting #t #t (lambda () (apply call name arguments)))
      (apply call name arguments)))

(define (new-id!)
  (set! last-id (+ last-id 1))
  last-id)

;;; Formatting values as text for events.

;; Joins `words` into one string, with a space before each word.
(define (words->text words)
  (let ((port (open-output-string)))
    (for-each (lambda (word) (display " " port) (display word port)) words)
    (get-output-string port)))

;; Returns `value` as words in postfix order if it is a well-formed tree, and otherwise #f.
(define (tree-words value)
  (and (not (or (null? value) (symbol? value) (number? value) (boolean? value)))
       (tree->postfix value)))

;; The names that a report may show for a procedure. An interpreter would show a wrapper's address.
(define known-names '(error))

(define (procedure->text procedure)
  (let next ((names known-names))
    (cond ((null? names) (written procedure))
          ((eq? procedure (or-false (lambda () (learner-value (car names)))))
           (string-append "#<procedure " (symbol->string (car names)) ">"))
          (else (next (cdr names))))))

;; Formats a value that is nested `depth` lists deep. A tree is written as `<<tree a 4 b 2 +>>`, and
;; a list of trees at depth 0 as `<<set a 4 b 2>>`.
(define (value->text value depth)
  (let ((trees (and (pair? value) (list? value) (map tree-words value))))
    (cond ((procedure? value) (procedure->text value))
          ((tree-words value) => (lambda (words) (string-append "<<tree" (words->text words) ">>")))
          ((not trees) (written value))
          ((and (= depth 0) (every values trees)) (string-append "<<set" (words->text (apply append trees)) ">>"))
          ((or (> depth 3) (> (length value) 50)) (written value))
          (else (let ((items (words->text (map (lambda (item) (value->text item (+ depth 1))) value))))
                  (string-append "(" (substring items 1 (string-length items)) ")"))))))

;; Calls `work` without reporting anything or changing `noticed`. Reading a value calls the
;; learner's selectors, and those calls must not be mistaken for something that the answer did.
(define (quietly work)
  (let* ((before noticed) (result (reporting #f #f work)))
    (set! noticed before)
    result))

;; Formats a value as text for an event, without reporting the calls that this makes.
(define (describe value) (quietly (lambda () (value->text value 0))))

;;; Reporting calls of the answer, and of the procedures that the book gives its reader.

;; Sends the grader a call and its arguments, and returns the call's id. `function` is the book's
;; name for the procedure or "answer", and `name` is the name in the learner's code.
(define (report-call function name arguments)
  (let ((id (new-id!)))
    (set! last-call id)
    (send "call" id function name location)
    (for-each (lambda (value) (send "argument" id (describe value))) arguments)
    id))

;; The procedures that search a list for an item.
(define searches '(memq memv member element-of-set?))

;; A search that another one makes is not the learner's.
(define is-searching? (make-parameter #f))

;; Reports a search that got a tree and found nothing. One that calls a selector is meant for trees.
(define (trace-search! name)
  (replace! (list name)
            (lambda (original)
              (lambda arguments
                (if (and reports-calls? (not (is-searching?)) (= (length arguments) 2)
                         (quietly (lambda () (tree-words (cadr arguments)))))
                    (let* ((here location)
                           (before last-call)
                           (found (parameterize ((is-searching? #t)) (apply original arguments))))
                      (set! location here)
                      (when (and (not found) (= before last-call))
                        (send "result" (report-call "search" name arguments) "#f"))
                      found)
                    (apply original arguments))))))

;; Starts a trace of up to `most-steps` steps, by wrapping the procedure named `answer` and the
;; book's procedures so that their calls are reported. If `enters-given?` is true, steps within the
;; learner's copies of `adjoin-set`, `make-leaf-set` and `choose-branch` are reported too.
(define (start-tracing! answer most-steps enters-given?)
  (define (trace-given! names worth-reporting?)
    (for-each
     (lambda (name)
       (replace! (list name)
                 (lambda (original)
                   (lambda arguments
                     (let* ((id (and reports-calls? (worth-reporting? arguments) (report-call name name arguments)))
                            (steps? (and reports-steps? enters-given?
                                         (memq name '(adjoin-set make-leaf-set choose-branch))))
                            (result (reporting #f steps? (lambda () (apply original arguments)))))
                       (when id (send "result" id (describe result)))
                       result)))))
     names))
  (set! traced? #t)
  (set! steps-left (+ most-steps 1))
  (trace-given! '(left-branch right-branch choose-branch symbol-leaf symbols
                  make-code-tree adjoin-set make-leaf-set)
                (lambda (arguments) #t))
  ;; These selectors are called so often that they would hide the other calls, so a call is reported
  ;; only if its argument is not a tree.
  (trace-given! '(leaf? weight weight-leaf)
                (lambda (arguments)
                  (and (pair? arguments) (not (quietly (lambda () (tree-words (car arguments))))))))
  (for-each trace-search! searches)
  (replace! (list answer)
            (lambda (original)
              (lambda arguments
                (when reports-calls? (report-call "answer" answer arguments))
                (apply original arguments)))))

;;; Reporting steps. The calls that probes.rs adds to the learner's code reach `step`,
;;; `step-with-value` and `step-with-test` under the names `%step`, `%value` and `%test`.

(define (records-steps?) (and reports-steps? (> steps-left 0)))

;; Sends the first events of a step and returns its id, or returns #f if the step is not recorded.
;; `frame` is the id of the step that entered the current procedure, `place` is the step's location,
;; and `code` is its source text.
(define (begin-step frame place code kind)
  (and (records-steps?)
       (let ((id (new-id!)))
         (set! steps-left (- steps-left 1))
         (cond ((= steps-left 0) (send "cut") #f)
               (else (send "line" id frame kind place)
                     (when code (send "code" id (one-line code)))
                     id)))))

;; Reports a step of the given `kind`, and returns its id, or 0 if the step is not recorded.
;; `variables` alternates between the name of a variable and its value.
(define (step frame place code kind function . variables)
  (let ((id (begin-step frame place code kind)))
    (when (and id function) (send "function" id function))
    (do ((rest (if id variables '()) (cddr rest)))
        ((null? rest) (or id 0))
      (send "variable" id (car rest) (describe (cadr rest))))))

;; Calls `work`, reports its value as the step's result or as the value of `variable`, and returns
;; that value. When steps are not recorded, `work` is a tail call, so a loop uses no stack.
(define (step-with-value frame place code kind variable work)
  (define (report . results)
    (let* ((is-one? (and (pair? results) (null? (cdr results))))
           ;; Most dropped values are the unspecified result of printing.
           (matters? (or (not (string=? kind "discards"))
                         (and is-one? (or (pair? (car results)) (procedure? (car results))))))
           (id (and matters? (begin-step frame place code kind))))
      (when (and id is-one?)
        (if variable
            (send "variable" id variable (describe (car results)))
            (send "result" id (describe (car results))))))
    (apply values results))
  (if (records-steps?) (call-with-values work report) (work)))

;; Reports the `outcome` of a condition, and returns that outcome. If there is an `operator`, the
;; condition is also shown with the values of its `operands`.
(define (step-with-test frame place code operator outcome . operands)
  (let ((id (begin-step frame place code "tests")))
    (when id
      (when operator
        (send "operands" id (string-append "(" operator (words->text (map describe operands)) ")")))
      (send "result" id (describe outcome)))
    outcome))

;; Reports, as the last step of a trace, that the answer failed at the current location.
(define (report-failure reason)
  (let ((id (reporting #f #t (lambda () (begin-step 0 location #f "fails")))))
    (when id (send "result" id reason))))
