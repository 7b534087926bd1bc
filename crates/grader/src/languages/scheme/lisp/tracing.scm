;;; Reporting the calls and the steps of an answer, as the events that judge's events.rs describes.
;;; This file uses procedures from driver.scm, which follows it.

(define traced? #f)
(define last-id 0)
(define steps-left 0)

;; Calls and steps are reported only while the answer's own code runs, and not within a given
;; procedure or while we build or read a tree.
(define reports-calls? #f)
(define reports-steps? #f)

(define (reporting calls? steps? work)
  (let ((calls-before reports-calls?) (steps-before reports-steps?) (here location))
    (dynamic-wind (lambda () (set! reports-calls? calls?) (set! reports-steps? steps?))
                  ;; After a crash, the location stays that of the crash.
                  (lambda () (let ((result (work))) (set! location here) result))
                  (lambda () (set! reports-calls? calls-before) (set! reports-steps? steps-before)))))

;; Calls one of the learner's procedures as the answer.
(define (call-answer name . arguments)
  (if traced?
      (reporting #t #t (lambda () (apply call name arguments)))
      (apply call name arguments)))

(define (new-id!)
  (set! last-id (+ last-id 1))
  last-id)

;;; Values as text.

(define (words->text words)
  (let ((port (open-output-string)))
    (for-each (lambda (word) (display " " port) (display word port)) words)
    (get-output-string port)))

(define (tree-words value)
  (and (not (or (null? value) (symbol? value) (number? value) (boolean? value)))
       (tree->postfix value)))

(define (value->text value depth)
  (let ((trees (and (pair? value) (list? value) (map tree-words value))))
    (cond ((tree-words value) => (lambda (words) (string-append "<<tree" (words->text words) ">>")))
          ((not trees) (written value))
          ((every values trees) (string-append "<<set" (words->text (apply append trees)) ">>"))
          ((or (> depth 3) (> (length value) 50)) (written value))
          (else (let ((items (words->text (map (lambda (item) (value->text item (+ depth 1))) value))))
                  (string-append "(" (substring items 1 (string-length items)) ")"))))))

;; Reading a value uses the learner's selectors, and must not pass for something that the answer did.
(define (quietly work)
  (let* ((before noticed) (result (reporting #f #f work)))
    (set! noticed before)
    result))

(define (describe value) (quietly (lambda () (value->text value 0))))

;;; Calls of the given procedures, and of the answer.

(define (report-call function name arguments)
  (let ((id (new-id!)))
    (send "call" id function name location)
    (for-each (lambda (value) (send "argument" id (describe value))) arguments)
    id))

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
  ;; These would crowd out the rest, unless they get something that is not a tree.
  (trace-given! '(leaf? weight weight-leaf)
                (lambda (arguments)
                  (and (pair? arguments) (not (quietly (lambda () (tree-words (car arguments))))))))
  (replace! (list answer)
            (lambda (original)
              (lambda arguments
                (when reports-calls? (report-call "answer" answer arguments))
                (apply original arguments)))))

;;; Steps. The probes that probes.rs adds call these three procedures.

(define (records-steps?) (and reports-steps? (> steps-left 0)))

;; Sends the first events of a step and returns its id, or returns #f if it is not recorded.
(define (begin-step frame place code kind)
  (and (records-steps?)
       (let ((id (new-id!)))
         (set! steps-left (- steps-left 1))
         (cond ((= steps-left 0) (send "cut") #f)
               (else (send "line" id frame kind place)
                     (when code (send "code" id (one-line code)))
                     id)))))

;; `variables` holds names and values in turn.
(define (step frame place code kind function . variables)
  (let ((id (begin-step frame place code kind)))
    (when (and id function) (send "function" id function))
    (do ((rest (if id variables '()) (cddr rest)))
        ((null? rest) (or id 0))
      (send "variable" id (car rest) (describe (cadr rest))))))

;; When steps are not recorded, `work` is called in tail position, so a loop uses no stack.
(define (step-with-value frame place code kind variable work)
  (define (report . results)
    (let ((id (begin-step frame place code kind)))
      (when (and id (pair? results) (null? (cdr results)))
        (if variable
            (send "variable" id variable (describe (car results)))
            (send "result" id (describe (car results))))))
    (apply values results))
  (if (records-steps?) (call-with-values work report) (work)))

(define (step-with-test frame place code operator outcome . operands)
  (let ((id (begin-step frame place code "tests")))
    (when id
      (when operator
        (send "operands" id (string-append "(" operator (words->text (map describe operands)) ")")))
      (send "result" id (describe outcome)))
    outcome))

;; Reports that the run ends at the current location, for this reason.
(define (report-failure reason)
  (let ((id (reporting #f #t (lambda () (begin-step 0 location #f "fails")))))
    (when id (send "result" id reason))))
