// Text as one word of a command that a user can paste into a shell.
#pragma once

// Quoted only if need be. The result is printable UTF-8 whatever the bytes, for which it may use
// the $'...' of POSIX 2024, bash and zsh. The caller frees it.
char *shell_word(const char *text);
