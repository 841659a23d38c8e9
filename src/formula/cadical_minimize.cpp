// MaxSAT by calls of CaDiCaL under assumptions. Each soft clause has a selector, a literal that
// implies it. Three moves take turns, with equal work:
//
//   force  Assume one broken soft clause, with the best assignment as the phases, as in Polosat.
//   swap   Assume all that hold as well, and give up a light one from each core until they fit.
//   core   Raise the lower bound by MaxSAT resolution (Narodytska and Bacchus), heavy clauses
//   first.
//
// The last settles small formulas, and the others improve those whose hard clauses trap local
// search. All that the cores add is definitions and consequences, so one solver serves all three.
#include "formula/cadical_load.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace {

constexpr int START_CONFLICTS = 10000;
constexpr int MOVE_CONFLICTS = 300;
constexpr int MOST_CORE_CONFLICTS = 1 << 20;
constexpr int MOST_RELEASED = 6;
constexpr int TRIMS = 3;
// The cores stop once they have added so many variables, beyond one for each literal.
constexpr int64_t CORE_VARIABLES = 100000;
// A poll stands for reading so many literals, and a conflict for so many polls.
constexpr uint64_t LITERALS_PER_POLL = 24;
constexpr uint64_t POLLS_PER_CONFLICT = 40;

struct Term {
  int literal;
  uint64_t weight;
};

class Minimizer {
public:
  Minimizer(const Cnf *formula, uint64_t seed, const CadicalExchange *others)
      : cnf(formula), exchange(others), meter(others->pace, others->data), random(random_new(seed)),
        best(others->variables + 1), model(others->variables + 1), bound(cnf_fixed_cost(formula)) {}

  CadicalVerdict run(uint64_t seed) {
    solver.set("lucky", 0);
    if (!load_hard(solver, cnf, seed, meter))
      return CADICAL_UNKNOWN;
    load_soft();
    while (cost == COST_INFEASIBLE && !meter.ended) {
      if (solve({}, START_CONFLICTS) == UNSATISFIABLE)
        return CADICAL_UNSATISFIABLE;
      trade();
    }
    std::array<uint64_t, 3> spent = {};
    while (!meter.terminate() && cost > bound) {
      const auto move = std::min_element(spent.begin(), spent.end() - (is_crowded() ? 1 : 0));
      const uint64_t before = work();
      if (move == spent.begin())
        force();
      else if (move == spent.begin() + 1)
        swap();
      else
        find_core();
      trade();
      *move += work() - before;
    }
    return meter.ended ? CADICAL_UNKNOWN : CADICAL_SATISFIABLE;
  }

private:
  const Cnf *cnf;
  const CadicalExchange *exchange;
  Meter meter;
  CaDiCaL::Solver solver;
  Random random;
  std::vector<uint8_t> best, model;
  uint64_t cost = COST_INFEASIBLE;
  uint64_t bound;
  std::vector<Term> soft; // Those that can hold and weigh something.
  std::vector<uint32_t> soft_clauses, waiting;
  std::vector<bool> holds; // For each of `soft`, in the best assignment.
  std::vector<Term> terms; // What the cores have left of `soft`.
  uint64_t stratum = CNF_MAX_WEIGHT;
  int core_conflicts = MOVE_CONFLICTS;
  int64_t core_variables = 0;

  [[nodiscard]] uint64_t work() const {
    return meter.effort.polls + POLLS_PER_CONFLICT * meter.effort.conflicts;
  }

  [[nodiscard]] bool is_crowded() const {
    return core_variables > CORE_VARIABLES + cnf->starts[cnf->clauses];
  }

  int new_variable() {
    const int variable = solver.vars() + 1;
    solver.freeze(variable);
    return variable;
  }

  void add(std::initializer_list<int> clause) {
    for (const int literal : clause)
      solver.add(literal);
    solver.add(0);
  }

  void load_soft() {
    for (uint32_t clause = cnf_hard_clauses(cnf); clause < cnf->clauses; clause++) {
      const uint32_t length = cnf->starts[clause + 1] - cnf->starts[clause];
      if (length == 0 || cnf_weight(cnf, clause) == 0)
        continue;
      const int selector =
          length == 1 ? signed_literal(cnf->literals[cnf->starts[clause]]) : new_variable();
      if (length > 1) {
        solver.add(-selector);
        add_clause(solver, cnf, clause);
      }
      solver.freeze(selector);
      solver.phase(selector);
      soft.push_back({selector, cnf_weight(cnf, clause)});
      soft_clauses.push_back(clause);
    }
    meter.effort.loaded = cnf->starts[cnf->clauses];
    holds.resize(soft.size());
    terms = soft;
  }

  // The next calls search near the best assignment, but hope for every soft clause.
  void follow_best() {
    for (uint32_t variable = 0; variable < exchange->variables; variable++)
      solver.phase(signed_literal(2 * variable + (best[variable] != 0 ? 0 : 1)));
    for (size_t i = 0; i < soft.size(); i++) {
      holds[i] = cnf_clause_holds(cnf, soft_clauses[i], best.data());
      solver.phase(soft[i].literal);
    }
    meter.effort.polls += exchange->variables / LITERALS_PER_POLL * 2;
  }

  void trade() {
    const uint64_t own = cost;
    exchange->trade(exchange->data, best.data(), &cost, bound);
    if (cost < own)
      follow_best();
  }

