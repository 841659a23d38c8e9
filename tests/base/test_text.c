#include "base/suggest.h"
#include "base/text.h"
#include "support/support.h"

#include <unistd.h>

START_TEST(every_encoding_gives_the_same_text) {
  const char *const encodings[] = {"UTF-8",    "UTF-16", "UTF-16LE",
                                   "UTF-16BE", "UTF-32", "WINDOWS-1252"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    gsize size = 0;
    g_autofree char *bytes = g_convert("caf\u00e9\u00a0\u20131\r\n\u201cb\u201d\rc\n", -1,
                                       encodings[i], "UTF-8", NULL, &size, NULL);
    g_autofree char *text = text_from_bytes("name", bytes, size, NULL);
    ck_assert_pstr_eq(text, "caf\u00e9 -1\n\"b\"\nc\n");
  }
}
END_TEST

START_TEST(a_stray_byte_or_a_fence_spoils_nothing_else) {
  static const char pasted[] = "```yaml\n# caf\xe9\n\u00e9 \u22121\n```";
  g_autofree char *text = text_from_bytes("name", pasted, sizeof pasted - 1, NULL);
  ck_assert_pstr_eq(text, "       \n# caf\u00e9\n\u00e9 -1\n   ");
}
END_TEST

START_TEST(refuses_binary_and_oversized_files) {
  g_autoptr(GError) error = NULL;
  support_write_bytes("binary", "ab\0\1\2", 5);
  ck_assert_ptr_null(text_read_file("binary", &error));
  assert_error(error, "binary: this is not a text file");
  g_clear_error(&error);
  ck_assert_int_eq(truncate("binary", TEXT_MAX_BYTES + 1), 0);
  ck_assert_ptr_null(text_read_file("binary", &error));
  assert_error(error, "over the limit");
}
END_TEST

START_TEST(suggests_only_near_names) {
  const char *const names[] = {"OlderVar", "IfTabu", NULL};
  g_autofree char *near = suggest_among("oldervra", names);
  g_autofree char *far = suggest_among("Novelty", names);
  ck_assert_str_eq(near, "; did you mean 'OlderVar'?");
  ck_assert_str_eq(far, "");
}
END_TEST

START_TEST(printable_text_has_no_control_character) {
  g_autofree char *text = text_printable("a\n\033[1m\xc2\x9b\x7f \u00e9\xff");
  ck_assert_str_eq(text, "a??[1m?? \u00e9\ufffd");
}
END_TEST

TEST_MAIN("text", every_encoding_gives_the_same_text, a_stray_byte_or_a_fence_spoils_nothing_else,
          refuses_binary_and_oversized_files, suggests_only_near_names,
          printable_text_has_no_control_character)
