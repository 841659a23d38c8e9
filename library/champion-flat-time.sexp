; Discovered for the least time on the 3-colouring of flat graphs.
;
; Found by configs/flat-time.yaml with seed 1, on generated graphs of 125 vertices.
; The run is in runs/champion-flat-time.
;
; tags: discovered
(define champion-flat-time
  (If (rand 0.0001)
    VarRandomBC0
    (Best BC0 (+ NegGain (* -0.903 PosGain) (/ 3.45 Age) (* -0.000239 Age)) Age)))
