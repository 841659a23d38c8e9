#include "analysis/trajectory.h"

#include "base/portable.h"

#include <math.h>

Trajectory trajectory_start(const Landscape *landscape) {
  return (Trajectory){.from_bottom = landscape_worsening(landscape) == 0,
                      .log_ratio = landscape->clauses->variables * M_LN2};
}

void trajectory_step(Trajectory *trajectory, Landscape *landscape, uint32_t choice) {
  const double ways_up = landscape->improving;
  landscape_flip(landscape, landscape->order[choice]);
  trajectory->log_ratio += portable_log(ways_up / landscape_worsening(landscape));
  trajectory->steps++;
}

double trajectory_log_weight(const Trajectory *trajectory, double q) {
  const double going_on = trajectory->steps == 0 ? 0 : trajectory->steps * portable_log1p(-q);
  return trajectory->log_ratio + going_on + (trajectory->from_bottom ? 0 : portable_log(q));
}
