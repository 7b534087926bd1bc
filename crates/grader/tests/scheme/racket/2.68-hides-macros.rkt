#lang racket
(define (encode-symbol s t)
  (cond [(not (match s t)) (error "no")]
        [(leaf? t) '()]
        [(match s (left-branch t)) (send 0 (encode-symbol s (left-branch t)))]
        [else (send 1 (encode-symbol s (right-branch t)))]))
(define (match s t) (memq s (symbols t)))
(define (send a b) (cons a b))
