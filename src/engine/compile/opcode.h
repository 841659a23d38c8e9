// The opcodes, and what the compiler and the cost model need to know of each.
#pragma once

#include "engine/compile/program.h"

typedef enum {
#define OPCODE(id, ...) OP_##id,
#include "engine/compile/opcodes.def"
#undef OPCODE
  OP_SKIP, // Jumps to `count` if no lane is in `want`.
  OP_ONCE, // Jumps to `count` if this step has passed another OP_ONCE with the same `a`.
  OP_END,
} Opcode;

typedef enum {
  OPCODE_LISTED = 1 << 0,   // It loads the current set lane by lane.
  OPCODE_WIDE = 1 << 1,     // That set may hold every variable.
  OPCODE_SCANS = 1 << 2,    // It goes through all broken clauses.
  OPCODE_EACH_ROW = 1 << 3, // It does its work once for each member of the current set.
  OPCODE_SPLITS = 1 << 4,   // It is a test.
  OPCODE_CHOOSES = 1 << 5,  // It writes a pick.
  OPCODE_JUMPS = 1 << 6,
} OpcodeFlags;

typedef struct {
  uint32_t work, flags;
} OpcodeInfo;

static inline OpcodeInfo opcode_info(Opcode opcode) {
  static const OpcodeInfo table[OP_END + 1] = {
#define OPCODE(id, function, work, flags) {work, flags},
#include "engine/compile/opcodes.def"
#undef OPCODE
      [OP_SKIP] = {0, OPCODE_JUMPS}, [OP_ONCE] = {0, OPCODE_JUMPS}};
  return table[opcode];
}

static inline bool opcode_is(Opcode opcode, OpcodeFlags flag) {
  return (opcode_info(opcode).flags & (uint32_t)flag) != 0;
}