  // An equal cost replaces the best too, so that the search moves along plateaus.
  void take_model() {
    for (uint32_t variable = 0; variable < exchange->variables; variable++)
      model[variable] = solver.val(static_cast<int>(variable + 1)) > 0 ? 1 : 0;
    uint64_t sum = 0;
    for (uint32_t clause = cnf_hard_clauses(cnf); clause < cnf->clauses; clause++)
      sum += cnf_clause_holds(cnf, clause, model.data()) ? 0 : cnf_weight(cnf, clause);
    meter.effort.polls += (cnf->starts[cnf->clauses] + 4ULL * cnf->variables) / LITERALS_PER_POLL;
    if (sum > cost)
      return;
    cost = sum;
    best.swap(model);
    follow_best();
    trade();
  }

  int solve(const std::vector<Term> &assumed, int conflicts) {
    for (const Term &term : assumed)
      solver.assume(term.literal);
    meter.effort.polls += 1 + (soft.size() + cnf->variables) / LITERALS_PER_POLL;
    solver.limit("conflicts", conflicts);
    const int status = solver.solve();
    if (status == SATISFIABLE)
      take_model();
    return status;
  }

  // Each broken soft clause in turn, in random order. As the cost is above the bound, there is one.
  Term next_broken() {
    for (;;) {
      if (waiting.empty())
        for (uint32_t i = 0; i < soft.size(); i++)
          waiting.push_back(i);
      std::swap(waiting[random_below(&random, static_cast<uint32_t>(waiting.size()))],
                waiting.back());
      const uint32_t next = waiting.back();
      waiting.pop_back();
      if (!holds[next])
        return soft[next];
    }
  }

  void force() { solve({next_broken()}, MOVE_CONFLICTS); }

  void swap() {
    std::vector<Term> assumed = {next_broken()};
    for (size_t i = 0; i < soft.size(); i++)
      if (holds[i])
        assumed.push_back(soft[i]);
    for (int released = 0;
         released < MOST_RELEASED && solve(assumed, MOVE_CONFLICTS) == UNSATISFIABLE; released++) {
      size_t lightest = 0;
      double least = 0;
      for (size_t i = 1; i < assumed.size(); i++) {
        if (!solver.failed(assumed[i].literal))
          continue;
        const double weight =
            static_cast<double>(assumed[i].weight) * (1 + random_uniform(&random));
        if (lightest == 0 || weight < least) {
          lightest = i;
          least = weight;
        }
      }
      if (lightest == 0)
        return;
      assumed[lightest] = assumed.back();
      assumed.pop_back();
    }
  }

  // Of the terms from the stratum up, those that the last call could not assume together.
  std::vector<size_t> failed_terms(const std::vector<size_t> &among) {
    std::vector<size_t> core;
    for (const size_t i : among)
      if (solver.failed(terms[i].literal))
        core.push_back(i);
    return core;
  }

  int solve_terms(const std::vector<size_t> &indices, int conflicts) {
    std::vector<Term> assumed;
    assumed.reserve(indices.size());
    for (const size_t i : indices)
      assumed.push_back(terms[i]);
    return solve(assumed, conflicts);
  }

  // One of the core's terms is false, which the bound now pays for. The new terms are false for
  // each further one.
  void resolve(const std::vector<size_t> &core) {
    uint64_t weight = CNF_MAX_WEIGHT;
    for (const size_t i : core)
      weight = std::min(weight, terms[i].weight);
    bound += weight;
    int all_so_far = 0;
    for (const size_t i : core) {
      const int literal = terms[i].literal;
      terms[i].weight -= weight;
      if (all_so_far == 0) {
        all_so_far = literal;
        continue;
      }
      const int either = new_variable();
      const int both = new_variable();
      add({-either, all_so_far, literal});
      add({-both, all_so_far});
      add({-both, literal});
      terms.push_back({either, weight});
      all_so_far = both;
      core_variables += 2;
    }
    meter.effort.loaded += 7 * core.size();
    terms.erase(std::remove_if(terms.begin(), terms.end(), [](Term t) { return t.weight == 0; }),
                terms.end());
  }

  void find_core() {
    std::vector<size_t> core;
    uint64_t next = 0;
    for (size_t i = 0; i < terms.size(); i++) {
      if (terms[i].weight >= stratum)
        core.push_back(i);
      else
        next = std::max(next, terms[i].weight);
    }
    const int status = core.empty() ? SATISFIABLE : solve_terms(core, core_conflicts);
    if (status == SATISFIABLE)
      stratum = next - next / 2;
    else if (status != UNSATISFIABLE)
      core_conflicts = std::min(2 * core_conflicts, MOST_CORE_CONFLICTS);
    if (status != UNSATISFIABLE)
      return;
    core = failed_terms(core);
    for (int trim = 0; trim < TRIMS && core.size() > 2; trim++) {
      std::reverse(core.begin(), core.end());
      if (solve_terms(core, MOVE_CONFLICTS) != UNSATISFIABLE)
        break;
      core = failed_terms(core);
    }
    resolve(core);
  }
};

} // namespace

CadicalVerdict cadical_minimize(const Cnf *cnf, uint64_t seed, const CadicalExchange *exchange) {
  return Minimizer(cnf, seed, exchange).run(seed);
}
