# Random 3-SAT of 250 variables on a small budget. Short runs screen the children and tune the
# constants; real runs still score whatever enters the population. See docs/papers/proxies.md.
name: proxy

budget:
  effort: 30

stages:
  - runs: 8
    keep: 0.25
    metrics: &mix {mean_unsat: 2, mobility: 1.5, sd_unsat: 1}
  # A complete solver would take longer than the whole search. Probing finds the satisfiable ones.
  - generate: {kind: ksat, variables: 250, clauses: 1065, count: 400, seed: 2501, satisfiable: false}

tuning:
  metrics: *mix

validation:
  rivals: []
