; For MaxSAT: as spb, but the price of the soft clauses rises by equal steps, and only while feasible.
;
; USW-LS (SAT 2024), with its constants for weighted formulas with hard clauses.
; Its weights only grow, so the search cools for as long as it runs. It has no restarts here, and
; ranks a broken clause by the weights before their update.
;
; tags: weighted weighted-starter
(define (escape scheme noise)
  (Reweight scheme (If (rand noise) (RandomVar BC0) (Best BC0 WeightedNetGain Age))))

(define (usw (size 25) (noise 0.48) (hard 1) (soft 1) (growth 0))
  (Decimate
    (OrElse
      (Best (SomeOf size (Where < WeightedNetGain 0 BrokenVars)) WeightedNetGain Age)
      (If (Compare > HardBrokenCount 0)
        (escape (RaiseHard hard 0) noise)
        (escape (RaisePrice hard soft growth 100000000) noise)))))
