; The best net gain in six broken clauses, with a random walk that grows while the search stagnates.
;
; solve --maxsat begins with it: a step costs the same however many clauses are broken. It was picked
; from a dozen simple rules, on generated 3-SAT of 4.5 to 12.5 clauses a variable.
;
; tags: maxsat
(define (adapt-greedy (width 6))
  (If (rand (AdaptiveNoise 0.02 0.17))
    (RandomVar BC0)
    (Best (Clauses width) NetGain Age)))
