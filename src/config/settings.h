// Everything that decides the course of a discovery run. The defaults, ranges and meanings are in
// the table of config keys (config/keys.c), which also says which field each path sets. A field
// that may be `auto` or `none` holds 0 for that.
#pragma once

#include "formula/preprocess.h"
#include "generate/generator.h"
#include "gp/operators.h"
#include "gp/population.h"
#include "tune/tuner.h"

enum { MAX_STAGES = 16 };

// Where instances come from. Either part may be absent.
typedef struct {
  char **instances;
  Generator generate; // Absent if its count is 0.
} Source;

typedef struct {
  Source source;
  uint64_t runs, cutoff, probe_cutoff, target, gate;
  double weight, keep;
  PerMetric metrics, at_least, at_most;
} Stage;

typedef struct {
  char *name;
  uint64_t seed;
  char *grammar;
  char *start;
  PreprocessKind preprocess;
  bool
      may_preprocess; // No key: a new run may turn `preprocess` to units once it has its instances.
  bool has_no_config; // No key: a new run takes the choices of config_choose_for_train().
  bool ignore_header;
  bool ladder;
  struct {
    uint64_t candidates, rounds;
    double effort, time, final_share, final_effort;
    double baseline_effort, validation_effort, test_effort;
    uint64_t breeding_cut, pruning_cut, baseline_cut, validation_cut, test_cut;
    char *prices;
  } budget;
  Stage stages[MAX_STAGES];
  uint32_t stage_count;
  FitnessSettings fitness;
  PopulationSettings population;
  struct {
    char **tags, **heuristics;
    char *from;
  } seeds;
  struct {
    double probability;
    char **tags, **folders;
  } library;
  struct {
    uint64_t batch;
    uint32_t workers; // No key: the threads for which a new timed run sizes its samples, or 0.
    bool all_children;
    double elite_bias;
  } breeding;
  double operators[OPERATOR_COUNT];
  double unused; // Of a key that no longer has an effect.
  struct {
    bool enabled;
    uint64_t first_runs, max_runs, leaders;
    double first_cutoff_factor, growth, caution, leader_share;
  } racing;
  struct {
    TunerSettings tuner;
    double share, burst_share;
    uint64_t runs, generations, members;
    PerMetric metrics;
  } tuning;
  struct {
    ProxySettings run;
    uint64_t instances, noise_runs;
    bool set_noise;
    bool may_take_over; // No key: a new run may fill in `tuning.metrics` once it has probed.
  } proxy;
  struct {
    char **heuristics;
    uint64_t runs, training_runs, level_cutoff, cut;
    double share, planned_effort;
  } probe;
  struct {
    bool enabled;
    double tolerance;
  } pruning;
  struct {
    uint64_t tuned;
    double share;
  } baselines;
  struct {
    bool enabled;
    Source source;
    double share;
    uint64_t cutoff, finalists;
    char **rivals;
  } validation;
  struct {
    Source source;
    double share;
    uint64_t runs;
  } test;
} Settings;

static inline bool source_is_given(const Source *source) {
  return source->generate.count > 0 || (source->instances != NULL && source->instances[0] != NULL);
}

// Whether the stage screens candidates by their metrics.
static inline bool stage_is_proxy_gate(const Stage *stage) {
  return stage->keep > 0 || per_metric_is_given(&stage->at_least) ||
         per_metric_is_given(&stage->at_most);
}

static inline bool stage_is_gate(const Stage *stage) {
  return stage->gate != 0 || stage_is_proxy_gate(stage);
}

// The weights by which candidates are scored, or NULL if that is by real runs. All stages without a
// gate have the same, and the last is one of them.
static inline const PerMetric *settings_score_weights(const Settings *settings) {
  if (settings->stage_count == 0)
    return NULL;
  const PerMetric *weights = &settings->stages[settings->stage_count - 1].metrics;
  return per_metric_is_given(weights) ? weights : NULL;
}

// The same for the samples of tuning.
static inline const PerMetric *settings_tuning_weights(const Settings *settings) {
  const PerMetric *weights = &settings->tuning.metrics;
  return per_metric_is_given(weights) ? weights : settings_score_weights(settings);
}

// Whether any part of the run makes short runs.
static inline bool settings_use_proxies(const Settings *settings) {
  bool used = settings->proxy.set_noise || settings_tuning_weights(settings) != NULL;
  for (uint32_t i = 0; i < settings->stage_count; i++)
    used |= stage_is_proxy_gate(&settings->stages[i]);
  return used;
}

// Whether the run needs to know the best levels of some instances.
static inline bool settings_need_levels(const Settings *settings) {
  bool needed = fitness_is_anytime(&settings->fitness);
  for (uint32_t i = 0; i < settings->stage_count; i++)
    needed |= settings->stages[i].target == TARGET_BEST;
  return needed;
}

// Whether any part of the run is about assignments that break clauses.
static inline bool settings_allow_broken(const Settings *settings) {
  bool allowed = fitness_is_anytime(&settings->fitness);
  for (uint32_t i = 0; i < settings->stage_count; i++)
    allowed |= settings->stages[i].target != 0;
  return allowed;
}

// Whether the run needs to know how hard its instances are.
static inline bool settings_need_probe(const Settings *settings) {
  return settings->fitness.measure == MEASURE_FLIPS || settings->validation.enabled ||
         settings_need_levels(settings);
}

// Whether an instance without a known model gets a level as its target.
static inline bool settings_aim_at_unsolved(const Settings *settings) {
  return settings->ladder && !settings_need_levels(settings);
}

// The paper's score belongs to whole stages, so it is not raced.
static inline bool settings_race(const Settings *settings) {
  return settings->racing.enabled && settings->fitness.measure != MEASURE_SUCCESSES;
}
