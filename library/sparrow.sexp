; The best promising variable on weighted clauses, else a draw that favours low cost and great age.
;
; Balint and Fröhlich 2010, with UBCSAT's defaults. Here a variable that has been improving ever
; since its own flip stays barred. UBCSAT admits it again at a later change of its weights, and so
; takes fewer flips on the colouring of dense graphs.
;
; tags: hand-made
(define (sparrow (smooth 0.347) (c1 2) (c2 4) (c3 100000))
  (OrElse
    (Best PromisingVars WeightedNetGain Age)
    (Reweight (Probabilistic smooth 1024)
      (Sample BC0
        (/ (+ (Pow (/ Age c3) c2) 1) (Pow c1 (Min (Max WeightedNetGain 0) 10)))))))
