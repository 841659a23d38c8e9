; Greedy on weighted clauses; at a local minimum, scales up the weights of the broken ones.
;
; Hutter, Tompkins and Hoos 2002, with UBCSAT's defaults. A flip must gain more than -threshold.
;
; tags: hand-made
(define (saps (alpha 1.3) (rho 0.8) (smooth 0.05) (walk 0.01) (threshold -0.1))
  (OrElse
    (AnyBest (Where < WeightedNetGain threshold BrokenVars) WeightedNetGain)
    (If (rand walk)
      (RandomVar WFF)
      (Reweight (Multiplicative alpha rho smooth) Nothing))))
