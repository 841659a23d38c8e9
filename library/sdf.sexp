; Smoothed descent and flood: weighted descent that prefers to leave clauses doubly satisfied.
;
; After Schuurmans and Southey 2001, with two departures. The second level of the objective is
; unweighted and only breaks ties, and a flood multiplies by a fixed alpha, where theirs computes
; the least factor that opens a way down. Of many improving variables it ranks a sample.
;
; tags: hand-made
(define (sdf (alpha 1.2) (rho 0.995))
  (OrElse
    (Best (SomeOf 24 (Where < WeightedNetGain 0 BrokenVars)) WeightedNetGain (- NegGain2 PosGain2))
    (Reweight (Multiplicative alpha rho 1) Nothing)))
