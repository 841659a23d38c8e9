# A first run of under a minute of CPU time, on random 3-SAT of 100 variables.
name: quick

budget:
  candidates: 2400
  final_share: 0.4

stages:
  - generate: {kind: ksat, variables: 100, clauses: 430, count: 200, seed: 1001}
    runs: 2

probe:
  planned_effort: 12

fitness:
  objective: time

validation:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 100, seed: 1002}
  cutoff: 500k
  rivals: []

test:
  generate: {kind: ksat, variables: 100, clauses: 430, count: 100, seed: 1003}
