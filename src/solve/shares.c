#include "solve/shares.h"

#include "base/portable.h"

#include <math.h>

// A large formula that is easy needs one long descent, which the rest would only hold up. So the
// leader has this share while the lowest level falls as fast as the work to this power.
static const double DESCENT_SHARE = 0.6;
static const double STEEP_POWER = 0.6;
static const double DESCENT_SPAN = 1.5; // The factor of work between two looks.
enum { LEAST_DESCENT_LEVEL = 32 };

// What CDCL settles, it tends to settle early. So its share falls from the first to the last, and
// is halfway after so much work.
static const double FIRST_CDCL_SHARE = 0.33;
static const double LAST_CDCL_SHARE = 0.1;
static const double CDCL_HALFWAY = 10e9;
// Long learned clauses cut off little, so they lower the share, and short ones raise it.
static const double USUAL_LENGTH = 30;
static const double LEAST_PROMISE = 0.4;
static const double MOST_PROMISE = 1.3;

// On a weighted formula its share is high while the best assignment is its own, and else falls.
static const double RECORD_CDCL_SHARE = 0.5;
static const double FIRST_MINIMIZING_SHARE = 0.3;
static const double LAST_MINIMIZING_SHARE = 0.08;
static const double MINIMIZING_HALFWAY = 1e9;

static const double ENTRY_SHARE = 0.6;
static const double LAST_ENTRY_SHARE = 0.15;
static const double ENTRY_HALFWAY = 0.5e9;

// A child that is chosen by its cost repays the work at once, and one that is chosen by proxies
// seldom within the first seconds.
static const double LAST_LEARNING_SHARE = 0.15;
static const double LEARNING_HALFWAY = 10e9;
static const double WEIGHTED_LEARNING_HALFWAY = 1e9;

// What the contenders divide evenly falls from all to the last share.
static const double LAST_EVEN_SHARE = 0.04;
static const double EVEN_HALFWAY = 0.05e9;

// What the library's best in each family has besides, and the best on each form of the formula.
static const double FAMILY_SHARES[FAMILY_COUNT] = {[FAMILY_WALK] = 0.08,
                                                   [FAMILY_GREEDY] = 0.08,
                                                   [FAMILY_WEIGHTS] = 0.08,
                                                   [FAMILY_TRANSFER] = 0.12,
                                                   [FAMILY_RESTARTS] = 0.03};
static const double ARENA_SHARE = 0.1;
// The longer the leaders go without a model, the likelier the proxies have misled. So the families'
// shares have a factor that grows. Where the lowest cost is sought, no proxy stands in for it.
static const double FIRST_DOUBT = 0.5;
static const double LAST_DOUBT = 1.9;
static const double DOUBT_HALFWAY = 20e9;

// A contender's claim on the rest falls by this factor for each rank, and by e for so much more
// loss.
static const double RANK_FACTOR = 0.7;
static const double LOSS_SCALE = 0.3;
// Kin go on from one assignment in much the same way, so all but the best claim only this part.
static const double KIN_FACTOR = 0.3;

static double glide(double first, double last, double halfway, double spent) {
  return last + (first - last) * halfway / (halfway + spent);
}

double shares_of_descent(Descent *descent, uint32_t lowest, double spent) {
  if (spent > DESCENT_SPAN * descent->spent) {
    const bool steep =
        descent->spent == 0 || portable_log((double)descent->lowest / lowest) >=
                                   STEEP_POWER * portable_log(spent / descent->spent);
    *descent = (Descent){spent, lowest, steep && lowest >= LEAST_DESCENT_LEVEL};
  }
  return descent->steep ? DESCENT_SHARE : 0;
}

double shares_of_cdcl(double clause_length, double spent) {
  const double promise = clause_length > 0 ? sqrt(USUAL_LENGTH / clause_length) : 1;
  return CLAMP(promise, LEAST_PROMISE, MOST_PROMISE) *
         glide(FIRST_CDCL_SHARE, LAST_CDCL_SHARE, CDCL_HALFWAY, spent);
}

