#include "lang/entry.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

static void add_tags(GStrvBuilder *tags, const char *list) {
  g_autofree char *lower = g_ascii_strdown(list, -1);
  g_auto(GStrv) words = g_strsplit_set(lower, " \t,", -1);
  for (size_t i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0')
      g_strv_builder_add(tags, words[i]);
}

// The header is the run of comment lines that opens the file.
static void read_header(LibraryEntry *entry, const char *text) {
  static const char tags_label[] = "tags:";
  g_autoptr(GStrvBuilder) tags = g_strv_builder_new();
  GString *documentation = g_string_new(NULL);
  for (text += strspn(text, " \t\n"); *text == ';'; text += strspn(text, " \t")) {
    text += strspn(text, ";");
    const size_t length = strcspn(text, "\n");
    g_autofree char *raw = g_strstrip(g_strndup(text, length));
    g_autofree char *line = text_printable(g_strdelimit(raw, "\t", ' '));
    text += length + (text[length] == '\n');
    if (g_ascii_strncasecmp(line, tags_label, strlen(tags_label)) == 0)
      add_tags(tags, line + strlen(tags_label));
    else if (entry->summary == NULL && *line != '\0')
      entry->summary = g_steal_pointer(&line);
    else
      g_string_append_printf(documentation, "%s\n", line);
  }
  if (entry->summary == NULL)
    entry->summary = g_strdup("");
  entry->documentation = g_strstrip(g_string_free(documentation, FALSE));
  entry->tags = g_strv_builder_end(tags);
}

static void describe_parameters(LibraryEntry *entry) {
  const Definition *definition = entry->module->meaning;
  GString *usage = g_string_new(entry->name);
  for (uint32_t i = 0; i < definition->parameter_count; i++) {
    const Parameter *parameter = &definition->parameters[i];
    g_autofree char *fallback =
        parameter->fallback != NULL ? sexp_text(parameter->fallback) : g_strdup("");
    g_string_append_printf(usage, "%c%s", i == 0 ? ':' : ',', fallback);
    g_ptr_array_add(entry->parameters, g_strdup(parameter->name));
  }
  entry->usage = g_string_free(usage, FALSE);
}

LibraryEntry *entry_read(const char *text, const char *path, GError **error) {
  g_autoptr(LibraryEntry) entry = g_new0(LibraryEntry, 1);
  entry->parameters = g_ptr_array_new_with_free_func(g_free);
  entry->path = g_strdup(path);
  entry->name = g_path_get_basename(path);
  *strrchr(entry->name, '.') = '\0';
  const char *fault = module_name_fault(entry->name);
  if (fault != NULL) {
    error_set(error, ERROR_INPUT, "%s: '%s' cannot name a library entry: %s; rename the file", path,
              entry->name, fault);
    return NULL;
  }
  entry->module = module_read(text, path, error);
  if (entry->module == NULL)
    return NULL;
  read_header(entry, text);
  describe_parameters(entry);
  return g_steal_pointer(&entry);
}

void entry_free(LibraryEntry *entry) {
  if (entry == NULL)
    return;
  g_free(entry->name);
  g_free(entry->usage);
  g_free(entry->summary);
  g_free(entry->documentation);
  g_strfreev(entry->tags);
  g_free(entry->path);
  expr_unref(entry->expanded);
  g_ptr_array_unref(entry->parameters);
  module_free(entry->module);
  g_free(entry);
}
