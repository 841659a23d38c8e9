#include "export/c_export.h"

#include "base/builtin.h"
#include "base/text.h"
#include "engine/compile/compile.h"
#include "export/c_program.h"
#include "lang/print.h"

// The quotes keep a final backslash from joining the next line to the comment. Compilers also warn
// of trigraphs, and of characters that change the direction of text.
static void append_title(GString *text, const char *title) {
  g_autofree char *printable = text_printable(title);
  g_string_append(text, " from \"");
  for (const char *at = printable; *at != '\0'; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    g_string_append_unichar(text, g_unichar_isprint(character) ? character : '_');
    if (g_str_has_prefix(at, "??") || g_str_has_prefix(at, "*/") || g_str_has_prefix(at, "/*"))
      g_string_append_c(text, ' ');
  }
  g_string_append_c(text, '"');
}

static void append_opening(GString *text, const Expr *heuristic, const char *title) {
  g_string_append(text, "// A SAT solver by local search, exported by flipsmith");
  if (*title != '\0')
    append_title(text, title);
  g_string_append(text, ".\n// At each step it flips:\n//\n");
  g_autofree char *pretty = print_pretty(heuristic);
  g_auto(GStrv) lines = g_strsplit(pretty, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    g_string_append_printf(text, "//   %s\n", *line);
}

char *c_export_render(const Expr *heuristic, const char *title) {
  g_autoptr(GPtrArray) origins = g_ptr_array_new();
  g_autoptr(Program) program = program_new_traced(heuristic, origins);
  g_autofree char *constants = c_program_constants(program);
  g_autofree char *instructions = c_program_instructions(program, origins);
  g_autoptr(GString) solver = g_string_new(builtin_solver);
  g_string_replace(solver, "@PROGRAM@", constants, 1);
  g_string_replace(solver, "@INSTRUCTIONS@", instructions, 1);

  GString *text = g_string_new(NULL);
  append_opening(text, heuristic, title);
  g_string_append(text, solver->str);
  return g_string_free(text, FALSE);
}
