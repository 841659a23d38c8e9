#include "export/c_export.h"

#include "base/text.h"
#include "engine/compile/compile.h"
#include "export/c_fold.h"
#include "export/c_program.h"
#include "export/c_values.h"
#include "lang/print.h"

#include <string.h>

static const char instructions[] =
    "//\n"
    "// As a program:  cc -O2 -o solver solver.c -lm && ./solver --help\n"
    "// As a library:  cc -O2 -DFLIPSMITH_NO_MAIN -c solver.c, then call flipsmith_solve().\n"
    "// As its header: #define FLIPSMITH_DECLARATIONS_ONLY, then #include \"solver.c\".\n"
    "//\n"
    "// The interface comes first. Then follow the parts of flipsmith's engine that this "
    "heuristic\n"
    "// needs, with one lane; the function heuristic(); the flip loop; and the program.\n";

static const char no_contraction[] =
    "\n\n// Fused multiply-add rounds differently, and a seed must give the same run everywhere.\n"
    "#if defined(__clang__)\n"
    "#pragma STDC FP_CONTRACT OFF\n"
    "#elif defined(__FP_FAST_FMAF)\n"
    "#pragma GCC optimize(\"fp-contract=off\")\n"
    "#endif";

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
  g_string_append(text, instructions);
}

// Replaces each read of `words` in the functions of the bundle.
static void replace_reads(Bundle *bundle, const char *words, guint length, const char *text) {
  for (guint i = 0; i < bundle->items->len; i++) {
    const Item *item = bundle->items->pdata[i];
    for (guint at = 0; item->kind != ITEM_TEXT && at + length < item->tokens->len; at++) {
      const Tokens rest = {tokens_all(item->tokens).from + at, tokens_all(item->tokens).to};
      if (tokens_start_with(rest, words) && !token_assigns(rest.from + length))
        tokens_replace(item->tokens, (Tokens){rest.from, rest.from + length}, text);
    }
  }
}

// The fields that machine_configure() derives from the program alone become constants.
static void fix_configuration(Bundle *bundle, GHashTable *facts) {
  const Item *configure = bundle_find(bundle, "machine_configure");
  const Tokens body = tokens_inside(item_body(configure));
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GString) text = g_string_new(NULL);
  for (const Token *at = body.from; at < body.to; at = tokens_skip_statement(at)) {
    if (!tokens_start_with((Tokens){at, body.to}, "m -> @ ="))
      continue;
    const Values values =
        values_of(bundle, facts, NULL, (Tokens){at + 4, tokens_skip_statement(at) - 1});
    if (!values.known || values.count != 1)
      continue;
    g_autofree char *name = g_ascii_strup(at[2].text, -1);
    g_string_append_printf(text, "\n#define MACHINE_%s %" G_GINT64_FORMAT "U", name, values.at[0]);
    g_ptr_array_add(names, (gpointer)at[2].text);
  }
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *words = g_strconcat("m -> ", names->pdata[i], NULL);
    g_autofree char *name = g_ascii_strup(names->pdata[i], -1);
    g_autofree char *constant = g_strconcat("MACHINE_", name, NULL);
    replace_reads(bundle, words, 3, constant);
  }
  // The definitions go before all their uses.
  guint place = 0;
  g_ptr_array_find(bundle->items, bundle_find(bundle, "Machine"), &place);
  const guint first = bundle->items->len;
  bundle_add_source(bundle, text->str);
  for (guint i = first; i < bundle->items->len; i++)
    g_ptr_array_insert(bundle->items, (gint)++place, g_ptr_array_steal_index(bundle->items, i));
}

// Whether a kept function gives the run's `field` a value.
static bool is_allocated(const Bundle *bundle, const char *field) {
  g_autofree char *taken = g_strconcat("TAKE ( run -> ", field, NULL);
  g_autofree char *assigned = g_strconcat("-> ", field, " =", NULL);
  for (guint i = 0; i < bundle->items->len; i++) {
    const Item *item = bundle->items->pdata[i];
    for (Tokens rest = tokens_all(item->tokens); item->kept && rest.from < rest.to; rest.from++)
      if (tokens_start_with(rest, taken) || tokens_start_with(rest, assigned))
        return true;
  }
  return false;
}

// A machine starts as zeros, so an array of a run that is no longer allocated is NULL.
static void fold_missing_arrays(Bundle *bundle, GHashTable *facts) {
  const Tokens run = tokens_all(bundle_find(bundle, "Run")->tokens);
  g_autoptr(GPtrArray) arrays = g_ptr_array_new();
  bundle_mark(bundle);
  for (const Token *at = run.from; at < run.to; at++)
    if (token_is(at, "*") && is_allocated(bundle, at[1].text))
      g_ptr_array_add(arrays, (gpointer)at[1].text);
  fold_bundle(bundle, facts);
  for (guint i = 0; i < arrays->len; i++)
    if (!is_allocated(bundle, arrays->pdata[i]))
      g_hash_table_insert(facts, g_strconcat("run->", arrays->pdata[i], NULL),
                          g_memdup2(&(Values){true, 1, {0}}, sizeof(Values)));
}

