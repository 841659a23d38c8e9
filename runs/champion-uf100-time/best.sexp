; The winner among 2958 candidates has size 8.
; Mean flips on 500 instance(s) used for neither training nor selection (113000 runs, cutoff worth 500000 flips):
;       1022.8  the winner, with 0 failed runs
;       1298.6  rnovelty, the best hand-made heuristic, with 0 failed runs
; Ratio of flips 0.788, 95% confidence interval 0.755 to 0.820.
; Ratio of modelled time 0.841; result.txt has the measured time and the verdict.
; Choosing the baseline, and tuning 3 hand-made heuristic(s), took 7.9% of the effort.
(StartWith 0.597 0.999
  (If (rand 0.0001)
    VarRandomBC0
    (Best BC0 (+ NetGain (/ 3.73 Age) (* -0.00165 Age)) Age)))
