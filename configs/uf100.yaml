# Random 3-SAT of 100 variables at the threshold, the family of SATLIB's uf100-430.
# An earlier release found champion-uf100 with it.
name: uf100

budget:
  effort: 250

stages:
  - generate: {kind: ksat, variables: 100, clauses: 430, count: 4000, seed: 1001}
    runs: 2

fitness:
  cost_pressure: 0.25

validation:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 1000, seed: 1002}
  cutoff: 500k
  rivals: []

test:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 1000, seed: 1003}
