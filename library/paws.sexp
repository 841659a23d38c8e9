; Greedy on weighted clauses; at a local minimum, a flat move or 1 more on each broken clause.
;
; Thornton, Pham, Bain and Ferreira 2004. UBCSAT's maxinc of 10 lowers the weights at every 11th
; update. Among equals, a variable is as likely as the number of broken clauses that hold it.
;
; tags: hand-made
(define (paws (period 11) (flat 0.15))
  (OrElse
    (Sample (Leaders (Where < WeightedNetGain 0 BrokenVars) WeightedNetGain) PosGain)
    (OrElse
      (If (rand flat) (Sample (Where == WeightedNetGain 0 BrokenVars) PosGain) Nothing)
      (Reweight (Additive period 1024) Nothing))))
