;;; The list procedures of DrRacket's teaching languages that Racket itself lacks.

(define (member? item items) (and (member item items) #t))
(define (memq? item items) (and (memq item items) #t))
(define (remove-all item items) (filter (lambda (other) (not (equal? item other))) items))
(define (quicksort items before?) (sort items before?))
