; Greedy on weighted clauses; at a local minimum, a flat move or a transfer of weight.
;
; DDFW, by Ishtaiwi, Thornton, Sattar and Pham 2005. Its weights start at 8 and ours at 1, so the 2
; that a heavy donor gives is 0.25, and the 1 that any other gives is 0.125.
;
; tags: hand-made
(define (ddfw (flat 0.15) (gift 0.25) (first 0.125) (stranger 0.01))
  (OrElse
    (AnyBest (Where < WeightedNetGain 0 BrokenVars) WeightedNetGain)
    (OrElse
      (If (rand flat) (RandomVar (Where == WeightedNetGain 0 BrokenVars)) Nothing)
      (Reweight (WeightTransfer first 0 gift 1 stranger) Nothing))))
