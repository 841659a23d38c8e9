; CH1, discovered by CLASS.
;
; Figure 4 of Fukunaga 2002, with two readings that the paper leaves open. Net gain is breaks minus
; makes, as in its Definition 1, and ties are broken at random, which reproduces its Table 2.
; ch1-older gives ties to the older variable.
;
; tags: published
(define least-break-0 (Best BC0 NegGain Random))
(define least-break-1 (Best BC1 NegGain Random))

(define ch1
  (If (rand 0.5)
    (If (rand 0.25)
      (IfVarCompare > NetGain
        (Best BC0 NetGain Random)
        (OlderVar least-break-1 least-break-0))
      (OlderVar
        (OlderVar least-break-0 (IfVarCond == NegGain 0 least-break-0 VarRandomBC0))
        least-break-1))
    (If (rand 0.1)
      (If (rand 0.5) (Best WFF NetGain Random) VarRandomWFF)
      (OlderVar least-break-1 least-break-0))))
