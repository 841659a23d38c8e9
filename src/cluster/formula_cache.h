// Each formula travels to a rank once. Rank 0 keeps a ledger of who has which, and each rank keeps
// what it got in its stock. After that a formula is only a number.
#pragma once

#include "cluster/wire.h"
#include "engine/run/problem.h"

typedef struct Ledger Ledger;

Ledger *ledger_new(uint32_t ranks);
void ledger_free(Ledger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ledger, ledger_free)

// Writes the problem for this rank, which must read its messages in the order of writing.
void ledger_put_problem(Ledger *ledger, uint32_t rank, GString *bytes, const Problem *problem);

// How many of the bytes written so far were formulas.
uint64_t ledger_formula_bytes(const Ledger *ledger);

// Of Problem, by number, with NULL for those that have not come.
GPtrArray *stock_new(void);

// The problem belongs to the stock.
Problem *stock_get_problem(GPtrArray *stock, WireReader *reader);
