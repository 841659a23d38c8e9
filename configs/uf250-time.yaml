# The least time on random 3-SAT at the threshold, for SATLIB's uf250-1065.
# It trains on 200 variables, since filtering as many instances of 250 would take most of the run.
name: uf250-time

budget:
  effort: 200

stages:
  - generate: {kind: ksat, variables: 200, clauses: 860, count: 250, seed: 2001}
    runs: 2

fitness:
  objective: time

validation:
  cutoff: 500k
  rivals: []
