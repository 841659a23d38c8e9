// One pass over the program, which leaves each lane's choice in pick 0.
#pragma once

#include "engine/compile/opcode.h"
#include "engine/kernel/step.h"

// Skips mostly follow a test or a choice, and are cheaper to take there than to dispatch.
INLINE const Instruction *interpret_skips(const Machine *m, const Instruction *code,
                                          const Instruction *next) {
  while (next->opcode == OP_SKIP)
    next = m->masks[next->want] == 0 ? code + next->count : next + 1;
  return next;
}

static inline void interpret(Machine *m) {
  const Instruction *code = machine_program(m)->code;
  for (const Instruction *next = code;;) {
    const Instruction *op = next++;
    switch ((Opcode)op->opcode) {
#define OPCODE(id, function, work, flags)                                                          \
  case OP_##id:                                                                                    \
    function(m, *op);                                                                              \
    if ((flags) & (OPCODE_SPLITS | OPCODE_CHOOSES))                                                \
      next = interpret_skips(m, code, next);                                                       \
    break;
#include "engine/compile/opcodes.def"
#undef OPCODE
    case OP_SKIP:
      next = interpret_skips(m, code, op);
      break;
    case OP_ONCE:
      if (m->memos_done >> op->a & 1)
        next = code + op->count;
      m->memos_done |= UINT64_C(1) << op->a;
      break;
    case OP_END:
      return;
    default:
      __builtin_unreachable();
    }
  }
}
