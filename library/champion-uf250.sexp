; Discovered for random 3-SAT of some hundreds of variables.
;
; Found by configs/uf250.yaml with seed 1, on generated formulas of 200 variables.
; The run is in runs/champion-uf250.
;
; tags: discovered
(define champion-uf250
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
        Age))))
