; The winner among 1644 candidates has size 11.
; Pruning removed 3 of its nodes.
; Mean flips on 50 instance(s) used for neither training nor selection (12250 runs, cutoff worth 500000 flips):
;      12489.0  the winner, with 42 failed runs
;      17980.5  rnovelty+:0.649,0.00275, the best hand-made heuristic, with 128 failed runs
; Ratio of flips 0.695, 95% confidence interval 0.629 to 0.835.
; Ratio of modelled time 0.737; result.txt has the measured time and the verdict.
; Choosing the baseline, and tuning 3 hand-made heuristic(s), took 7.5% of the effort.
(StartWith 0.311 0.998
  (If (rand 0.0001)
    VarRandomBC0
    (Best BC1 (+ (* 1.36 NegGain) (* -1.26 PosGain) (/ 3.55 Age) (* -0.00116 Age)) Age)))
