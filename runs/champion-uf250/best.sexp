; The winner among 1512 candidates has size 21.
; Mean flips on 80 instance(s) used for neither training nor selection (1280 runs, cutoff 500000):
;       5776.7  the winner, with 0 failed runs
;      12800.9  paws, the best hand-made heuristic, with 4 failed runs
; Ratio 0.451, 95% confidence interval 0.386 to 0.575.
; The hand-made one was chosen under cost pressure, so another may take fewer flips.
(If (rand 0.00171)
  (Reweight
    (When > WeightedNetGain -1.1 (Halving 78 17))
    (Best (Clauses 2)
      (+
        NegGain
        (* -0.976 PosGain)
        (* 0.453 WeightedNetGain)
        (Log2 Age)
        (* 0.11 NetGain))
      Age))
  (Reweight
    (When > WeightedNetGain -0.805 (Halving 59 13))
    (Best (Clauses 2)
      (+ NegGain (* -0.722 PosGain) (* 0.507 WeightedNetGain) (/ 2.16 Age))
      Age)))
