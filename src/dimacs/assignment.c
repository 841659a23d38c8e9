#include "dimacs/assignment.h"

#include "dimacs/dimacs.h"
#include "dimacs/stream_text.h"
#include "dimacs/unpack.h"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ValueListing, listing_clear)

static void store(Formula *formula, AssignmentRole role, const uint8_t *values) {
  if (role == ASSIGNMENT_START)
    formula_set_start(formula, values);
  else
    formula_set_solution(formula, values);
}

// Replaces the listing by what the instance at `path` stores.
static bool list_stored(ValueListing *listing, const char *path, AssignmentRole role,
                        GError **error) {
  g_autoptr(Formula) formula = dimacs_read_file(path, NULL, error);
  if (formula == NULL)
    return false;
  const uint8_t *values = role == ASSIGNMENT_START ? formula->start : formula->solution;
  if (values == NULL)
    return error_set(error, ERROR_INPUT, "%s: this is a formula, and it stores no %s", path,
                     assignment_role_name(role));
  listing_set_values(listing, values, formula->variables);
  return true;
}

static bool apply_listing(const char *path, AssignmentRole role, const GPtrArray *formulas,
                          GError **error) {
  g_autoptr(Stream) stream = stream_open(path, error);
  if (stream == NULL || !stream_unpack(&stream, error))
    return false;
  g_auto(StreamText) text = {.stream = stream};
  g_auto(ValueListing) listing = {0};
  Messages messages = {0};
  listing_read(&listing, stream_text_scanner(&text));
  if (text.failure != NULL)
    return stream_text_fail(&text, &messages, error);
  if (listing.is_instance && !list_stored(&listing, path, role, error))
    return false;
  for (guint i = 0; i < formulas->len; i++) {
    Formula *formula = formulas->pdata[i];
    const Cnf cnf = formula_cnf(formula);
    g_autofree uint8_t *values = g_malloc((size_t)cnf.variables + 1);
    if (!listing_to_values(&listing, role, &cnf, values, &messages)) {
      if (formulas->len > 1) {
        g_strlcat(messages.error, "; the formula is ", sizeof messages.error);
        g_strlcat(messages.error, formula->name, sizeof messages.error);
      }
      return stream_text_fail(&text, &messages, error);
    }
    store(formula, role, values);
  }
  return true;
}

bool assignment_apply_file(const char *path, AssignmentRole role, const GPtrArray *formulas,
                           GError **error) {
  if (path == NULL || formulas->len == 0)
    return true;
  if (!assignment_is_random(path, role))
    return apply_listing(path, role, formulas, error);
  for (guint i = 0; i < formulas->len; i++)
    store(formulas->pdata[i], role, NULL);
  return true;
}
