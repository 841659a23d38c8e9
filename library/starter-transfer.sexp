; Weight transfer, with a focused move in some of the local minima, as a start for tuning by time.
;
; It is close to DDFW, whose flat move looks through all broken clauses. The constants are rounded
; from tunings on generated quasigroup formulas.
;
; tags: starter
(define (starter-transfer)
  (OrElse
    (AnyBest (Where < WeightedNetGain 0 BrokenVars) WeightedNetGain)
    (If (rand 0.13)
      (Best BC0 (+ NetGain (/ 2.5 Age)) Age)
      (Reweight (WeightTransfer 0.3 0 0.54 1 0.005) Nothing))))
