#include "analysis/invariant.h"

#include <glib.h>
#include <math.h>

static const double MARGIN = 1.1;

// The points that count, from calm to noisy.
typedef struct {
  const NoisePoint *points;
  size_t *order;
  size_t count;
} Curve;

static void curve_clear(Curve *curve) {
  g_free(curve->order);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Curve, curve_clear)

static const NoisePoint *point_at(const Curve *curve, size_t place) {
  return &curve->points[curve->order[place]];
}

static Curve curve_of(const NoisePoint *points, size_t count) {
  Curve curve = {points, g_new0(size_t, count + 1), 0};
  for (size_t i = 0; i < count; i++)
    if (!isnan(points[i].mean))
      curve.order[curve.count++] = i;
  double rise = 0;
  for (size_t i = 0; i < curve.count / 2; i++)
    rise += point_at(&curve, curve.count - 1 - i)->mean - point_at(&curve, i)->mean;
  for (size_t i = 0; rise < 0 && i < curve.count / 2; i++) {
    const size_t other = curve.order[curve.count - 1 - i];
    curve.order[curve.count - 1 - i] = curve.order[i];
    curve.order[i] = other;
  }
  return curve;
}

// The value lies `share` of the way from the place before `place` to that one. The choice rests on
// the places from `from` to `place`.
static NoiseChoice choose(const Curve *curve, NoiseVerdict verdict, size_t from, size_t place,
                          double share) {
  const size_t before = share < 1 ? place - 1 : place;
  const double value =
      point_at(curve, before)->value * (1 - share) + point_at(curve, place)->value * share;
  return (NoiseChoice){verdict, value, curve->order[share < 0.5 ? before : place],
                       MIN(curve->order[from], curve->order[place]),
                       MAX(curve->order[from], curve->order[place])};
}

static bool are_close(double x, double y) {
  return x < MARGIN * y && y < MARGIN * x;
}

// The lowest of many noisy ratios is too low, so they are averaged with their neighbours. A sharp
// minimum, as that of a tabu length, is no noise and stays.
static double smooth_ratio(const Curve *curve, size_t place) {
  const double ratio = point_at(curve, place)->ratio;
  if (place == 0 || place + 1 == curve->count)
    return ratio;
  const double before = point_at(curve, place - 1)->ratio;
  const double after = point_at(curve, place + 1)->ratio;
  return are_close(before, ratio) && are_close(after, ratio) ? (before + 2 * ratio + after) / 4
                                                             : ratio;
}

NoiseChoice invariant_optimum(const NoisePoint *points, size_t count) {
  g_auto(Curve) curve = curve_of(points, count);
  if (curve.count < 2)
    return (NoiseChoice){INVARIANT_NO_DATA, NAN, .last = MAX(count, 1) - 1};
  size_t lowest = 0;
  double highest = 0;
  for (size_t i = 0; i < curve.count; i++) {
    lowest = smooth_ratio(&curve, i) < smooth_ratio(&curve, lowest) ? i : lowest;
    highest = fmax(highest, smooth_ratio(&curve, i));
  }
  const double goal = MARGIN * smooth_ratio(&curve, lowest);
  if (highest < goal || isinf(goal)) {
    const NoiseChoice whole = choose(&curve, INVARIANT_FLAT, 0, curve.count - 1, 1);
    return (NoiseChoice){INVARIANT_FLAT, NAN, .first = whole.first, .last = whole.last};
  }
  for (size_t i = lowest + 1; i < curve.count; i++) {
    const double before = smooth_ratio(&curve, i - 1);
    if (smooth_ratio(&curve, i) >= goal)
      return choose(&curve, lowest == 0 ? INVARIANT_CALM_END : INVARIANT_FOUND, lowest, i,
                    (goal - before) / (smooth_ratio(&curve, i) - before));
  }
  return choose(&curve, INVARIANT_NOISY_END, lowest, curve.count - 1, 1);
}

// A search that is too calm gets stuck, so the means may rise toward the calm end as well.
NoiseChoice invariant_match(const NoisePoint *points, size_t count, double mean) {
  g_auto(Curve) curve = curve_of(points, count);
  if (curve.count < 2 || isnan(mean))
    return (NoiseChoice){INVARIANT_NO_DATA, NAN, .last = MAX(count, 1) - 1};
  size_t nearest = 0;
  for (size_t i = curve.count; i-- > 1;) {
    const double before = point_at(&curve, i - 1)->mean;
    const double after = point_at(&curve, i)->mean;
    if (before < after && before <= mean && mean <= after)
      return choose(&curve, INVARIANT_FOUND, i - 1, i, (mean - before) / (after - before));
    nearest = fabs(after - mean) < fabs(point_at(&curve, nearest)->mean - mean) ? i : nearest;
  }
  return choose(&curve, INVARIANT_UNMATCHED, nearest, nearest, 1);
}
