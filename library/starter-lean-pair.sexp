; A short linear score over two broken clauses, as a start for tuning by time.
;
; The constants are rounded from a tuning on generated Model RB formulas.
;
; tags: starter
(define (starter-lean-pair)
  (Best (Clauses 2) (+ NegGain (* -1.02 PosGain) (/ 4.5 Age) (* 0.8 Random)) Age))
