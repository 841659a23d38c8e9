#include "base/cpu_quota.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

// The fields of a line of mountinfo, before and after its " - ", and those of a line of cgroup.
enum { MOUNT_ROOT = 3, MOUNT_POINT, MOUNT_FIELDS };
enum { SYSTEM_TYPE, SYSTEM_OPTIONS = 2, SYSTEM_FIELDS };
enum { GROUP_CONTROLLERS = 1, GROUP_PATH, GROUP_FIELDS };

// A file that cannot be read has no parts.
static GStrv read_parts(const char *folder, const char *name, const char *separator) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autofree char *text = NULL;
  return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", separator, -1);
}

// 0 if it is missing, or is a word such as "max".
static int64_t read_number(const char *folder, const char *name, guint index) {
  g_auto(GStrv) words = read_parts(folder, name, " ");
  return index < g_strv_length(words) ? g_ascii_strtoll(words[index], NULL, 10) : 0;
}

static uint32_t cores_of_group(const char *folder, bool version_2) {
  const int64_t quota = read_number(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
  const int64_t period =
      version_2 ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us", 0);
  return quota > 0 && period > 0 ? (uint32_t)MIN((quota - 1) / period + 1, UINT32_MAX) : UINT32_MAX;
}

// The quota of every group on the way up holds too. A mount shows the groups from its `root` down.
static uint32_t cores_in_mount(const char *point, const char *root, const char *group,
                               bool version_2) {
  const size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
  if (strncmp(group, root, length) != 0 || (group[length] != '/' && group[length] != '\0') ||
      g_str_has_prefix(group + length, "/.."))
    return UINT32_MAX;
  g_autofree char *folder = g_strconcat(point, group + length, "/", NULL);
  uint32_t cores = UINT32_MAX;
  for (char *slash; (slash = strrchr(folder + strlen(point), '/')) != NULL;) {
    *slash = '\0';
    const uint32_t here = cores_of_group(folder, version_2);
    cores = MIN(cores, here);
  }
  return cores;
}

static bool lists_cpu(const char *list) {
  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  return g_strv_contains((const char *const *)items, "cpu");
}

// Version 2 has one hierarchy, whose line names no controllers. NULL if there is no such line.
static char *find_group(char *const *lines, bool version_2) {
  for (; *lines != NULL; lines++) {
    g_auto(GStrv) fields = g_strsplit(*lines, ":", GROUP_FIELDS);
    if (g_strv_length(fields) == GROUP_FIELDS &&
        (version_2 ? fields[GROUP_CONTROLLERS][0] == '\0' : lists_cpu(fields[GROUP_CONTROLLERS])))
      return g_strdup(fields[GROUP_PATH]);
  }
  return NULL;
}

static uint32_t cores_by_mount(const char *line, char *const *groups) {
  const char *separator = strstr(line, " - cgroup");
  if (separator == NULL)
    return UINT32_MAX;
  g_auto(GStrv) mount = g_strsplit(line, " ", -1);
  g_auto(GStrv) system = g_strsplit(separator + strlen(" - "), " ", -1);
  if (g_strv_length(mount) < MOUNT_FIELDS || g_strv_length(system) < SYSTEM_FIELDS)
    return UINT32_MAX;
  const bool version_2 = strcmp(system[SYSTEM_TYPE], "cgroup2") == 0;
  g_autofree char *group = find_group(groups, version_2);
  if (group == NULL || !(version_2 || lists_cpu(system[SYSTEM_OPTIONS])))
    return UINT32_MAX;
  // Spaces and backslashes are in octal.
  g_autofree char *root = g_strcompress(mount[MOUNT_ROOT]);
  g_autofree char *point = g_strcompress(mount[MOUNT_POINT]);
  return cores_in_mount(point, root, group, version_2);
}

uint32_t cpu_quota_cores(const char *process) {
  g_auto(GStrv) groups = read_parts(process, "cgroup", "\n");
  g_auto(GStrv) mounts = read_parts(process, "mountinfo", "\n");
  uint32_t cores = UINT32_MAX;
  for (char **mount = mounts; *mount != NULL; mount++) {
    const uint32_t here = cores_by_mount(*mount, groups);
    cores = MIN(cores, here);
  }
  return cores;
}
