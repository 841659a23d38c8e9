// The CPU time that Linux's control groups allow this process, as containers and systemd set it.
#pragma once

#include <stdint.h>

// In cores, rounded up, or UINT32_MAX if there is no quota. `process` is "/proc/self", or a folder
// with files like those.
uint32_t cpu_quota_cores(const char *process);
