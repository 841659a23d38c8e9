; A variable of a random broken clause, the likelier the fewer clauses it breaks.
;
; Balint and Schöning 2012. Without arguments it has the constants of their solver, by the longest
; clause: the polynomial distribution up to 3 literals, and the exponential one above. With
; arguments it is always polynomial.
;
; tags: hand-made
(define (polynomial cb eps)
  (Sample BC0 (Pow (+ NegGain eps) (- 0 cb))))

(define (probsat (cb 2.06) (eps 0.9))
  (IfGiven cb
    (polynomial cb eps)
    (If (Compare <= LongestClause 3)
      (polynomial cb eps)
      (Sample BC0 (Pow (Table (- LongestClause 4) (List 2.85 3.7 5.1 5.4)) (- 0 NegGain))))))
