// The compiler's last pass: savings that show only once all the code is there.
#pragma once

#include "engine/compile/compiler.h"

// Removes needless work from the finished code. No result changes, and no instruction moves.
void compile_trim(Compiler *compiler);