double shares_of_minimizing(bool holds_record, double spent) {
  return holds_record
             ? RECORD_CDCL_SHARE
             : glide(FIRST_MINIMIZING_SHARE, LAST_MINIMIZING_SHARE, MINIMIZING_HALFWAY, spent);
}

double shares_of_entries(double spent) {
  return glide(ENTRY_SHARE, LAST_ENTRY_SHARE, ENTRY_HALFWAY, spent);
}

double shares_of_learning(bool weighted, double spent) {
  return glide(0, LAST_LEARNING_SHARE, weighted ? WEIGHTED_LEARNING_HALFWAY : LEARNING_HALFWAY,
               spent);
}

typedef struct {
  const Contender *contender;
  guint index;
  double outlook, reserved, claim;
} Bid;

static gint by_outlook(gconstpointer left, gconstpointer right) {
  const double a = ((const Bid *)left)->outlook;
  const double b = ((const Bid *)right)->outlook;
  return (a > b) - (a < b);
}

// The best first. One that has had little work would else stay behind for that reason alone.
static GArray *rank_bids(const GPtrArray *contenders) {
  double most_work = 0;
  for (guint i = 0; i < contenders->len; i++)
    most_work = fmax(most_work, ((const Contender *)contenders->pdata[i])->work);
  GArray *bids = g_array_new(FALSE, FALSE, sizeof(Bid));
  for (guint i = 0; i < contenders->len; i++) {
    const Bid bid = {contenders->pdata[i], i,
                     .outlook = contender_outlook(contenders->pdata[i], most_work)};
    g_array_append_val(bids, bid);
  }
  g_array_sort(bids, by_outlook);
  return bids;
}

// Returns the sum of what it reserves.
static double reserve(Bid *bids, guint count, double spent) {
  const double doubt = bids[0].contender->arena->keeps_best
                           ? 1
                           : glide(FIRST_DOUBT, LAST_DOUBT, DOUBT_HALFWAY, spent);
  bool seen[FAMILY_COUNT] = {false};
  bool seen_other_arena = false;
  double sum = 0;
  for (Bid *bid = bids; bid < bids + count; bid++) {
    const Contender *contender = bid->contender;
    if (contender->origin == ORIGIN_LIBRARY && !seen[contender->family]) {
      bid->reserved += doubt * FAMILY_SHARES[contender->family];
      seen[contender->family] = true;
    }
    if (contender->arena != bids[0].contender->arena && !seen_other_arena) {
      bid->reserved += ARENA_SHARE;
      seen_other_arena = true;
    }
    sum += bid->reserved;
  }
  return sum;
}

static bool has_better_kin(const Bid *bids, const Bid *bid) {
  for (const Bid *other = bids; other < bid; other++)
    if (other->contender->name == bid->contender->name &&
        other->contender->arena == bid->contender->arena)
      return true;
  return false;
}

void shares_divide(const GPtrArray *contenders, double spent, double *shares) {
  g_autoptr(GArray) ranked = rank_bids(contenders);
  Bid *bids = &g_array_index(ranked, Bid, 0);
  const guint count = ranked->len;
  double all_claims = 0;
  double by_rank = 1;
  for (Bid *bid = bids; bid < bids + count; bid++) {
    bid->claim = by_rank * portable_exp((bids[0].outlook - bid->outlook) / LOSS_SCALE);
    if (has_better_kin(bids, bid))
      bid->claim *= KIN_FACTOR;
    else
      by_rank *= RANK_FACTOR;
    all_claims += bid->claim;
  }
  const double left = 1 - reserve(bids, count, spent);
  const double even = glide(1, LAST_EVEN_SHARE, EVEN_HALFWAY, spent);
  for (const Bid *bid = bids; bid < bids + count; bid++)
    shares[bid->index] =
        even / count + (1 - even) * (bid->reserved + left * bid->claim / all_claims);
}
