// The reference that ends docs/reference/language.md is made from the table of primitives. To make
// it again:
//
//   FLIPSMITH_UPDATE_DOCS=1 make test
#include "lang/print.h"
#include "support/support.h"

#include <string.h>

static const char marker[] =
    "<!-- The rest is made from src/lang/primitives.def by tests/lang/test_reference.c. -->\n";

static void append_row(GString *text, const PrimitiveInfo *info) {
  g_autofree char *form = print_signature(info);
  g_autoptr(GString) meaning = g_string_new(info->meaning);
  g_string_replace(meaning, "*", "\\*", 0);
  g_string_append_printf(text, "| `%s` | ", form);
  for (uint32_t i = 0; i < info->arity; i++)
    g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", slot_info(info->args[i].slot)->name);
  g_string_append_printf(text, " | %s%s |\n", meaning->str,
                         (info->flags & PRIMITIVE_HIGHEST_FIRST) != 0 ? " As a key, highest first."
                                                                      : "");
}

static char *make_reference(void) {
  GString *text = g_string_new(marker);
  g_string_append(text, "\n### Kinds of argument\n\n| kind | takes |\n|---|---|\n");
  for (Slot slot = 0; (int)slot < SLOT_COUNT; slot++)
    g_string_append_printf(text, "| %s | %s |\n", slot_info(slot)->name, slot_info(slot)->phrase);
  for (Type type = 0; (int)type < TYPE_COUNT; type++) {
    if (type == TYPE_NUMBER)
      continue;
    g_string_append_printf(text, "\n### Type %s\n\n| form | arguments | meaning |\n|---|---|---|\n",
                           type_name(type));
    for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++)
      if (primitive_info(primitive)->type == type)
        append_row(text, primitive_info(primitive));
  }
  return g_string_free(text, FALSE);
}

START_TEST(the_reference_is_current) {
  g_autofree char *path = support_source_path("docs/reference/language.md");
  g_autofree char *page = support_read(path);
  g_autofree char *reference = make_reference();
  const char *start = strstr(page, marker);
  ck_assert_ptr_nonnull(start);
  if (g_getenv("FLIPSMITH_UPDATE_DOCS") != NULL) {
    g_autofree char *updated = g_strdup_printf("%.*s%s", (int)(start - page), page, reference);
    support_write(path, updated);
    return;
  }
  ck_assert_msg(strcmp(start, reference) == 0,
                "docs/reference/language.md is stale; run FLIPSMITH_UPDATE_DOCS=1 make test");
}

TEST_MAIN("reference", the_reference_is_current)
