// The threads of one rank. Each runs a work unit at a time, and none waits for another.
#pragma once

#include "cluster/protocol.h"
#include "engine/kernel/kernel.h"

typedef struct ThreadPool ThreadPool;

// With no threads it must get no work units.
ThreadPool *thread_pool_new(Kernel *kernel, uint32_t threads);

// Halts the threads, and drops their outcomes.
void thread_pool_free(ThreadPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ThreadPool, thread_pool_free)

// Acts on a WORK_UNIT or a HALT.
void thread_pool_take(ThreadPool *pool, const Message *message);

// Waits for an outcome, for so many microseconds at most. The caller owns it.
bool thread_pool_collect(ThreadPool *pool, gulong timeout, Message *outcome);
