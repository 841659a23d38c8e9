#include "dimacs/file_name.h"

#include <glib.h>
#include <string.h>

static const char *const packing_suffixes[] = {".gz",  ".bz2", ".xz",   ".lzma", ".zst",
                                               ".z",   ".tar", ".tgz",  ".tbz2", ".txz",
                                               ".zip", ".tbz", ".tzst", ".zstd", NULL};
static const char *const instance_suffixes[] = {".cnf",  ".dimacs", ".wcnf", ".knf",   ".wknf",
                                                ".cnf+", ".wcnf+",  ".cnfp", ".wcnfp", NULL};

// Returns whether there was one to remove.
static bool strip_suffixes(char *name, const char *const *suffixes) {
  for (bool stripped = false;; stripped = true) {
    char *dot = strrchr(name, '.');
    g_autofree char *suffix = dot == NULL || dot == name ? NULL : g_ascii_strdown(dot, -1);
    if (suffix == NULL || !g_strv_contains(suffixes, suffix))
      return stripped;
    *dot = '\0';
  }
}

static bool unpacks_to(const char *path, const char *const *suffixes) {
  g_autofree char *name = g_path_get_basename(path);
  strip_suffixes(name, packing_suffixes);
  return strip_suffixes(name, suffixes);
}

bool file_name_is_instance(const char *path) {
  return unpacks_to(path, instance_suffixes);
}

bool file_name_promises_instances(const char *path) {
  g_autofree char *name = g_path_get_basename(path);
  if (g_str_has_prefix(name, "._") || strstr(path, "__MACOSX/") != NULL)
    return false;
  return strip_suffixes(name, packing_suffixes) || file_name_is_instance(path) ||
         file_name_objection(path) != NULL;
}

bool file_name_is_clutter(const char *path) {
  g_auto(GStrv) parts = g_strsplit(path, "/", -1);
  for (char **part = parts; *part != NULL; part++)
    if ((**part == '.' && strcmp(*part, "..") != 0) || g_str_has_suffix(*part, "~") ||
        strcmp(*part, "__MACOSX") == 0)
      return true;
  return false;
}

const char *file_name_objection(const char *path) {
  if (unpacks_to(path, (const char *const[]){".7z", ".rar", ".lz4", ".lz", NULL}))
    return "this packing is not supported; unpack it";
  return NULL;
}

bool file_name_is_weighted(const char *path) {
  return unpacks_to(path, (const char *const[]){".wcnf", ".wcnf+", ".wcnfp", NULL});
}

void file_name_strip_suffixes(char *name) {
  strip_suffixes(name, packing_suffixes);
  strip_suffixes(name, instance_suffixes);
}
