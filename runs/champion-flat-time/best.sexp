; The winner among 1013 candidates has size 9.
; Mean flips on 201 instance(s) used for neither training nor selection (5829 runs, cutoff worth 500000 flips):
;      23331.8  the winner, with 10 failed runs
;      37680.4  novelty+:0.538,0.037, the best hand-made heuristic, with 35 failed runs
; Ratio of flips 0.619, 95% confidence interval 0.567 to 0.672.
; Ratio of modelled time 0.634; result.txt has the measured time and the verdict.
; Choosing the baseline, and tuning 3 hand-made heuristic(s), took 7.6% of the effort.
(If (rand 0.0001)
  VarRandomBC0
  (Best BC0 (+ NegGain (* -0.903 PosGain) (/ 3.45 Age) (* -0.000239 Age)) Age))
