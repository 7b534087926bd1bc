#lang sicp
(#%require (only racket/list index-of) (only racket/base void))
(define (encode-symbol s t)
  (cond [(not (index-of (symbols t) s)) (error "no")]
        [(leaf? t) nil]
        [(index-of (symbols (left-branch t)) s) (cons 0 (encode-symbol s (left-branch t)))]
        [else (cons 1 (encode-symbol s (right-branch t)))]))
