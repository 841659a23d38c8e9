; The winner among 238 candidates has size 11.
; Pruning removed 1 of its nodes.
; Mean flips on 220 instance(s) used for neither training nor selection (3960 runs, cutoff 500000):
;      13255.3  the winner, with 0 failed runs
;      45975.1  novelty+, the best hand-made heuristic, with 42 failed runs
; Ratio 0.288, 95% confidence interval 0.264 to 0.317.
; The hand-made one was chosen under cost pressure, so another may take fewer flips.
(Reweight
  (When > WeightedNetGain -0.565 (Halving 168 23))
  (Best BC0
    (+
      NegGain
      (* -0.789 PosGain)
      (* 0.101 WeightedNetGain)
      (* -0.0555 (Log2 Age))
      (/ 1.47 Age))
    Random))
