(load "given.scm")
(load "2.68.scm")
(load "2.69.scm")

;; ANSWER
;; The song has 36 words. Eight words need 3 bits each in a fixed-length code.
;; Answer 2.70: 84, 108
;; END

(define (song-bits)
  (encode song (generate-huffman-tree rock-pairs)))

(define (show-examples)
  (show "2.70: the song's bits in the Huffman code are" song-bits)
  (show "2.70: the number of those bits is" (lambda () (length (song-bits))))
  (show "2.70: the number of words in the song is" (lambda () (length song))))

(show-examples)
