# Every setting of this run. To repeat it: flipsmith discover config.yaml --out DIR
name: uf250-time
seed: 1
grammar: search.grammar
start: null
preprocess: none
ignore_header: false
ladder: false

budget:
  candidates: none
  rounds: none
  effort: 200
  time: none
  final_share: auto
  final_effort: auto
  baseline_effort: auto
  validation_effort: auto
  test_effort: auto
  breeding_cut: none
  pruning_cut: none
  baseline_cut: none
  validation_cut: none
  test_cut: none
  prices: null

stages:
  - instances: []
    generate: {kind: ksat, variables: 200, clauses: 860, k: 3, count: 250, satisfiable: true, seed: 2001}
    runs: 2
    cutoff: 6000000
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
  run_time: auto
  gap_unit: auto
  objective: time
  failure_penalty: 2
  cutoff_factor: 30
  hardness_power: 0.5
  size_pressure: 0.002
  cost_pressure: 0
  slow_limit: 8

population:
  size: 48
  niche_size: 3
  max_size: 48
  random_size: 16
  replacement: worst
  tags: [hand-made, starter]
  heuristics: []
  from: null

library:
  probability: 0.1
  tags: [hand-made, starter]
  folders: []

breeding:
  batch: 24
  all_children: false
  elite_bias: 0.35

operators:
  composition: 1
  subtree: 3
  crossover: 2
  constant: 0.5
  add_term: 2
  drop_term: 0.5
  hoist: 0.5

racing:
  enabled: true
  first_runs: 6
  first_cutoff_factor: 2
  growth: 3
  caution: 1.5
  leaders: 3
  leader_share: 0.02
  max_runs: 200000

tuning:
  share: 0.6
  samples: 12
  runs: 4
  generations: 6
  members: 6
  burst_share: 0.3
  step: 0.6
  cutoff_factor: 2.5
  metrics: {}

proxy:
  length: auto
  lag: auto
  instances: auto
  set_noise: false
  noise_runs: 16

probe:
  heuristics: [saps, paws, tassat, rnovelty+, adaptnovelty+, probsat]
  runs: 16
  share: 0.08
  planned_effort: 200
  training_runs: 20000
  level_cutoff: auto
  cut: auto

pruning:
  enabled: true
  tolerance: 0.03

baselines:
  tuned: 3
  share: 0.3

validation:
  enabled: true
  instances: []
  generate: null
  share: 0.2
  cutoff: 500000
  finalists: 6
  rivals: []

test:
  instances: []
  generate: null
  share: 0.2
  runs: 1000
