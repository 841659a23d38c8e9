#include "base/shell.h"

#include "base/text.h"

#include <string.h>

char *shell_word(const char *text) {
  static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "/._+-";
  if (text[0] != '\0' && text[strspn(text, plain)] == '\0')
    return g_strdup(text);
  g_autofree char *printable = text_printable(text);
  if (strcmp(printable, text) == 0)
    return g_shell_quote(text);
  GString *word = g_string_new("$'");
  for (; *text != '\0'; text++)
    g_string_append_printf(word, strchr(plain, *text) != NULL ? "%c" : "\\%03o", (guchar)*text);
  return g_string_free(g_string_append_c(word, '\''), FALSE);
}
