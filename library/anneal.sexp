; For MaxSAT: simulated annealing, whose temperature falls as a power of the sweeps made.
;
; A random variable is flipped by Metropolis's rule. The heat is in mean weights, and so is the
; penalty of a hard constraint. It suits formulas with few of those, such as maximum cuts.
;
; tags: weighted weighted-starter
(define (anneal (heat 1.5) (power 0.22) (penalty 3))
  (IfVarCond <
    (+ CostNetGain
       (* penalty HardNetGain)
       (* heat (Pow (/ VariableCount Step) power) (Log2 Random)))
    0
    (RandomVar WFF)
    Nothing))
