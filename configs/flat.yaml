# 3-colouring of flat graphs with 125 vertices, the family of SATLIB's flat125-301.
# An earlier release found champion-flat with it.
name: flat

budget:
  effort: 300

stages:
  - generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 1000, seed: 1251}
    runs: 2

fitness:
  cost_pressure: 0.5

population:
  # The start is the winner of shorter runs on this family.
  size: 16
  tags: []
  heuristics:
    - (Reweight (When > WeightedNetGain -0.785 (Halving 60 32))
        (Best (Clauses 2)
          (+ NegGain (* -1.02 PosGain) (* 0.12 WeightedNetGain) (* -0.1 (Log2 Age)) (/ 0.8 Age))
          Age))

tuning:
  members: 1
  share: 0.7

validation:
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, seed: 1252}
  cutoff: 500k
  rivals: []

test:
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, seed: 1253}
