; Discovered for the least time on random 3-SAT of 100 variables.
;
; Found by configs/uf100-time.yaml with seed 1, on generated formulas of that size.
; The run is in runs/champion-uf100-time.
;
; tags: discovered
(define champion-uf100-time
  (StartWith 0.597 0.999
    (If (rand 0.0001)
      VarRandomBC0
      (Best BC0 (+ NetGain (/ 3.73 Age) (* -0.00165 Age)) Age))))
