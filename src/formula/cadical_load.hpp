// Putting a formula into CaDiCaL, and counting the work of its search.
#pragma once

#include "formula/cadical.h"

#include <cadical.hpp>

constexpr int SATISFIABLE = 10;
constexpr int UNSATISFIABLE = 20;
constexpr uint32_t CLAUSES_BETWEEN_STOPS = 4096;

struct Meter final : CaDiCaL::Terminator, CaDiCaL::Learner {
  CadicalPace pace;
  void *data;
  CadicalEffort effort = {};
  bool ended = false;

  Meter(CadicalPace to, void *its_data) : pace(to), data(its_data) {}

  bool terminate() override {
    effort.polls++;
    ended = ended || !pace(data, &effort);
    return ended;
  }

  bool learning(int size) override {
    effort.conflicts++;
    effort.learned += static_cast<uint64_t>(size);
    return false;
  }

  void learn(int /*literal*/) override {}
};

inline int signed_literal(Literal literal) {
  const int variable = static_cast<int>(literal / 2 + 1);
  return literal % 2 == 1 ? -variable : variable;
}

inline void add_clause(CaDiCaL::Solver &solver, const Cnf *cnf, uint32_t clause) {
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
    solver.add(signed_literal(cnf->literals[i]));
  solver.add(0);
}

// As a chain of new variables, each the sum of the one before and a literal.
inline void add_parity_clause(CaDiCaL::Solver &solver, const Cnf *cnf, uint32_t clause) {
  int sum = solver.vars() + 1;
  solver.add(-sum);
  solver.add(0);
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++, sum++) {
    const int literal = signed_literal(cnf->literals[i]);
    for (const int a : {1, -1})
      for (const int b : {1, -1})
        for (const int next : {a * sum, b * literal, -a * b * (sum + 1), 0})
          solver.add(next);
  }
  solver.add(sum);
  solver.add(0);
}

// Loads the hard constraints into a new solver. Returns false if the meter ends the search.
inline bool load_hard(CaDiCaL::Solver &solver, const Cnf *cnf, uint64_t seed, Meter &meter) {
  solver.set("quiet", 1);
  solver.set("seed", static_cast<int>(seed % 1000000000));
  solver.set("terminateint", 0);
  solver.connect_terminator(&meter);
  solver.connect_learner(&meter);
  solver.reserve(static_cast<int>(cnf->variables));
  for (uint32_t clause = 0; clause < cnf_hard_clauses(cnf); clause++) {
    if (clause < cnf_first_parity(cnf))
      add_clause(solver, cnf, clause);
    else
      add_parity_clause(solver, cnf, clause);
    meter.effort.loaded = cnf->starts[clause + 1];
    if (clause % CLAUSES_BETWEEN_STOPS == 0 && meter.terminate())
      return false;
  }
  return true;
}
