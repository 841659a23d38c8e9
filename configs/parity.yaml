# Closest-solution search on planted (3,6) parity formulas, from just beyond Greedy's threshold and
# within its limit of 2pn steps. See docs/papers/parity.md.
name: parity
grammar: penalty

budget:
  effort: 600

stages:
  - generate: {kind: parity, variables: 6000, distance: 0.315, count: 200, seed: 6001}
    cutoff: 3780

# A failed run costs its cutoff and its distance from the solution, so losses vary little.
fitness:
  failure_penalty: 1
  hardness_power: 0
  size_pressure: 0.0002
racing:
  caution: 0.3
  first_runs: 12

population:
  size: 24
  max_size: 40
  random_size: 12
  tags: [penalty]
library:
  tags: [penalty]
tuning:
  share: 0.3
probe:
  heuristics: [greedy, soft-greedy]
  runs: 2
  training_runs: none

validation:
  generate: {kind: parity, variables: 6000, distance: 0.315, count: 100, seed: 6002}
  cutoff: 3780
  rivals: [penalty]

test:
  generate: {kind: parity, variables: 6000, distance: 0.315, count: 100, seed: 6003}
