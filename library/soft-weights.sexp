; For MaxSAT: the search of nuwls, with one set of constants that tuning can move.
;
; It has no restarts, and ranks a broken clause by the weights before their update.
;
; tags: weighted weighted-starter
(define (soft-weights (size 50) (noise 0.1) (hard 10) (soft 3) (scale 1000) (limit 200))
  (Decimate
    (OrElse
      (Best (SomeOf size (Where < WeightedNetGain 0 BrokenVars)) WeightedNetGain Age)
      (If (Compare > HardBrokenCount 0)
        (Reweight (RaiseHard hard 0.0001)
          (If (rand noise) (RandomVar BC0) (Best BC0 WeightedNetGain Age)))
        (Reweight (RaiseSoft soft scale limit 0 0.0001)
          (If (rand noise) (RandomVar BC0) (Best BC0 WeightedNetGain Age)))))))
