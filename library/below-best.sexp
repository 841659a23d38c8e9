; For MaxSAT: repair soft clauses until the cost is below the best, then hard ones while it stays so.
;
; The scheme of NuMVC and RWLS for vertex and set cover, on any weighted formula. Both moves go by
; the weighted gain for each unit of cost.
;
; tags: weighted weighted-starter
(define (below-best (size 50) (tenure 2) (noise 0.001))
  (Decimate
    (If (Compare >= CostExcess 0)
      (Best (SoftVars size)
        (+ (/ WeightedNegGain CostPosGain) (* 1000000 (Tabu tenure)))
        Age)
      (Reweight (RaiseHard 1 0)
        (If (rand noise)
          (RandomVar BC0)
          (Best BC0
            (+ (/ WeightedNetGain (+ CostNegGain 0.01)) (* 1000000 (Tabu tenure)))
            Age))))))
