#include "formula/cadical.h"

#include "formula/cadical_load.hpp"

#include <algorithm>

namespace {

// A round probes, merges equivalent literals and eliminates variables. CaDiCaL bounds each of those
// by counting its steps, so the result does not depend on the clock. Three rounds are its default,
// but each also makes many passes over all the literals, so a large formula gets fewer.
constexpr uint32_t MOST_ROUNDS = 3;
constexpr uint32_t LITERALS_IN_ALL_ROUNDS = 3000000;

struct Relay final : CaDiCaL::Terminator, CaDiCaL::ClauseIterator, CaDiCaL::WitnessIterator {
  const CadicalListener &listener;
  bool stopped = false;

  explicit Relay(const CadicalListener &to) : listener(to) {}

  bool terminate() override {
    stopped = stopped || listener.should_stop(listener.data);
    return stopped;
  }

  bool clause(const std::vector<int> &kept) override {
    listener.keep(listener.data, kept.data(), kept.size());
    return true;
  }

  bool witness(const std::vector<int> &removed, const std::vector<int> &repair) override {
    listener.remove(listener.data, removed.data(), removed.size(), repair.data(), repair.size());
    return true;
  }
};

} // namespace

CadicalOutcome cadical_simplify(const Cnf *cnf, const CadicalListener *listener) {
  Relay relay(*listener);
  CaDiCaL::Solver solver;
  solver.set("quiet", 1);
  solver.connect_terminator(&relay);
  solver.reserve(static_cast<int>(cnf->variables));
  const uint32_t ordinary = cnf_ordinary_clauses(cnf);
  for (uint32_t clause = 0; clause < ordinary; clause++) {
    if (clause % CLAUSES_BETWEEN_STOPS == 0 && relay.terminate())
      return CADICAL_STOPPED;
    add_clause(solver, cnf, clause);
  }
  for (uint32_t i = cnf->starts[ordinary]; i < cnf->starts[cnf->clauses]; i++)
    solver.freeze(static_cast<int>(cnf->literals[i] / 2 + 1));

  const uint32_t rounds =
      std::clamp(LITERALS_IN_ALL_ROUNDS / (cnf->starts[ordinary] + 1), 1U, MOST_ROUNDS);
  if (solver.simplify(static_cast<int>(rounds)) == UNSATISFIABLE)
    return CADICAL_REFUTED;
  if (relay.stopped)
    return CADICAL_STOPPED;
  solver.traverse_clauses(relay);
  solver.traverse_witnesses_backward(relay);
  return CADICAL_SIMPLIFIED;
}

CadicalVerdict cadical_search(const Cnf *cnf, uint64_t seed, CadicalPace pace, void *data,
                              uint8_t *values) {
  Meter meter(pace, data);
  CaDiCaL::Solver solver;
  if (!load_hard(solver, cnf, seed, meter))
    return CADICAL_UNKNOWN;
  const int status = solver.solve();
  if (status != SATISFIABLE)
    return status == UNSATISFIABLE ? CADICAL_UNSATISFIABLE : CADICAL_UNKNOWN;
  for (uint32_t variable = 0; variable < cnf->variables; variable++)
    values[variable] = solver.val(static_cast<int>(variable + 1)) > 0;
  return CADICAL_SATISFIABLE;
}
