; The winner among 1882 candidates has size 14.
; Mean flips on 1000 instance(s) used for neither training nor selection (120000 runs, cutoff 500000):
;        707.5  the winner, with 0 failed runs
;       1338.6  rnovelty+, the best hand-made heuristic, with 0 failed runs
; Ratio 0.529, 95% confidence interval 0.509 to 0.550.
; The hand-made one was chosen under cost pressure, so another may take fewer flips.
(Reweight
  (When > WeightedNetGain -0.795 (Halving 60 15))
  (Best (Clauses 2)
    (+
      NegGain
      (* -0.982 PosGain)
      (* 0.306 WeightedNetGain)
      (* -0.155 PosGain2)
      (* -0.176 (Log2 Age))
      (/ 0.883 Age))
    Age))
