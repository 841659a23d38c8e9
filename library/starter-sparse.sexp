; Novelty+ with little noise, which starts from all false and does so again when it is stuck.
;
; Few variables are true in the models of many encodings, and from random values a search of their
; gates never gets near one. The constants were chosen on generated equations for matrix products.
;
; tags: starter
(define (starter-sparse (truth 0) (noise 0.1))
  (StartWith truth 0 (RestartAfter 10k 1.01 1 (novelty+ noise))))
