; For MaxSAT: the search of spb, with one set of constants that tuning can move.
;
; It has no restarts, and ranks a broken clause by the weights before their update.
;
; tags: weighted weighted-starter
(define (soft-price (size 97) (noise 0.1) (hard 10) (soft 1) (growth 0.001) (limit 1000000))
  (Decimate
    (OrElse
      (Best (SomeOf size (Where < WeightedNetGain 0 BrokenVars)) WeightedNetGain Age)
      (Reweight (RaisePrice hard soft growth limit)
        (If (rand noise) (RandomVar BC0) (Best BC0 WeightedNetGain Age))))))
