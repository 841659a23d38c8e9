#include "config/keys.h"

#include <string.h>

#define AT(field) offsetof(Settings, field)
#define IN_STAGE(field) offsetof(Stage, field)

static const char *const measures[] = {"flips", "successes", "level", "score", NULL};
const char *const config_objectives[] = {"flips", "time", NULL};
static const char *const replacements[] = {"worst", "rank", NULL};

const ConfigKey config_keys[] = {
    {"name", KEY_TEXT, AT(name), "",
     .help = "The run goes to `runs/NAME` unless `--out` is given. If empty, the name of the "
             "config file."},
    {"seed", KEY_COUNT, AT(seed), "1",
     .help = "Fixes every random choice, except those of the generators, which have their own.",
     .minimum = 0, .maximum = 0x1p64},
    {"grammar", KEY_GRAMMAR, AT(grammar), "default",
     .help = "A built-in grammar or a file, for random heuristics and new subtrees."},
    {"start", KEY_PATH, AT(start), "",
     .help = "An assignment at which every run begins, in place of a stored or random one."},
    {"preprocess", KEY_CHOICE, AT(preprocess), "none",
     .help = "How instances are [simplified](../using/preprocessing.md) first. `--train` without a "
             "config takes `units` where that cannot change the question.",
     .choices = preprocess_kinds, .former = "none"},
    {"ignore_header", KEY_FLAG, AT(ignore_header), "false",
     .help = "Accept CNF files with fewer clauses than they announce.", .only_reads = true},
    {"ladder", KEY_FLAG, AT(ladder), "false",
     .help = "Treat the instances as a [ladder](../using/ladders.md): breed on a cheap rung, and "
             "select on the highest. `--train` without a config and `--scale-to` turn it on.",
     .former = "false"},

    {"budget.candidates", KEY_COUNT, AT(budget.candidates), "none",
     .help = "Stop breeding after this many candidates, the first population included.",
     .minimum = 1, .maximum = 1e12, .zero = "none"},
    {"budget.rounds", KEY_COUNT, AT(budget.rounds), "none",
     .help = "Stop breeding after this many rounds.", .minimum = 1, .maximum = 1e12,
     .zero = "none"},
    {"budget.effort", KEY_REAL, AT(budget.effort), "none",
     .help = "Stop breeding after this much effort.", .minimum = 0.001, .maximum = 1e9,
     .zero = "none"},
    {"budget.time", KEY_TIME, AT(budget.time), "none",
     .help = "End the whole run within this time on the clock. With no other budget, 10 minutes.",
     .minimum = 0.001, .maximum = 1e9, .zero = "none"},
    {"budget.final_share", KEY_REAL, AT(budget.final_share), "auto",
     .help = "The share of the time or effort for pruning, the baseline, validation and the test: "
             "0.25, or 0.45 with `measure: score`, or up to 0.55 on a ladder whose top is dear.",
     .minimum = 0.01, .maximum = 0.9, .zero = "auto"},
    {"budget.final_effort", KEY_REAL, AT(budget.final_effort), "auto",
     .help = "The effort for those stages, in place of the share.", .minimum = 0.001,
     .maximum = 1e9, .zero = "auto"},
    {"budget.baseline_effort", KEY_REAL, AT(budget.baseline_effort), "auto",
     .help = "Written by a timed run: the effort that it had time for in choosing the baseline.",
     .minimum = 0.001, .maximum = 1e9, .zero = "auto"},
    {"budget.validation_effort", KEY_REAL, AT(budget.validation_effort), "auto",
     .help = "Written by a timed run: the effort that it had time for in validation.",
     .minimum = 0.001, .maximum = 1e9, .zero = "auto"},
    {"budget.test_effort", KEY_REAL, AT(budget.test_effort), "auto",
     .help = "Written by a timed run: the effort that it had time for in the test.",
     .minimum = 0.001, .maximum = 1e9, .zero = "auto"},
    {"budget.breeding_cut", KEY_COUNT, AT(budget.breeding_cut), "none",
     .help = "Written by a timed run: the step at which the clock ended the first round.",
     .minimum = 1, .maximum = 1e12, .zero = "none"},
    {"budget.pruning_cut", KEY_COUNT, AT(budget.pruning_cut), "none",
     .help = "Written by a timed run: the step at which the clock ended pruning.", .minimum = 1,
     .maximum = 1e12, .zero = "none"},
    {"budget.baseline_cut", KEY_COUNT, AT(budget.baseline_cut), "none",
     .help =
         "Written by a timed run: the step at which the clock ended the choice of the baseline.",
     .minimum = 1, .maximum = 1e12, .zero = "none"},
    {"budget.validation_cut", KEY_COUNT, AT(budget.validation_cut), "none",
     .help = "Written by a timed run: the step at which the clock ended validation.", .minimum = 1,
     .maximum = 1e12, .zero = "none"},
    {"budget.test_cut", KEY_COUNT, AT(budget.test_cut), "none",
     .help = "Written by a timed run: the step at which the clock ended the test.", .minimum = 1,
     .maximum = 1e12, .zero = "none"},
    {"budget.prices", KEY_TEXT, AT(budget.prices), "",
     .help = "Written by a timed run: for each of its last races, the measured time of each "
             "heuristic in percent of its modelled time."},

    {"stages.N.instances", KEY_PATHS, IN_STAGE(source.instances), "",
     .help = "Formulas, folders or archives."},
    {"stages.N.generate", KEY_GENERATOR, IN_STAGE(source.generate), "",
     .help = "Generated instances."},
    {"stages.N.runs", KEY_COUNT, IN_STAGE(runs), "1",
     .help = "Runs on each instance, whenever it is used. For a gate on metrics with no instances "
             "of its own, its runs in all.",
     .minimum = 1, .maximum = 10000},
    {"stages.N.cutoff", KEY_COUNT, IN_STAGE(cutoff), "auto", .help = "The most flips in a run.",
     .minimum = 1, .maximum = 1e15, .zero = "auto"},
    {"stages.N.probe_cutoff", KEY_COUNT, IN_STAGE(probe_cutoff), "auto",
     .help = "The highest cutoff of probing: the stage's own, or no limit if that is `auto`.",
     .minimum = 1, .maximum = 1e15, .zero = "auto"},
    {"stages.N.target", KEY_COUNT, IN_STAGE(target), "0",
     .help =
         "A run is solved once at most this many clauses are broken. `best` is the lowest level "
         "that probing finds on each instance. See "
         "[MaxSAT](../using/maxsat.md#discovery-on-plain-cnf).",
     .maximum = 1e9, .highest = "best"},
    {"stages.N.weight", KEY_REAL, IN_STAGE(weight), "1",
     .help = "What each of the stage's runs counts for in the score.", .minimum = 0.001,
     .maximum = 1e6},
    {"stages.N.gate", KEY_COUNT, IN_STAGE(gate), "none",
     .help = "A candidate goes on only if it solves more runs of this stage than this.",
     .minimum = 1, .maximum = 1e12, .zero = "none"},
    {"stages.N.metrics", KEY_WEIGHTS, IN_STAGE(metrics), "",
     .help = "Judge by this mix of metrics from short runs, not by real runs. See "
             "[Proxies](../papers/proxies.md).",
     .minimum = -100, .maximum = 100, .former = "{}"},
    {"stages.N.keep", KEY_REAL, IN_STAGE(keep), "none",
     .help = "A gate: only this share of a batch goes on, the best by the stage's `metrics`.",
     .minimum = 0.001, .maximum = 1, .zero = "none", .former = "none"},
    {"stages.N.at_least", KEY_LIMITS, IN_STAGE(at_least), "",
     .help = "A gate: a candidate goes on only if its short runs have means of at least these.",
     .minimum = 1e-15, .maximum = 1e15, .former = "{}"},
    {"stages.N.at_most", KEY_LIMITS, IN_STAGE(at_most), "", .help = "Likewise, of at most these.",
     .minimum = 1e-15, .maximum = 1e15, .former = "{}"},

    {"fitness.measure", KEY_CHOICE, AT(fitness.measure), "flips",
     .help = "`flips` estimates the mean length of a run. `successes` is the score of CLASS, which "
             "is neither raced nor tuned. `level` is the fewest broken clauses within the cutoff. "
             "`score` is the MaxSAT Evaluation's, which [weighted "
             "instances](../using/maxsat.md#discovery) "
             "take by themselves.",
     .choices = measures},
    {"fitness.run_time", KEY_TIME, AT(fitness.run_time), "auto",
     .help =
         "With `measure: score`, the time of a training run, in counted work. Every cutoff is then "
         "in microseconds, and that of validation and the test is four times as long.",
     .minimum = 1e-5, .maximum = 1e6, .zero = "auto"},
    {"fitness.gap_unit", KEY_REAL, AT(fitness.gap_unit), "auto",
     .help =
         "With `measure: score`, the gap that doubles a run's loss: a quarter of the best probing "
         "heuristic's.",
     .minimum = 1e-30, .maximum = 1e9, .zero = "auto"},
    {"fitness.objective", KEY_CHOICE, AT(fitness.objective), "flips",
     .help = "`time` multiplies flips by the modelled cost of a flip, and a cutoff then stands for "
             "the work of so many flips of the reference. `--train` without a config takes `time`.",
     .choices = config_objectives},
    {"fitness.failure_penalty", KEY_REAL, AT(fitness.failure_penalty), "2",
     .help = "A failed run is charged this many times its cutoff, and more if a cutoff factor "
             "ended it far from its target.",
     .minimum = 1, .maximum = 1000},
    {"fitness.cutoff_factor", KEY_REAL, AT(fitness.cutoff_factor), "30",
     .help = "A training run also ends after this many times the flips that the leader would take "
             "on its instance.",
     .minimum = 1, .maximum = 1e6, .zero = "none"},
    {"fitness.hardness_power", KEY_REAL, AT(fitness.hardness_power), "0.5",
     .help = "Flips are divided by this power of the instance's hardness: 0 for the plain mean, 1 "
             "to make all instances count alike.",
     .minimum = 0, .maximum = 1},
    {"fitness.size_pressure", KEY_REAL, AT(fitness.size_pressure), "0.002",
     .help = "Each node makes a score worse by this share, for ranking.", .minimum = 0,
     .maximum = 1},
    {"fitness.cost_pressure", KEY_REAL, AT(fitness.cost_pressure), "0",
     .help = "With `objective: flips`, they are multiplied by this power of a flip's modelled cost "
             "over the reference's: a middle way between flips and time.",
     .maximum = 1},
    {"fitness.slow_limit", KEY_REAL, AT(fitness.slow_limit), "8",
     .help = "With `objective: flips`, a heuristic whose flips cost more than this many of the "
             "reference's gets shorter "
             "runs in proportion. With an early cutoff the limit is four times that, where it also "
             "gets the worst score of any proxy.",
     .minimum = 1, .maximum = 1e6, .zero = "none"},

    {"population.size", KEY_COUNT, AT(population.size), "48",
     .help = "How many heuristics are kept.", .minimum = 2, .maximum = 100000},
    {"population.niche_size", KEY_COUNT, AT(population.niche_size), "3",
     .help = "With `replacement: worst`, the most members of one niche at each stage of tuning.",
     .minimum = 1, .maximum = 100000, .zero = "none", .former = "none"},
    {"population.max_size", KEY_COUNT, AT(population.max_size), "48",
     .help = "The most nodes in a child.", .minimum = 3, .maximum = 2000},
    {"population.random_size", KEY_COUNT, AT(population.random_size), "16",
     .help = "The most nodes in a random heuristic.", .minimum = 1, .maximum = 2000},
    {"population.replacement", KEY_CHOICE, AT(population.replacement), "worst",
     .help = "`worst`: a child must beat the member that differs from it only in constants, or "
             "else the worst of its niche or of all. `rank`: it replaces a random member, the "
             "worse the likelier.",
     .choices = replacements},
    {"population.tags", KEY_WORDS, AT(seeds.tags), "hand-made starter",
     .help = "Library heuristics with these tags enter the first population."},
    {"population.heuristics", KEY_HEURISTICS, AT(seeds.heuristics), "",
     .help = "So do these: names, files, run folders or expressions."},
    {"population.from", KEY_PATH, AT(seeds.from), "",
     .help = "So does the population of this run folder or file."},

    {"library.probability", KEY_REAL, AT(library.probability), "0.1",
     .help = "The chance that a parent comes from the library.", .minimum = 0, .maximum = 1},
    {"library.tags", KEY_WORDS, AT(library.tags), "hand-made starter",
     .help = "The tags of those parents. Every heuristic in a folder of yours is one too."},
    {"library.folders", KEY_PATHS, AT(library.folders), "",
     .help = "Folders of your own library entries."},

    {"breeding.batch", KEY_COUNT, AT(breeding.batch), "auto",
     .help = "The least number of children in a round: 24, or more in a timed run on many threads.",
     .minimum = 1, .maximum = 10000, .zero = "auto"},
    {"breeding.all_children", KEY_FLAG, AT(breeding.all_children), "false",
     .help = "Whether a composition yields all ten children of CLASS, or one child, mostly by a "
             "graft."},
    {"breeding.elite_bias", KEY_REAL, AT(breeding.elite_bias), "0.35",
     .help = "The chance that a parent from the population is picked among the leaders only.",
     .minimum = 0, .maximum = 1},

    {"operators.composition", KEY_REAL, AT(operators[OPERATOR_COMPOSITION]), "1",
     .help = "The weight of putting a part of one parent to work in another, or of choosing "
             "between them.",
     .minimum = 0, .maximum = 1e6},
    {"operators.subtree", KEY_REAL, AT(operators[OPERATOR_SUBTREE]), "3",
     .help =
         "The weight of replacing a subtree or the whole by a random one, or of a graft from one.",
     .minimum = 0, .maximum = 1e6},
    {"operators.crossover", KEY_REAL, AT(operators[OPERATOR_CROSSOVER]), "2",
     .help = "The weight of replacing a subtree by one of another parent.", .minimum = 0,
     .maximum = 1e6},
    {"operators.constant", KEY_REAL, AT(unused), "0",
     .help = "Has no effect: constants are left to tuning.", .minimum = 0, .maximum = 1e6},
    {"operators.add_term", KEY_REAL, AT(operators[OPERATOR_ADD_TERM]), "2",
     .help = "The weight of adding a term for a feature that a score lacks.", .minimum = 0,
     .maximum = 1e6},
    {"operators.drop_term", KEY_REAL, AT(operators[OPERATOR_DROP_TERM]), "0.5",
     .help = "The weight of dropping a term of a sum.", .minimum = 0, .maximum = 1e6},
    {"operators.hoist", KEY_REAL, AT(operators[OPERATOR_HOIST]), "0.5",
     .help = "The weight of replacing a node by one of its arguments.", .minimum = 0,
     .maximum = 1e6},

    {"racing.enabled", KEY_FLAG, AT(racing.enabled), "true",
     .help = "Evaluate in growing samples and drop the poor early. If not, every candidate runs "
             "every stage in full."},
    {"racing.first_runs", KEY_COUNT, AT(racing.first_runs), "auto",
     .help = "Runs in the first sample.", .minimum = 1, .maximum = 100000, .zero = "auto"},
    {"racing.first_cutoff_factor", KEY_REAL, AT(racing.first_cutoff_factor), "2",
     .help =
         "Stands in for `fitness.cutoff_factor` in the first sample, and twice that in the second.",
     .minimum = 1, .maximum = 1e6, .zero = "none"},
    {"racing.growth", KEY_REAL, AT(racing.growth), "3",
     .help = "Each sample multiplies a survivor's runs by this, and divides the field by it.",
     .minimum = 1.5, .maximum = 100},
    {"racing.caution", KEY_REAL, AT(racing.caution), "1.5",
     .help = "Members rank by their score plus about this many standard errors.", .minimum = 0,
     .maximum = 10},
    {"racing.leaders", KEY_COUNT, AT(racing.leaders), "3",
     .help = "How many of the best members keep getting more runs.", .minimum = 1, .maximum = 1000},
    {"racing.leader_share", KEY_REAL, AT(racing.leader_share), "0.02",
     .help = "A leader's runs grow to this share of the effort spent so far.", .minimum = 0,
     .maximum = 0.2},
    {"racing.max_runs", KEY_COUNT, AT(racing.max_runs), "200000",
     .help = "The most runs that a leader or a finalist is meant to get.", .minimum = 16,
     .maximum = 1e6},

    {"tuning.share", KEY_REAL, AT(tuning.share), "0.6",
     .help = "The share of the effort for tuning constants. 0 switches it off.", .minimum = 0,
     .maximum = 0.95},
    {"tuning.samples", KEY_COUNT, AT(tuning.tuner.points), "12",
     .help = "The fewest samples in a generation. With many runs, it has up to 48.", .minimum = 4,
     .maximum = 256},
    {"tuning.runs", KEY_COUNT, AT(tuning.runs), "auto",
     .help = "Runs for each sample in a trial, the shortest burst.", .minimum = 1,
     .maximum = 100000, .zero = "auto"},
    {"tuning.generations", KEY_COUNT, AT(tuning.generations), "6",
     .help = "Generations in a trial.", .minimum = 1, .maximum = 10000},
    {"tuning.members", KEY_COUNT, AT(tuning.members), "6",
     .help = "Among how many of the best niches short bursts and small changes are shared.",
     .minimum = 1, .maximum = 1000},
    {"tuning.burst_share", KEY_REAL, AT(tuning.burst_share), "0.3",
     .help = "No burst but a trial is longer than this share of the effort spent so far.",
     .minimum = 0, .maximum = 1},
    {"tuning.step", KEY_REAL, AT(tuning.tuner.step), "0.6",
     .help = "The first step size of a trial: about the relative change of a coefficient.",
     .minimum = 0.01, .maximum = 2},
    {"tuning.cutoff_factor", KEY_REAL, AT(tuning.tuner.cutoff_factor), "2.5",
     .help =
         "Stands in for `fitness.cutoff_factor` for the samples of a trial. Longer bursts take 2.5 "
         "times as much.",
     .minimum = 1, .maximum = 1e6, .zero = "none"},
    {"tuning.metrics", KEY_WEIGHTS, AT(tuning.metrics), "",
     .help = "Judge the samples by this mix of metrics from short runs. If empty, they are judged "
             "as candidates are.",
     .minimum = -100, .maximum = 100, .former = "{}"},

    {"proxy.length", KEY_COUNT, AT(proxy.run.length), "auto",
     .help = "The flips of a short run: 12 for each variable of the median instance.",
     .minimum = 12, .maximum = 1e12, .zero = "auto"},
    {"proxy.lag", KEY_COUNT, AT(proxy.run.lag), "auto",
     .help = "The lag of mobility: a third of the length.", .minimum = 2, .maximum = RECORD_MAX_LAG,
     .zero = "auto"},
    {"proxy.instances", KEY_COUNT, AT(proxy.instances), "auto",
     .help = "The most training instances that short runs use: 8 to 128, by the budget.",
     .minimum = 1, .maximum = 1e9, .zero = "auto"},
    {"proxy.set_noise", KEY_FLAG, AT(proxy.set_noise), "false",
     .help = "Set each new candidate's noise by the optimality invariant before it is scored.",
     .former = "false"},
    {"proxy.noise_runs", KEY_COUNT, AT(proxy.noise_runs), "16",
     .help = "The short runs at each of the ten values that this tries.", .minimum = 1,
     .maximum = 10000},

    {"probe.heuristics", KEY_HEURISTICS, AT(probe.heuristics),
     "saps paws tassat rnovelty+ adaptnovelty+ probsat",
     .help = "These try each instance. The best becomes the reference, whose mean flips are the "
             "hardness."},
    {"probe.runs", KEY_COUNT, AT(probe.runs), "16",
     .help = "The most runs that measure the hardness of an instance.", .minimum = 0,
     .maximum = 10000},
    {"probe.share", KEY_REAL, AT(probe.share), "0.08",
     .help = "The most of the planned effort that probing takes, once it has solved an instance.",
     .minimum = 0.001, .maximum = 0.5},
    {"probe.planned_effort", KEY_REAL, AT(probe.planned_effort), "auto",
     .help =
         "The effort for which probing, cutoffs and samples are sized. It follows from the budget.",
     .minimum = 0.001, .maximum = 1e12, .zero = "auto"},
    {"probe.training_runs", KEY_COUNT, AT(probe.training_runs), "20000",
     .help = "The hardest instances, up to two thirds unless it is a ladder, are left out of "
             "training until the planned "
             "effort pays for this many runs.",
     .minimum = 1, .maximum = 1e12, .zero = "none"},
    {"probe.level_cutoff", KEY_COUNT, AT(probe.level_cutoff), "auto",
     .help = "The flips that each probing heuristic gets to find an instance's `best` target. With "
             "`measure: level` it is the cutoff of the stages that name none.",
     .minimum = 1, .maximum = 1e15, .zero = "auto"},
    {"probe.cut", KEY_COUNT, AT(probe.cut), "auto",
     .help = "Written by a timed run: the step at which the clock ended probing.", .minimum = 1,
     .maximum = 1e12, .zero = "auto"},

    {"pruning.enabled", KEY_FLAG, AT(pruning.enabled), "true",
     .help = "After validation, drop the branches and terms that the winner can do without, and "
             "make it provably PAC if that costs no flips."},
    {"pruning.tolerance", KEY_REAL, AT(pruning.tolerance), "0.03",
     .help = "The relative loss that this may cause.", .minimum = 0, .maximum = 1},

    {"baselines.tuned", KEY_COUNT, AT(baselines.tuned), "3",
     .help = "How many of the best hand-made heuristics have their arguments tuned.", .minimum = 1,
     .maximum = 100, .zero = "none"},
    {"baselines.share", KEY_REAL, AT(baselines.share), "0.3",
     .help = "The share of the final effort for finding, tuning and comparing those.",
     .minimum = 0.01, .maximum = 0.9},

    {"validation.enabled", KEY_FLAG, AT(validation.enabled), "true",
     .help =
         "End with pruning, validation and the test. If not, the best in training is the result."},
    {"validation.instances", KEY_PATHS, AT(validation.source.instances), "",
     .help = "Instances on which the result is chosen."},
    {"validation.generate", KEY_GENERATOR, AT(validation.source.generate), "",
     .help = "Generated ones."},
    {"validation.share", KEY_REAL, AT(validation.share), "0.2",
     .help = "If there are none, the share of the training instances to hold out.", .minimum = 0,
     .maximum = 0.45},
    {"validation.cutoff", KEY_COUNT, AT(validation.cutoff), "auto",
     .help = "The cutoff of validation and of the test.", .minimum = 1, .maximum = 1e15,
     .zero = "auto"},
    {"validation.finalists", KEY_COUNT, AT(validation.finalists), "6",
     .help = "How many of the best members take part. If metrics give the score, more do if each "
             "can have 100 runs.",
     .minimum = 1, .maximum = 1000},
    {"validation.rivals", KEY_WORDS, AT(validation.rivals), "discovered",
     .help = "Library heuristics with these tags take part, beside the best hand-made one. On a "
             "ladder they also enter the first population."},

    {"test.instances", KEY_PATHS, AT(test.source.instances), "",
     .help = "Instances on which the result is measured."},
    {"test.generate", KEY_GENERATOR, AT(test.source.generate), "", .help = "Generated ones."},
    {"test.share", KEY_REAL, AT(test.share), "0.2",
     .help = "If there are none, the share of the training instances to hold out.", .minimum = 0,
     .maximum = 0.45},
    {"test.runs", KEY_COUNT, AT(test.runs), "1000", .help = "The most runs on each.", .minimum = 1,
     .maximum = 10000},
    {0},
};

bool config_key_is_staged(const ConfigKey *key) {
  return g_str_has_prefix(key->path, STAGE_PREFIX);
}

bool config_key_is_list(const ConfigKey *key) {
  return key->type == KEY_WORDS || key->type == KEY_PATHS || key->type == KEY_HEURISTICS;
}

bool config_key_is_per_metric(const ConfigKey *key) {
  return key->type == KEY_WEIGHTS || key->type == KEY_LIMITS;
}

void *config_key_field(const ConfigKey *key, const Settings *settings, uint32_t stage) {
  const void *base = config_key_is_staged(key) ? (const void *)&settings->stages[stage] : settings;
  return (char *)base + key->offset;
}

char *config_key_path(const ConfigKey *key, uint32_t stage) {
  if (!config_key_is_staged(key))
    return g_strdup(key->path);
  return g_strdup_printf("stages.%u.%s", stage, key->path + strlen(STAGE_PREFIX));
}
