; For MaxSAT: as nuwls, but all soft clauses grow heavier together while the cost is not the best.
;
; SPB-MaxSAT, by Zheng, Chen, Li and He 2024, with its constants for weighted and unweighted
; formulas. Without hard clauses it is NuWLS.
;
; tags: weighted
(define improving (Where < WeightedNetGain 0 BrokenVars))

(define (priced size slip noise hard growth)
  (OrElse
    (If (rand slip) (RandomVar improving) (Best (SomeOf size improving) WeightedNetGain Age))
    (Reweight (RaisePrice hard 1 growth 100000000)
      (If (rand noise) (RandomVar BC0) (Best BC0 (- WeightedNetGain (* hard HardPosGain)) Age)))))

(define spb
  (Decimate
    (RestartAfter 10000000 1 1
      (If (Compare > HardCount 0)
        (If (Compare > WeightSpread 1)
          (priced 97 0.036 0.48 28 0.001)
          (priced 53 0.079 0.087 1 0.00072))
        nuwls))))
