# Random 3-SAT at the threshold, for SATLIB's uf250-1065.
# An earlier release found champion-uf250 with it.
# It trains on 200 variables, since filtering as many instances of 250 would take an hour.
name: uf250

budget:
  effort: 120

stages:
  - generate: {kind: ksat, variables: 200, clauses: 860, count: 400, seed: 2001}
    runs: 2

fitness:
  cost_pressure: 0.25

population:
  # The start is a leader of an earlier run on these instances, under a higher cost pressure.
  size: 16
  tags: []
  heuristics:
    - (Reweight (When > WeightedNetGain -0.981 (Halving 78 15))
        (Best (Clauses 2) (+ NegGain (* -1.06 PosGain) (* 0.462 WeightedNetGain) (/ 2.32 Age)) Age))

tuning:
  members: 1
  share: 0.7

validation:
  cutoff: 500k
  rivals: []
