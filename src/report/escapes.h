// The table and the plot of `plateau`.
#pragma once

#include "analysis/plateau.h"
#include "base/table.h"
#include "plot/plot.h"

// A table without rows yet. The caller owns it.
Table *escapes_table_new(void);

// Adds a row for each method.
void escapes_add_rows(Table *table, const char *set, const PlateauSettings *settings,
                      const PlateauResult *result);

// Adds a panel with each method's distribution of trace lengths.
void escapes_add_panel(Plot *plot, const char *set, const PlateauSettings *settings,
                       const PlateauResult *result);
