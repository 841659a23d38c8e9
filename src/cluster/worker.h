// The life of every rank but 0.
#pragma once

#include "cluster/affinity.h"
#include "cluster/link.h"

// Works for rank 0 until that says to quit. It prints nothing: rank 0 reports its failure.
void worker_serve(Link *link);

// A rank's first message. `failure` is NULL, or says why it cannot work.
Message worker_hello(const char *build, const Affinity *affinity, const char *failure);

// Fails if the rank cannot work, or if its build is another.
bool worker_read_hello(const Message *hello, const char *build, Affinity *affinity, GError **error);
