; CH1, with ties to the older variable.
;
; Figure 4 of Fukunaga 2002, word for word in this language. It is as good as ch1 on uf100-430, but
; noisier than the paper's: its depth and mobility are well above those of Table 2.
;
; tags: discovered
(define ch1-older
  (If (rand 0.5)
    (If (rand 0.25)
      (IfVarCompare > NetGain
        VarBestNetGainBC0
        (OlderVar VarBestNegativeGainBC1 VarBestNegativeGainBC0))
      (OlderVar
        (OlderVar
          VarBestNegativeGainBC0
          (IfVarCond == NegGain 0 VarBestNegativeGainBC0 VarRandomBC0))
        VarBestNegativeGainBC1))
    (If (rand 0.1)
      (If (rand 0.5) VarBestNetGainWFF VarRandomWFF)
      (OlderVar VarBestNegativeGainBC1 VarBestNegativeGainBC0))))
