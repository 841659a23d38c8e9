# The least time on the 3-colouring of flat graphs with 125 vertices, the family of SATLIB's flat125-301.
name: flat-time

budget:
  effort: 250

stages:
  - generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 1000, seed: 1251}
    runs: 2

fitness:
  objective: time

validation:
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, seed: 1252}
  cutoff: 500k
  rivals: []

test:
  generate: {kind: coloring, vertices: 125, edges: 301, colors: 3, graph: flat, count: 300, seed: 1253}
