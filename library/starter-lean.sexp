; A short linear score over one broken clause, as a start for tuning by time.
;
; Its flips cost no more than Novelty's. The last term draws in variables that have long been left
; alone. The constants are rounded from tunings on generated Model RB and van der Waerden formulas.
;
; tags: starter
(define (starter-lean)
  (Best BC0 (+ NegGain (* -1.15 PosGain) (/ 3.5 Age) (* -0.0005 Age)) Age))