// A function may change its copy of an instruction, at `change`. Clearing known bits only adds to
// the values of the field; after anything else they are unknown.
static void widen_operand(const Bundle *bundle, GHashTable *facts, const Token *change) {
  g_autofree char *name = tokens_text((Tokens){change, change + 3});
  Values *values = g_hash_table_lookup(facts, name);
  if (values == NULL)
    return;
  gint64 mask = 0;
  values->known &=
      token_is(change + 3, "&=") &&
      values_constant(bundle, (Tokens){change + 4, tokens_skip_statement(change) - 1}, &mask);
  for (guint i = 0; i < values->count; i++)
    values_add(values, values->at[i] & mask);
}

static void widen_operands(const Bundle *bundle, GHashTable *facts) {
  for (guint i = 0; i < bundle->items->len; i++) {
    const Item *item = bundle->items->pdata[i];
    for (Tokens rest = tokens_all(item->tokens); item->kept && rest.from < rest.to; rest.from++)
      if (tokens_start_with(rest, "op . @") && token_assigns(rest.from + 3))
        widen_operand(bundle, facts, rest.from);
  }
}

static void add_parts(Bundle *bundle, const Expr *heuristic, GHashTable *facts) {
  g_autoptr(GPtrArray) origins = g_ptr_array_new();
  g_autoptr(Program) program = program_new_traced(heuristic, origins);
  g_hash_table_add(bundle->paths, (gpointer)g_intern_string("export/solver/interface.h"));
  bundle_add_text(bundle, no_contraction);
  bundle_add_file(bundle, "engine/kernel/simd/scalar.h");

  // Straight code has no opcodes.
  g_autoptr(GString) header = g_string_new(bundle_file_text("engine/compile/program.h"));
  g_string_replace(header, "#define OPCODE(id, function) OP_##id,\n", "", 0);
  g_string_replace(header, "#include \"engine/compile/opcodes.def\"\n#undef OPCODE\n", "", 0);
  g_hash_table_add(bundle->paths, (gpointer)g_intern_string("engine/compile/program.h"));
  bundle_add_source(bundle, header->str);

  g_autofree char *constants = c_program_constants(bundle, program, facts);
  g_autofree char *function = c_program_function(bundle, program, origins, facts);
  bundle_add_text(bundle, constants);
  bundle_add_file(bundle, "engine/kernel/allocate.h");
  bundle_add_file(bundle, "export/solver/straight.h");
  bundle_add_text(bundle, function);
  ((Item *)bundle->items->pdata[bundle->items->len - 1])->heading =
      bundle_find(bundle, "is_first_use")->heading;
  bundle_add_file(bundle, "export/solver/solve.h");
}

static char *render_engine(const Expr *heuristic) {
  g_autoptr(GHashTable) facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(Bundle) bundle = bundle_new();
  add_parts(bundle, heuristic, facts);
  replace_reads(bundle, "m -> program .", 4, "PROGRAM.");
  replace_reads(bundle, "program ->", 2, "PROGRAM.");
  replace_reads(bundle, "m -> masks [ 0 ]", 6, "1U");
  fix_configuration(bundle, facts);
  bundle_mark(bundle);
  widen_operands(bundle, facts);
  fold_missing_arrays(bundle, facts);
  fold_bundle(bundle, facts);
  fold_excuse_parameters(bundle);
  fold_fields(bundle, "Run");
  fold_fields(bundle, "Machine");
  fold_fields(bundle, "Instruction");
  bundle_add_text(bundle, "\n\n#ifndef FLIPSMITH_NO_MAIN");
  bundle_add_file(bundle, "export/solver/main.h");
  bundle_add_text(bundle, "\n\n#endif // FLIPSMITH_NO_MAIN");
  bundle_mark(bundle);
  return bundle_text(bundle);
}

char *c_export_render(const Expr *heuristic, const char *title) {
  GString *text = g_string_new(NULL);
  append_opening(text, heuristic, title);
  const char *interface = strstr(bundle_file_text("export/solver/interface.h"), "#include");
  g_autofree char *engine = render_engine(heuristic);
  g_string_append_printf(text,
                         "\n#ifndef FLIPSMITH_INTERFACE\n#define FLIPSMITH_INTERFACE\n\n%s\n"
                         "#endif // FLIPSMITH_INTERFACE\n\n"
                         "#ifndef FLIPSMITH_DECLARATIONS_ONLY\n%s\n"
                         "#endif // FLIPSMITH_DECLARATIONS_ONLY\n",
                         interface, engine);
  return g_string_free(text, FALSE);
}
