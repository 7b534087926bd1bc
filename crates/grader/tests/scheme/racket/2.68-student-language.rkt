;; The first three lines of this file were inserted by DrRacket.
#reader(lib "htdp-intermediate-lambda-reader.ss" "lang")((modname bsl) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
(define (encode-symbol s t)
  (cond [(not (member? s (symbols t))) (error "no")]
        [(leaf? t) empty]
        [(member? s (symbols (left-branch t))) (cons 0 (encode-symbol s (left-branch t)))]
        [else (cons 1 (local [(define r (right-branch t))] (encode-symbol s r)))]))
