; Discovered for the 3-colouring of flat graphs.
;
; Found by configs/flat.yaml with seed 1, on generated graphs of 125 vertices.
; The run is in runs/champion-flat.
;
; tags: discovered
(define champion-flat
  (Reweight
    (When > WeightedNetGain -0.565 (Halving 168 23))
    (Best BC0
      (+
        NegGain
        (* -0.789 PosGain)
        (* 0.101 WeightedNetGain)
        (* -0.0555 (Log2 Age))
        (/ 1.47 Age))
      Random)))
