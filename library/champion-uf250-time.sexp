; Discovered for the least time on random 3-SAT of some hundreds of variables.
;
; Found by configs/uf250-time.yaml with seed 1, on generated formulas of 200 variables.
; The run is in runs/champion-uf250-time.
;
; tags: discovered
(define champion-uf250-time
  (StartWith 0.311 0.998
    (If (rand 0.0001)
      VarRandomBC0
      (Best BC1 (+ (* 1.36 NegGain) (* -1.26 PosGain) (/ 3.55 Age) (* -0.00116 Age)) Age))))
