;;; The child that runs an answer in Scheme. Its script is the interpreter's file (guile.scm,
;;; mit.scm or racket.scm), tracing.scm, review.scm and this one.
;;;
;;; The learner's definitions have their own environment, so they cannot disturb this code. The file
;;; "program" holds the arguments of `main`; "questions" is as judge's wire.rs describes.

(define questions (open-text "questions"))
;; Starts each message to the grader, to tell it from what the answer prints.
(define marker (read questions))

(define (send . parts)
  (newline)
  (display marker)
  (display parts)
  (newline)
  (flush))

;; The first 2000 characters, trimmed, with each run of white space as one space.
(define (one-line text)
  (let squeeze ((rest (string->list (substring text 0 (min 2000 (string-length text))))) (kept '()))
    (cond ((null? rest)
           (list->string (reverse (if (and (pair? kept) (eqv? (car kept) #\space)) (cdr kept) kept))))
          ((char>? (car rest) #\space) (squeeze (cdr rest) (cons (car rest) kept)))
          ((or (null? kept) (eqv? (car kept) #\space)) (squeeze (cdr rest) kept))
          (else (squeeze (cdr rest) (cons #\space kept))))))

(define (written value)
  (let ((port (open-output-string)))
    (write value port)
    (one-line (get-output-string port))))

;; Calls the learner's procedure of this name.
(define (call name . arguments) (apply (learner-value name) arguments))

;; The result of `work`, or #f if it raises an error.
(define (or-false work) (attempt work (lambda (text) #f)))

;;; Observing the answer: its errors, its input and output, and its comparisons of symbols.

;; In this question: `deliberate` after an error on purpose, `input` after a read, or else #f.
(define noticed #f)

;; Replaces each of the learner's `names` that is defined with `(wrap original)`.
(define (replace! names wrap)
  (for-each (lambda (name)
              (let ((original (or-false (lambda () (learner-value name)))))
                (when original (learner-define! name (wrap original)))))
            names))

;; Makes errors and reads set `noticed`. Reading the console fails, as nobody is there to type.
(define (notice-errors-and-input!)
  (replace! '(error raise throw scm-error raise-exception assertion-violation
              raise-user-error raise-argument-error raise-arguments-error)
            (lambda (original)
              (lambda arguments (set! noticed 'deliberate) (apply original arguments))))
  (replace! '(read read-line read-char peek-char)
            (lambda (original)
              (lambda arguments
                (when (or (null? arguments) (eq? (car arguments) (current-input-port)))
                  (set! noticed 'input)
                  (error "there is no input"))
                (apply original arguments)))))

;; While this is true, what the answer prints to the console is dropped before it is formatted.
(define quiet? #f)

(define (allow-quiet-printing!)
  (define console (list (current-output-port) (current-error-port)))
  (define (console? port) (memq port console))
  (define (skip-if prints-to-console?)
    (lambda (original)
      (lambda arguments
        (if (and quiet? (pair? arguments) (prints-to-console? arguments))
            (when #f #f)
            (apply original arguments)))))
  (define (to-default-port? arguments) (console? (current-output-port)))
  (replace! '(display write print displayln println writeln write-line pp)
            (skip-if (lambda (arguments)
                       (if (null? (cdr arguments))
                           (to-default-port? arguments)
                           (console? (cadr arguments))))))
  (replace! '(printf eprintf) (skip-if to-default-port?))
  (replace! '(format simple-format)
            (skip-if (lambda (arguments)
                       (if (eq? (car arguments) #t)
                           (to-default-port? arguments)
                           (console? (car arguments)))))))

;; The symbols of the current tree. Only comparisons between these are counted.
(define alphabet (new-table))
(define comparisons 0)

;; Like `equal?`, but counts the comparison.
(define (same? a b)
  (when (and (look-up alphabet a) (look-up alphabet b)) (set! comparisons (+ comparisons 1)))
  (equal? a b))

;; Makes the built-in equality tests and list searches count, for exercise 2.72.
(define (count-comparisons!)
  (define (search key found)
    (lambda (original)
      (lambda (wanted items . options)
        (if (and (symbol? wanted) (null? options))
            (let next ((items items))
              (cond ((null? items) #f)
                    ((same? wanted (key items)) (found items))
                    (else (next (cdr items)))))
            (apply original wanted items options)))))
  (replace! '(eq? eqv? equal? symbol=?)
            (lambda (original) (lambda (a b) (if (symbol? a) (same? a b) (original a b)))))
  (replace! '(memq memv member) (search car values))
  (replace! '(assq assv assoc) (search caar car)))

;;; Trees. These use the learner's constructors and selectors, so any representation works.

;; Builds a tree from words in postfix order, such as (a 4 b 2 +), where + joins two subtrees.
(define (postfix->tree words)
  (let ((leaf (learner-value 'make-leaf)) (join (learner-value 'make-code-tree)))
    (let next ((words words) (stack '()))
      (cond ((null? words) (car stack))
            ((eq? (car words) '+) (next (cdr words) (cons (join (cadr stack) (car stack)) (cddr stack))))
            (else (next (cddr words) (cons (leaf (car words) (cadr words)) stack)))))))

;; Whether `value` can be a leaf's weight: a whole number from 0 to 2^64 - 1.
(define (frequency? value)
  (and (integer? value) (exact? value) (<= 0 value 18446744073709551615)))

;; Selectors that accept any value can make a value that is no tree look endlessly deep.
(define deepest-tree 1000)

;; Returns #f unless every branch has the symbols and the total weight of its subtrees.
(define (tree->postfix tree)
  (define (select leaf? symbol-leaf weight-leaf left-branch right-branch symbols weight)
    (let walk ((node tree) (depth 0) (after '()))
      (cond ((or (not after) (> depth deepest-tree)) #f)
            ((leaf? node)
             (and (symbol? (symbol-leaf node))
                  (frequency? (weight-leaf node))
                  (cons (symbol-leaf node) (cons (weight-leaf node) after))))
            (else
             (let ((left (left-branch node)) (right (right-branch node)))
               (and (= (weight node) (+ (weight left) (weight right)))
                    (same-set? (symbols node) (symbols left) (symbols right))
                    (walk left (+ depth 1) (walk right (+ depth 1) (cons '+ after)))))))))
  (or-false (lambda () (apply select (selectors)))))

(define known-selectors #f)

(define selector-names '(leaf? symbol-leaf weight-leaf left-branch right-branch symbols weight))

;; The procedures that read trees, in the order of `selector-names`.
(define (selectors)
  (unless known-selectors (set! known-selectors (map learner-value selector-names)))
  known-selectors)

;; Replaces the `unused` selectors with stand-ins that read what the constructors were given.
(define (do-without! unused)
  (define parts (new-table))
  (define (part index) (lambda (node) (list-ref (look-up parts node) index)))
  (define (leaf? node) (symbol? ((part 0) node)))
  (define (selector index) (lambda (node) ((list-ref (selectors) index) node)))
  (define (gather of-leaf combine)
    (define (of node)
      (if ((selector 0) node)
          (of-leaf node)
          (combine (of ((selector 3) node)) (of ((selector 4) node)))))
    of)
  (define stand-ins
    (list leaf? (part 0) (part 1) (part 0) (part 1)
          (gather (lambda (leaf) (list ((selector 1) leaf))) append)
          (gather (selector 2) +)))
  (replace! '(make-leaf make-code-tree)
            (lambda (original)
              (lambda arguments
                (let ((node (apply original arguments)))
                  (enter! parts node arguments)
                  node))))
  (set! known-selectors
        (map (lambda (name own stand-in) (if (memq name unused) stand-in own))
             selector-names (selectors) stand-ins)))

;; Whether `all` is the union of `left` and `right`. Sets that are not lists pass unchecked.
(define (same-set? all left right)
  (or (not (and (list? all) (list? left) (list? right)))
      (let ((both (append left right)))
        (or (equal? all both)
            (and (every (lambda (symbol) (memq symbol all)) both)
                 (every (lambda (symbol) (memq symbol both)) all))))))

;; Describes the first constructor or selector that differs from the book's, or returns #f.
(define (disagreement)
  (define (check name what work right?)
    (attempt (lambda ()
               (let ((value (work)))
                 (and (not (right? value)) (list name "for" what "returned" (written value)))))
             (lambda (text) (list name "for" what "crashed:" (one-line text)))))
  (define (check-node what constructor words . expectations)
    (or (check constructor what (lambda () (postfix->tree words)) (lambda (node) #t))
        (let next ((node (postfix->tree words)) (names selector-names) (select (selectors)) (rest expectations))
          (and (pair? names)
               (or (and (car rest) (check (car names) what (lambda () ((car select) node)) (car rest)))
                   (next node (cdr names) (cdr select) (cdr rest)))))))
  (define (is wanted) (lambda (value) (equal? value wanted)))
  (define (has . wanted) (lambda (value) (same-set? value wanted '())))
  (define (reads . words) (lambda (value) (equal? (tree->postfix value) words)))
  (or (check-node "the leaf a of weight 1," 'make-leaf '(a 1) values (is 'a) (is 1) #f #f (has 'a) (is 1))
      (check-node "a branch of weight 3," 'make-code-tree '(a 1 b 2 +)
                  not #f #f (reads 'a 1) (reads 'b 2) (has 'a 'b) (is 3))
      (check-node "a branch of weight 7," 'make-code-tree '(a 1 b 2 + c 4 +)
                  not #f #f (reads 'a 1 'b 2 '+) (reads 'c 4) (has 'a 'b 'c) (is 7))))

;;; Locating a crash. The call runs again, on copies whose expressions record their locations.

;; The running expression's "DEFINITION:LINE", or "?".
(define location "?")
;; Pairs of a procedure's name and the text of its copy.
(define marked-texts '())
;; Pairs of a name and its evaluated copy, or #f until the first crash.
(define marked #f)

;; Restoring the location prevents a tail call, so stop at this depth, before the stack overflows.
(define most-nested 20000)
(define nested 0)

;; Calls `work` with `location` set to `here`. The learner's expressions are wrapped in it, as
;; `%at`.
(define (at here work)
  (let ((before location) (depth nested))
    (set! location here)
    (set! nested (+ depth 1))
    (if (< depth most-nested)
        (call-with-values work
          (lambda results (set! location before) (set! nested depth) (apply values results)))
        (work))))

;; Pairs each name with the learner's value, or with #f.
(define (current-values names)
  (map (lambda (name) (cons name (or-false (lambda () (learner-value name))))) names))

;; Defines each pair of a name and a value for the learner, unless the value is #f.
(define (define-all! entries)
  (for-each (lambda (entry) (when (cdr entry) (learner-define! (car entry) (cdr entry)))) entries))

;; Runs `work` again on the copies, and returns where it crashes.
(define (location-of-crash work)
  (let* ((names (map (lambda (entry) (string->symbol (car entry))) marked-texts))
         (plain (current-values names)))
    (unless marked
      (for-each (lambda (entry) (or-false (lambda () (evaluate (cdr entry))))) marked-texts)
      (set! marked (current-values names)))
    (define-all! marked)
    (set! location "?")
    (set! nested 0)
    (or-false (lambda () (silently work)))
    (define-all! plain)
    location))

;; Evaluates the first form of `text` in the learner's environment.
(define (evaluate text) (learner-eval (read (open-input-string text))))

;;; Replying to questions. A reply is a list of words, and the first is its kind.

(define (result->text result) (one-line (quietly (lambda () (value->text result 1)))))

;; The reply has this `kind` if every item is valid, and otherwise the kind "other".
(define (list-reply kind valid? result)
  (if (and (list? result) (every valid? result))
      (cons kind result)
      (list "other" (result->text result))))

;; The reply's kind is "tree", "forest" for a list of trees, or "other".
(define (tree-reply result)
  (cond ((tree->postfix result) => (lambda (words) (cons "tree" words)))
        ((and (pair? result) (list? result) (every tree->postfix result))
         (list "forest" (length result) (result->text result)))
        (else (list "other" (result->text result)))))

;; The reply of `work`, or one that reports a deliberate error, a crash or a read.
(define (guarded work)
  (set! noticed #f)
  (let ((reply (attempt work (lambda (text)
                               (report-failure (if (eq? noticed 'deliberate) "signals an error" "crashes"))
                               (if (eq? noticed 'deliberate)
                                   (list "refusal" (string-append "the error \"" (one-line text) "\""))
                                   (list "crash" (one-line text)))))))
    (cond ((eq? noticed 'input) '("input"))
          ((equal? (car reply) "crash") (list "crash" (if traced? "?" (location-of-crash work)) (cadr reply)))
          (else reply))))

;; Calls `work`, and discards what it prints to the current output port.
(define (silently work)
  (parameterize ((current-output-port (open-output-string))) (work)))

;; Lists the symbols of a set of leaves, in the set's order.
(define (leaves-reply set)
  (list-reply "symbols" symbol? (map (lambda (leaf) (car (tree->postfix leaf))) set)))

;; Replies to each question by calling `entry`. A trace reports the calls of `answer`. For `takes`
;; and `data`, see convention.rs. `own-caller?` is true if the learner defines the answer's caller,
;; such as `encode`.
(define (serve entry answer takes data own-caller?)
  (define (pairs words)
    (if (null? words)
        '()
        (cons ((if (eq? data 'dotted) cons list) (car words) (cadr words)) (pairs (cddr words)))))
  (define (build pairs) (call-answer entry (if (eq? takes 'own) (call-answer 'make-leaf-set pairs) pairs)))
  (define (with-tree value tree)
    (if (eq? takes 'swapped) (call-answer entry tree value) (call-answer entry value tree)))
  (define (encode-one symbol tree) (with-tree (if (eq? takes 'callers) (list symbol) symbol) tree))
  (define current-words '())
  (define built #f)
  (define (tree)
    (unless built (set! built (postfix->tree current-words)))
    built)
  (define (bit? value) (memv value '(0 1)))
  (define (reply-to kind words)
    (case kind
      ((merge) (guarded (lambda () (tree-reply (build (pairs words))))))
      ((leaf-set) (guarded (lambda () (leaves-reply (call 'make-leaf-set (pairs words))))))
      ((decode) (guarded (lambda () (list-reply "symbols" symbol? (with-tree words (tree))))))
      ((encode) (guarded (lambda () (list-reply "bits" bit? (encode-one (car words) (tree))))))
      ((message) (if own-caller?
                     (guarded (lambda () (list-reply "bits" bit? (call-answer 'encode words (tree)))))
                     '("not-asked")))
      ((generate) '("not-asked"))
      ((other-trees) (set! built #f)
                     (if (use-vector-trees!) (reply-to (car words) (cdr words)) '("not-asked")))
      ((visits) (guarded (lambda ()
                           (let ((tree (tree)))
                             (list "number" (count-visits (lambda () (encode-one (car words) tree))))))))
      ((count) (guarded (lambda ()
                          (let ((tree (tree)))
                            (set! comparisons 0)
                            (encode-one (car words) tree)
                            (list "number" comparisons)))))))
  (do ((question (read questions) (read questions)))
      ((eof-object? question))
    (cond ((eq? (car question) 'tree)
           (set! current-words (cdr question))
           (set! alphabet (new-table))
           (for-each (lambda (word) (enter! alphabet word #t)) (filter symbol? current-words))
           (set! built #f))
          ((eq? (car question) 'trace) (start-tracing! answer (cadr question) (eq? (caddr question) 'given)))
          ((eq? (car question) 'quiet) (set! quiet? #t))
          (else (apply send (reply-to (car question) (cdr question)))
                (set! quiet? #f)))))

;;; Loading the learner's definitions.

(define (defined-name form)
  (if (pair? (cadr form)) (caadr form) (cadr form)))

;; Evaluates a pair of a number and a text. Tells the grader when it starts, and if it fails.
(define (load-definition entry)
  (send "evaluating" (car entry))
  (attempt (lambda () (evaluate (cdr entry)))
           (lambda (problem) (send "failed" (car entry) (one-line problem)))))

;; Defines the missing `helpers`, the probes and the given `prelude`, and wraps the built-ins. This
;; must follow the learner's imports, which would undo it.
(define (prepare-names! counting? helpers prelude names)
  (let ((missing (filter (lambda (form) (not (learner-bound? (defined-name form)))) helpers)))
    (unless (null? missing) (learner-eval (cons 'begin missing))))
  (for-each learner-define! '(%at %step %value %test) (list at step step-with-value step-with-test))
  (notice-errors-and-input!)
  (allow-quiet-printing!)
  (when counting? (count-comparisons!))
  (set! known-names (append (map string->symbol names) (map defined-name prelude) known-names))
  (for-each learner-declare! (append (filter learner-bound? searches) (map defined-name prelude)))
  (learner-eval (cons 'begin prelude))
  (for-each (lambda (name) (or-false (lambda () (learner-declare! (string->symbol name))))) names))

;; Loads the learner's code, checks its constructors and selectors, and replies to the questions.
;; `Setup::program` in runtime.rs writes the arguments.
(define (main racket-dialect? compiling? counting? own-caller? entry answer doubted-name takes data
              unused-selectors helpers prelude names imports definitions value-definitions
              marked-definitions)
  (prepare-host! racket-dialect? compiling?)
  (send "ready")
  (for-each load-definition imports)
  (prepare-names! counting? helpers prelude names)
  (for-each load-definition definitions)
  (send "evaluated")
  (when (and doubted-name (not (learner-bound? (string->symbol doubted-name)))) (send "unbound"))
  (set! marked-texts marked-definitions)
  (set! value-texts value-definitions)
  (let ((replaced '()))
    ;; If trees are read wrongly, first replace `symbols` and `weight`, which follow from the other
    ;; selectors, and then every unused selector.
    (for-each (lambda (unused)
                (when (and (not (equal? unused replaced)) (disagreement))
                  (set! replaced unused)
                  (or-false (lambda () (do-without! unused)))))
              (list (filter (lambda (name) (memq name '(symbols weight))) unused-selectors)
                    unused-selectors))
    (apply send (cond ((disagreement) => (lambda (words) (cons "disagree" words)))
                      (else (cons "agree" replaced)))))
  (serve (string->symbol entry) (string->symbol answer) takes data own-caller?)
  (exit 0))

(apply main (read (open-text "program")))
