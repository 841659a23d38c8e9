#include "base/path.h"

#include "base/file.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

char *path_absolute(const char *path) {
  g_autofree char *framed = g_strconcat("./", path, "/", NULL);
  const char *last_climb = g_strrstr(framed, "/../");
  if (last_climb != NULL) {
    // The frame has moved it two places on, and it starts one before its dots.
    const size_t length = (size_t)(last_climb - framed) + 1;
    g_autofree char *start = g_strndup(path, length);
    g_autofree char *real = realpath(start, NULL);
    if (real != NULL)
      return g_canonicalize_filename(path + length + strspn(path + length, "/"), real);
  }
  return g_canonicalize_filename(path, NULL);
}

static char *plain_name(const char *name) {
  g_autofree char *plain = text_plain_signs(name);
  return g_utf8_normalize(plain, -1, G_NORMALIZE_NFC);
}

// NULL unless exactly one entry of the folder is spelt like the name.
static char *find_entry(const char *folder, const char *name) {
  g_autofree char *found = g_build_filename(folder, name, NULL);
  if (g_file_test(found, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&found);
  g_autofree char *wanted = plain_name(name);
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  unsigned matches = 0;
  for (const char *entry = NULL; entries != NULL && (entry = g_dir_read_name(entries)) != NULL;) {
    g_autofree char *plain = g_str_is_ascii(entry) ? NULL : plain_name(entry);
    if (strcmp(plain != NULL ? plain : entry, wanted) == 0 && matches++ == 0) {
      g_free(found);
      found = g_build_filename(folder, entry, NULL);
    }
  }
  return matches == 1 ? g_steal_pointer(&found) : NULL;
}

static char *find_alike(const char *path) {
  g_auto(GStrv) names = g_strsplit_set(path, "/\\", -1);
  char *found = g_strdup("/");
  for (char **name = names; found != NULL && *name != NULL; name++) {
    g_autofree char *folder = found;
    found = find_entry(folder, *name);
  }
  return found;
}

const char *path_of_list(const char *text, const char *base) {
  if (text[0] != '@' || text[1] == '\0')
    return NULL;
  g_autofree char *literal = file_resolve(text, base);
  return g_file_test(literal, G_FILE_TEST_EXISTS) ? NULL : text + 1;
}

static char *find_absolute(const char *text, const char *base) {
  g_autofree char *resolved = file_resolve(text, base);
  g_autofree char *path = path_absolute(resolved);
  g_autofree char *alike = g_file_test(path, G_FILE_TEST_EXISTS) ? NULL : find_alike(path);
  return alike != NULL ? path_absolute(alike) : g_steal_pointer(&path);
}

char *path_from_text(const char *text, const char *base) {
  const char *list = path_of_list(text, base);
  g_autofree char *path = find_absolute(list != NULL ? list : text, base);
  return g_strconcat(list != NULL ? "@" : "", path, NULL);
}
