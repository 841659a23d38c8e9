#include "support/pools.h"

#include "evaluate/pool.h"
#include "generate/generator.h"

void support_add_formulas(GPtrArray *pool, const char *count, const char *clauses) {
  Generator generator;
  ck_assert(generator_init(&generator, "ksat", NULL) &&
            generator_set(&generator, "variables", "30", NULL) &&
            generator_set(&generator, "clauses", clauses, NULL) &&
            generator_set(&generator, "count", count, NULL) && generator_finish(&generator, NULL));
  g_autoptr(GPtrArray) formulas = generator_run(&generator, &(Parallel){0}, NULL);
  pool_add(pool, formulas, &(Instance){.hardness = 1000, .cost = 1, .weight = 1});
}
