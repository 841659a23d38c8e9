; The best improving variable whose neighbours changed, else a great gain, else a weighted walk.
;
; CCAnr, by Cai, Luo and Su 2015. Its last step ranks by the weights after their update, which has
; lowered each variable's cost by its makes.
;
; tags: hand-made
(define improving (Where < WeightedNetGain 0 BrokenVars))

(define (ccanr (threshold 300) (keep 0.3) (give 0.7))
  (OrElse
    (Best (Where == Changed 1 improving) WeightedNetGain Age)
    (IfVarCond < (+ WeightedNetGain MeanWeight) 0
      (Best improving WeightedNetGain Age)
      (If (Compare <= ClauseDensity 15)
        (Reweight (Forgetting threshold keep 0) (Best BC0 (- WeightedNetGain PosGain) Age))
        (Reweight (Forgetting threshold keep give) (Best BC0 (- WeightedNetGain PosGain) Age))))))
