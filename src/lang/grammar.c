#include "lang/grammar.h"

#include "base/builtin.h"
#include "base/error.h"
#include "base/suggest.h"
#include "base/text.h"
#include "lang/grammar_rules.h"

#include <string.h>

static void free_rule(gpointer data) {
  Rule *rule = data;
  g_ptr_array_unref(rule->alternatives);
  g_free(rule);
}

static void free_hole(gpointer data) {
  Hole *hole = data;
  expr_unref(hole->placeholder);
  g_free(hole);
}

Grammar *grammar_parse(const char *text, const char *source, const Library *library,
                       GError **error) {
  g_autoptr(Grammar) grammar = g_new0(Grammar, 1);
  grammar->text = g_strdup(text);
  grammar->rules = g_ptr_array_new_with_free_func(free_rule);
  grammar->holes = g_hash_table_new_full(NULL, NULL, NULL, free_hole);
  for (size_t slot = 0; slot < SLOT_COUNT; slot++)
    grammar->by_slot[slot] = alternative_array_new();
  grammar->module = module_read(text, source, error);
  if (grammar->module == NULL || !grammar_read_rules(grammar, library, error) ||
      !grammar_check_rules(grammar, error))
    return NULL;
  return g_steal_pointer(&grammar);
}

void grammar_free(Grammar *grammar) {
  if (grammar == NULL)
    return;
  for (size_t slot = 0; slot < SLOT_COUNT; slot++)
    g_ptr_array_unref(grammar->by_slot[slot]);
  g_ptr_array_unref(grammar->rules);
  g_hash_table_unref(grammar->holes);
  module_free(grammar->module);
  g_free(grammar->text);
  g_free(grammar);
}

static const BuiltinFile *find_builtin(const char *name) {
  return builtin_find("grammar", name, ".grammar");
}

bool grammar_is_builtin(const char *name) {
  return find_builtin(name) != NULL;
}

static void report_unknown(const char *name, GError **error) {
  static const char folder[] = "grammar/";
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
    if (g_str_has_prefix(file->path, folder)) {
      const char *base = file->path + strlen(folder);
      g_autofree char *stem = g_strndup(base, strcspn(base, "."));
      g_strv_builder_add(builder, stem);
    }
  g_auto(GStrv) names = g_strv_builder_end(builder);
  g_autofree char *list = g_strjoinv(", ", names);
  g_autofree char *hint = suggest_among(name, (const char *const *)names);
  error_set(error, ERROR_INPUT, "the grammar '%s' is neither a file nor built in (%s)%s", name,
            list, hint);
}

Grammar *grammar_load(const char *name_or_path, const Library *library, GError **error) {
  const BuiltinFile *builtin = find_builtin(name_or_path);
  if (builtin != NULL)
    return grammar_parse(builtin->text, builtin->path, library, error);
  if (strchr(name_or_path, '/') == NULL && !g_file_test(name_or_path, G_FILE_TEST_EXISTS)) {
    report_unknown(name_or_path, error);
    return NULL;
  }
  g_autofree char *text = text_read_file(name_or_path, error);
  return text == NULL ? NULL : grammar_parse(text, name_or_path, library, error);
}

const char *grammar_text(const Grammar *grammar) {
  return grammar->text;
}

uint32_t grammar_minimum_size(const Grammar *grammar) {
  const Rule *start = grammar->rules->pdata[0];
  return start->least.size;
}
