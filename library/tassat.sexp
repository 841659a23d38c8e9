; Greedy on weighted clauses; at a local minimum, broken clauses take weight from their neighbours.
;
; TaSSAT, by Chowdhury, Codel and Heule 2024, with its defaults. Its weights start at 100 and ours
; at 1. It does not count a step that only moves weight as a flip.
;
; tags: hand-made
(define (tassat (share 0.075) (constant 0.175) (first 1) (stranger 0.1))
  (OrElse
    (AnyBest (Where < WeightedNetGain 0 BrokenVars) WeightedNetGain)
    (Reweight (WeightTransfer first share constant 0 stranger) Nothing)))
