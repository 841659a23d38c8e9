#include "dimacs/path_list.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"

#include <string.h>

// A relative path may start at the list's folder, or where the experiment runs.
static char *find_path(const char *text, const char *folder) {
  const char *const bases[] = {strcmp(folder, ".") != 0 ? folder : NULL, NULL};
  for (size_t i = 0; text[0] != '\0' && i < G_N_ELEMENTS(bases); i++) {
    g_autofree char *literal = file_resolve(text, bases[i]);
    if (g_file_test(literal, G_FILE_TEST_EXISTS))
      return g_path_is_absolute(folder) ? path_absolute(literal) : g_steal_pointer(&literal);
    g_autofree char *alike = path_from_text(text, bases[i]);
    if (g_file_test(alike, G_FILE_TEST_EXISTS))
      return g_steal_pointer(&alike);
  }
  return NULL;
}

// A path may be in quotes, and be followed by facts about the instance. A first word that is a
// folder is not taken, since it is more likely the start of a mistyped name with a space.
static char *find_on_line(const char *line, const char *folder) {
  char *whole = find_path(line, folder);
  if (whole != NULL)
    return whole;
  const bool quoted = line[0] == '"';
  g_autofree char *word = g_strndup(line + quoted, strcspn(line + quoted, quoted ? "\"" : " \t,"));
  g_autofree char *path = find_path(word, folder);
  return path != NULL && (quoted || !g_file_test(path, G_FILE_TEST_IS_DIR)) ? g_steal_pointer(&path)
                                                                            : NULL;
}

GPtrArray *path_list_read(const char *list, GError **error) {
  g_autofree char *text = text_read_file(list, error);
  if (text == NULL)
    return NULL;
  g_autofree char *folder = g_path_get_dirname(list);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  char *rest = text;
  for (size_t number = 1; rest != NULL; number++) {
    char *line = strsep(&rest, "\n");
    if (g_strstrip(line)[0] == '\0' || line[0] == '#')
      continue;
    char *path = find_on_line(line, folder);
    if (path == NULL) {
      error_set(error, ERROR_INPUT,
                "%s:%zu: there is no '%.300s', from the list's folder or from the working one",
                list, number, line);
      return NULL;
    }
    g_ptr_array_add(paths, path);
  }
  if (paths->len == 0)
    error_set(error, ERROR_INPUT, "%s: the list has no paths", list);
  return paths->len > 0 ? g_steal_pointer(&paths) : NULL;
}

void path_list_strip_suffix(char *name) {
  char *dot = strrchr(name, '.');
  if (dot != NULL && dot != name)
    *dot = '\0';
}
