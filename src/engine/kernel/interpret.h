// One pass over the program, which leaves each lane's choice in pick 0.
#pragma once

#include "engine/compile/opcode.h"
#include "engine/kernel/step.h"

static inline void interpret(Machine *m) {
  const Instruction *code = machine_program(m)->code;
  for (const Instruction *next = code;;) {
    const Instruction *op = next++;
    switch ((Opcode)op->opcode) {
#define OPCODE(id, function, ...)                                                                  \
  case OP_##id:                                                                                    \
    function(m, *op);                                                                              \
    break;
#include "engine/compile/opcodes.def"
#undef OPCODE
    case OP_SKIP:
      if (m->masks[op->want] == 0)
        next = code + op->count;
      break;
    case OP_ONCE:
      if (m->memos_done >> op->a & 1)
        next = code + op->count;
      m->memos_done |= UINT64_C(1) << op->a;
      break;
    case OP_END:
      return;
    }
  }
}
