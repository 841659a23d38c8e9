; A short linear score with noise over one broken clause, as a start for tuning by time.
;
; The constants are rounded from tunings on generated Model RB, quasigroup and van der Waerden
; formulas.
;
; tags: starter
(define (starter-lean-noisy)
  (Best BC0 (+ NegGain (* -1.1 PosGain) (/ 3.5 Age) (* 0.4 Random)) Age))
