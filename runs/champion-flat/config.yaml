# Every setting of this run. To repeat it: flipsmith discover config.yaml --out DIR
name: flat
seed: 1
grammar: search.grammar
start: null

budget:
  candidates: none
  rounds: none
  effort: 300
  time: none
  final_share: 0.15
  final_effort: auto
  pruning_cut: none
  validation_cut: none
  test_cut: none

stages:
  - instances: []
    generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 1000, satisfiable: true, seed: 1251}
    runs: 2
    cutoff: 9000000
    probe_cutoff: 1000000000000000
    target: 0
    weight: 1
    gate: none
    metrics: {}
    keep: none
    at_least: {}
    at_most: {}

fitness:
  measure: flips
  objective: flips
  failure_penalty: 2
  cutoff_factor: 30
  hardness_power: 0.5
  size_pressure: 0.0005
  cost_pressure: 0.5
  slow_limit: 8

population:
  size: 16
  max_size: 48
  random_size: 16
  replacement: worst
  tags: []
  heuristics: ["(Reweight (When > WeightedNetGain -0.785 (Halving 60 32)) (Best (Clauses 2) (+ NegGain (* -1.02 PosGain) (* 0.12 WeightedNetGain) (* -0.1 (Log2 Age)) (/ 0.8 Age)) Age))"]
  from: null

library:
  probability: 0.1
  tags: [hand-made, starter]
  folders: []

breeding:
  batch: 24
  all_children: false
  elite_bias: 0.5

operators:
  composition: 1
  subtree: 3
  crossover: 2
  constant: 0.5
  add_term: 3
  drop_term: 0.5
  hoist: 0.5

racing:
  enabled: true
  first_runs: 19
  first_cutoff_factor: 5
  growth: 3
  caution: 1.5
  leaders: 3
  leader_share: 0.01
  max_runs: 200000

tuning:
  share: 0.7
  samples: 20
  runs: 17
  generations: 10
  members: 1
  burst_share: 0.15
  step: 0.3
  cutoff_factor: 10
  metrics: {}

proxy:
  length: auto
  lag: auto
  instances: auto
  set_noise: false
  noise_runs: 16

probe:
  heuristics: [saps, paws, rnovelty+, adaptnovelty+, probsat]
  runs: 16
  share: 0.08
  planned_effort: 300
  training_runs: 20000
  level_cutoff: auto
  cut: auto

pruning:
  enabled: true
  tolerance: 0.03

validation:
  enabled: true
  instances: []
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, satisfiable: true, seed: 1252}
  share: 0.2
  cutoff: 500000
  finalists: 6
  rivals: []

test:
  instances: []
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, satisfiable: true, seed: 1253}
  share: 0.2
  runs: 1000
