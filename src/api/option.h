// An option is declared once, and serves both a command line and a handle's setter.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

// The comment gives the type that Option.value points to. Strings belong to whoever set them.
typedef enum {
  OPTION_FLAG,   // bool
  OPTION_LEAD,   // bool, for a flag that the arguments follow: --name=A B is --name A B
  OPTION_TEXT,   // const char *
  OPTION_OUTPUT, // const char *, a file to write, with a placeholder such as "FILE.csv"
  OPTION_LIST,   // const char *const *, ending with NULL, for an option that may be repeated
  OPTION_PATHS,  // The same, and it also takes the words up to the next option
  OPTION_COUNT,  // uint64_t
  OPTION_TIME,   // double, in seconds
  OPTION_CHOICE, // unsigned (or an enum), an index into `choices`
} OptionKind;

typedef struct {
  const char *name; // Without dashes. NULL ends a list.
  OptionKind kind;
  void *value;             // Keeps its default unless the option is given.
  const char *placeholder; // Such as "N"; none for a flag.
  const char *help;
  char letter;                // The short form, if any.
  uint64_t minimum, maximum;  // For a count. A maximum of 0 means none.
  const char *const *choices; // Ends with NULL.
} Option;

static inline bool option_takes_value(const Option *option) {
  return option->kind != OPTION_FLAG && option->kind != OPTION_LEAD;
}

// Sets the option's value from all the texts that it was given, which it may keep pointing to.
// `texts` ends with NULL. A flag is set whatever they are.
bool option_convert(const Option *option, const GArray *texts, GError **error);

// An array of Option with both lists, which is a list itself.
GArray *option_lists_join(const Option *first, const Option *second);

// The options of a handle.
typedef struct OptionSet OptionSet;

// Copies the list. The values that it points to are the defaults now, and must outlast the set.
OptionSet *option_set_new(const Option *options);
void option_set_free(OptionSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OptionSet, option_set_free)
const Option *option_set_list(const OptionSet *set);

// As flipsmith.h describes. A failure changes nothing.
bool option_set_assign(OptionSet *set, const char *name, const char *text, GError **error);
