# The least time on random 3-SAT of 100 variables at the threshold, the family of SATLIB's uf100-430.
name: uf100-time

budget:
  effort: 100

stages:
  - generate: {kind: ksat, variables: 100, clauses: 430, count: 2000, seed: 1001}
    runs: 2

fitness:
  objective: time

validation:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 500, seed: 1002}
  cutoff: 500k
  rivals: []

test:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 500, seed: 1003}
