// From a run's closing statement to its verdict.
#include "discover/statement.h"

// Being ahead on all of five instances has a chance of 1 in 32, and on fewer of over 5%.
enum { FEWEST_INSTANCES = 5, FEWEST_RUNS = 20 };

static const double FEW_FAILURES = 0.05; // As a share of the runs.
// Half of the last digit of a stated ratio, so that the text gives the same verdict again.
static const double ROUNDING = 0.0005;

Ratio statement_ratio(const Statement *statement) {
  const Comparison *test = &statement->test;
  return statement->by_time ? test->time : (Ratio){test->ratio, test->low, test->high};
}

// Why the run supports no claim either way, or NULL.
static const char *find_flaw(const Statement *statement) {
  if (statement->cuts & CUT_BREEDING)
    return "the time ran out before the first candidates were scored";
  if (statement->cuts & CUT_BASELINE)
    return "the clock cut the choice of the baseline, so another may be better";
  if (statement->cuts & CUT_VALIDATION)
    return "the clock cut validation";
  if ((statement->cuts & CUT_TEST) || statement->test.runs == 0)
    return "the clock cut the test";
  return NULL;
}

// Why the interval cannot be trusted, or NULL.
static const char *find_weakness(const Statement *statement) {
  const Comparison *test = &statement->test;
  if (statement->by_time && !statement_is_timed(statement))
    return "the measured times are not at hand";
  if (!statement->by_level && test->failures[0] == test->runs && test->failures[1] == test->runs)
    return "no run of the test was solved";
  if (statement->unsolved)
    return "no model is known, so the test only timed the way to a level";
  return test->runs < FEWEST_RUNS ? "the test had fewer than 20 runs" : NULL;
}

// Why an interval below 1 is not enough, or NULL.
static const char *find_doubt(const Statement *statement) {
  const Comparison *test = &statement->test;
  if (!statement->by_level && test->failures[0] > test->failures[1] &&
      (double)test->failures[0] > FEW_FAILURES * (double)test->runs)
    return "the winner is ahead only with its many failed runs counted at the cutoff";
  if (!statement->held_out)
    return "the winner is ahead, but on instances that it was selected on";
  if (!test->over_instances &&
      (test->instances < FEWEST_INSTANCES || test->ahead < test->instances))
    return "the winner is ahead, but on too few instances to speak for others";
  if (statement->untuned)
    return "the winner is ahead, but the budget was too small to tune the baseline";
  return NULL;
}

static Judgement undecided(const char *reason) {
  return (Judgement){VERDICT_UNDECIDED, "undecided", reason};
}

static Judgement not_better(const char *reason) {
  return (Judgement){VERDICT_NOT_BETTER, "not better", reason};
}

Judgement statement_judge(const Statement *statement) {
  const char *reason = find_flaw(statement);
  if (reason != NULL)
    return undecided(reason);
  if (statement_is_alone(statement) || statement->overruled)
    return not_better("no candidate beat the baseline");
  reason = find_weakness(statement);
  if (reason != NULL)
    return undecided(reason);
  const Ratio ratio = statement_ratio(statement);
  if (ratio.low > 1 + ROUNDING)
    return not_better("the whole interval lies above 1");
  if (!(ratio.high < 1 - ROUNDING))
    return undecided("the interval includes 1");
  reason = find_doubt(statement);
  return reason != NULL ? undecided(reason)
                        : (Judgement){VERDICT_BETTER, "better",
                                      "on held-out instances, the whole interval lies below 1"};
}
