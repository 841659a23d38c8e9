#include "base/table.h"
#include "support/support.h"

#include <json-glib/json-glib.h>
#include <math.h>

static char *render(const char *name, TableFormat format) {
  g_autoptr(Table) table = table_new((const char *const[]){"name", "mean", "runs", NULL});
  table_add_text(table, name);
  table_add_real(table, NAN, 1);
  table_add_count(table, 7);
  table_add_text(table, "plain");
  table_add_real(table, -1234.56, 1);
  table_add_count(table, 10);
  return table_render(table, format);
}

START_TEST(columns_line_up) {
  g_autofree char *text = render("caf\u00e9\n", FORMAT_TABLE);
  ck_assert_str_eq(text, "name      mean  runs\n"
                         "caf\u00e9?        -     7\n"
                         "plain  -1234.6    10\n");
}
END_TEST

START_TEST(csv_text_stays_text) {
  g_autofree char *text = render("=a,\"b\"", FORMAT_CSV);
  ck_assert_str_eq(text, "name,mean,runs\n\"'=a,\"\"b\"\"\",,7\nplain,-1234.6,10\n");
}
END_TEST

START_TEST(json_reads_back) {
  g_autofree char *text = render("\"\\\n\x1f\xff", FORMAT_JSON);
  g_autoptr(JsonNode) root = json_from_string(text, NULL);
  ck_assert(root != NULL && !support_contains(text, "\x1f"));
  JsonObject *row = json_array_get_object_element(json_node_get_array(root), 0);
  ck_assert_str_eq(json_object_get_string_member(row, "name"), "\"\\\n\x1f\ufffd");
  ck_assert(json_object_get_null_member(row, "mean"));
  ck_assert_int_eq(json_object_get_int_member(row, "runs"), 7);
}
END_TEST

TEST_MAIN("table", columns_line_up, csv_text_stays_text, json_reads_back)
