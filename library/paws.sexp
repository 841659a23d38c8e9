; Greedy on weighted clauses; at a local minimum, a flat move or 1 more on each broken clause.
;
; Thornton, Pham, Bain and Ferreira 2004. UBCSAT's maxinc of 10 lowers the weights at every 11th
; update. Among equals, a variable is as likely as the number of broken clauses that hold it, which
; the tie achieves by a race of exponential clocks. Of many improving variables it ranks a sample.
;
; tags: hand-made
(define (paws (period 11) (flat 0.15))
  (OrElse
    (Best (SomeOf 24 (Where < WeightedNetGain 0 BrokenVars))
      WeightedNetGain
      (/ (Log2 Random) (- 0 PosGain)))
    (OrElse
      (If (rand flat) (Sample (Where == WeightedNetGain 0 BrokenVars) PosGain) Nothing)
      (Reweight (Additive period 1024) Nothing))))
