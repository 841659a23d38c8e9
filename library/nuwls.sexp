; For MaxSAT: the best of some improving variables, else heavier broken clauses and a walk.
;
; NuWLS, by Chu, Cai and Luo 2023, with its constants for each of its four kinds of formula. Soft
; clauses gain only while the assignment is feasible. Here they also lose weight only then, and a
; restart begins with all weights at 1.
;
; tags: weighted
(define improving (Where < WeightedNetGain 0 BrokenVars))

(define (descend-or size slip stuck)
  (OrElse
    (If (rand slip) (RandomVar improving) (Best (SomeOf size improving) WeightedNetGain Age))
    stuck))

; The ranking is by the weights after their update, which has lowered each gain by its makes.
(define (escape scheme amount makes noise)
  (Reweight scheme
    (If (rand noise) (RandomVar BC0) (Best BC0 (- WeightedNetGain (* amount makes)) Age))))

(define (partial size slip noise hard hard-easing soft scale limit soft-easing)
  (descend-or size slip
    (If (rand hard-easing)
      (escape (RaiseHard hard 1) 0 HardPosGain noise)
      (If (Compare > HardBrokenCount 0)
        (escape (RaiseHard hard 0) hard HardPosGain noise)
        (escape (RaiseSoft soft scale limit 0 soft-easing) soft PosGain noise)))))

(define (all-soft size slip noise scale limit easing)
  (descend-or size slip (escape (RaiseSoft 1 scale limit 1 easing) 1 PosGain noise)))

(define nuwls
  (Decimate
    (RestartAfter 10000000 1 1
      (If (Compare > HardCount 0)
        (If (Compare > WeightSpread 1)
          (partial 25 0.036 0.48 30 0.000068 10 3000 200 0.000001)
          (partial 96 0.079 0.087 1 0.0002 1 1000 183 0.000066))
        (If (Compare > WeightSpread 1)
          (all-soft 22 0.036 0.48 0 0 0.001)
          (all-soft 94 0.007 0.047 397 550 0.002))))))
