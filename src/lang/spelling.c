#include "lang/spelling.h"

#include "base/number.h"

#include <string.h>

typedef struct {
  const char *word;
  Primitive primitive;
} Name;

// Each list ends with a NULL word. Where a primitive has several words, the first is printed.
static const Name gains[] = {{"NetGain", PRIM_NET_GAIN},
                             {"Net", PRIM_NET_GAIN},
                             {"NegativeGain", PRIM_NEG_GAIN},
                             {"NegGain", PRIM_NEG_GAIN},
                             {"Negative", PRIM_NEG_GAIN},
                             {"Neg", PRIM_NEG_GAIN},
                             {"Break", PRIM_NEG_GAIN},
                             {"PositiveGain", PRIM_POS_GAIN},
                             {"PosGain", PRIM_POS_GAIN},
                             {"Positive", PRIM_POS_GAIN},
                             {"Pos", PRIM_POS_GAIN},
                             {"Make", PRIM_POS_GAIN},
                             {0}};
static const Name aliases[] = {{"rnd", PRIM_RAND}, {"=", PRIM_EQUAL}, {0}};

// A packed word is a pick, then a gain unless the pick is random, then a set.
static const Name picks[] = {{"VarBest", PRIM_BEST},         {"VarSecondBest", PRIM_SECOND_BEST},
                             {"VarRandom", PRIM_RANDOM_VAR}, {"RandomVar", PRIM_RANDOM_VAR},
                             {"RandVar", PRIM_RANDOM_VAR},   {0}};
static const Name sets[] = {{"BC0", PRIM_BC0}, {"BC1", PRIM_BC1}, {"BC2", PRIM_BC2},
                            {"BC3", PRIM_BC3}, {"WFF", PRIM_WFF}, {0}};

static Expr *make_select_two(Expr *const *args) {
  return EXPR(PRIM_BEST, expr_new_leaf(PRIM_WFF), args[0], args[1]);
}

static Expr *make_non_tabu(Expr *const *args) {
  return EXPR(PRIM_WHERE, expr_new_leaf(PRIM_EQUAL), EXPR(PRIM_TABU, args[0]), expr_new_number(0),
              args[1]);
}

static Expr *make_promising_vars(Expr *const *args G_GNUC_UNUSED) {
  return EXPR(PRIM_WHERE, expr_new_leaf(PRIM_EQUAL), expr_new_leaf(PRIM_PROMISING),
              expr_new_number(1), expr_new_leaf(PRIM_BROKEN_VARS));
}

static const struct {
  PrimitiveInfo info;
  Expr *(*make)(Expr *const *args);
} shorthands[] = {
    {{.name = "Select2Rank", .arity = 2, .args = {{SLOT_KEY, "key"}, {SLOT_KEY, "tie"}}},
     make_select_two},
    {{.name = "Select2RankWFF", .arity = 2, .args = {{SLOT_KEY, "key"}, {SLOT_KEY, "tie"}}},
     make_select_two},
    {{.name = "NonTabu", .arity = 2, .args = {{SLOT_STEPS, "length"}, {SLOT_SET, "set"}}},
     make_non_tabu},
    {{.name = "PromisingVars"}, make_promising_vars},
};

// Each word of a text is compared with most names, and the first letters settle nearly all cases.
static bool starts_alike(const char *a, const char *b) {
  return ((a[0] ^ b[0]) & ~('a' ^ 'A')) == 0;
}

static bool same_word(const char *a, const char *b) {
  return starts_alike(a, b) && g_ascii_strcasecmp(a, b) == 0;
}

static const Name *find_word(const Name *names, const char *word) {
  for (; names->word != NULL; names++)
    if (same_word(names->word, word))
      return names;
  return NULL;
}

static const char *word_for(const Name *names, const Expr *expr) {
  while (names->word != NULL && names->primitive != expr->primitive)
    names++;
  return names->word;
}

static bool find_primitive(const char *word, Primitive *found) {
  for (*found = 0; *found < PRIM_COUNT; ++*found)
    if (*found != PRIM_NUMBER && same_word(primitive_info(*found)->name, word))
      return true;
  const Name *name = find_word(gains, word);
  if (name == NULL)
    name = find_word(aliases, word);
  if (name != NULL)
    *found = name->primitive;
  return name != NULL;
}

bool spelling_find_callee(const char *word, Callee *found) {
  Primitive primitive = 0;
  if (find_primitive(word, &primitive)) {
    *found = (Callee){.info = primitive_info(primitive), .primitive = primitive};
    return true;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(shorthands); i++)
    if (same_word(shorthands[i].info.name, word)) {
      *found = (Callee){.info = &shorthands[i].info, .make = shorthands[i].make};
      return true;
    }
  return false;
}

// The rest of the word, or NULL if it does not start so.
static const char *after(const char *word, const char *prefix) {
  return starts_alike(word, prefix) && g_ascii_strncasecmp(word, prefix, strlen(prefix)) == 0
             ? word + strlen(prefix)
             : NULL;
}

static Expr *unpack_pick(Primitive pick, const char *rest) {
  if (pick == PRIM_RANDOM_VAR) {
    const Name *set = find_word(sets, rest);
    return set == NULL ? NULL : EXPR(pick, expr_new_leaf(set->primitive));
  }
  for (const Name *gain = gains; gain->word != NULL; gain++) {
    const char *last = after(rest, gain->word);
    const Name *set = last == NULL ? NULL : find_word(sets, last);
    if (set != NULL)
      return EXPR(pick, expr_new_leaf(set->primitive), expr_new_leaf(gain->primitive),
                  expr_new_leaf(SPELLING_TIE));
  }
  return NULL;
}

Expr *spelling_unpack(const char *word) {
  for (const Name *pick = picks; pick->word != NULL; pick++) {
    const char *rest = after(word, pick->word);
    if (rest != NULL)
      return unpack_pick(pick->primitive, rest);
  }
  const char *digits = after(word, "age");
  guint64 age = 0;
  if (digits != NULL && g_ascii_string_to_unsigned(digits, 10, 0, G_MAXUINT32, &age, NULL))
    return expr_new_number((double)age);
  return NULL;
}

bool spelling_is_reserved(const char *word) {
  Callee found;
  g_autoptr(Expr) unpacked = spelling_unpack(word);
  return unpacked != NULL ||
         (spelling_find_callee(word, &found) && (found.info->flags & PRIMITIVE_YIELDS_NAME) == 0);
}

static void offer_packed_words(Suggestion *suggestion, GStringChunk *words) {
  for (const Name *pick = picks; pick->word != NULL; pick++)
    for (const Name *set = sets; set->word != NULL; set++)
      for (const Name *gain = gains; gain->word != NULL; gain++) {
        const char *middle = pick->primitive == PRIM_RANDOM_VAR ? "" : gain->word;
        g_autofree char *word = g_strconcat(pick->word, middle, set->word, NULL);
        suggestion_offer(suggestion, g_string_chunk_insert(words, word));
      }
}

char *spelling_hint(Suggestion suggestion) {
  g_autoptr(GStringChunk) words = g_string_chunk_new(4096);
  for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++)
    if (primitive != PRIM_NUMBER)
      suggestion_offer(&suggestion, primitive_info(primitive)->name);
  for (const Name *gain = gains; gain->word != NULL; gain++)
    suggestion_offer(&suggestion, gain->word);
  for (size_t i = 0; i < G_N_ELEMENTS(shorthands); i++)
    suggestion_offer(&suggestion, shorthands[i].info.name);
  offer_packed_words(&suggestion, words);
  return suggestion_hint(&suggestion);
}

static bool spell_pick(const Expr *expr, Spelling *spelling) {
  const char *pick = word_for(picks, expr);
  const char *set = pick == NULL ? NULL : word_for(sets, expr->args[0]);
  if (set == NULL)
    return false;
  const bool ranks = expr->primitive != PRIM_RANDOM_VAR;
  const char *gain = ranks ? word_for(gains, expr->args[1]) : "";
  if (gain == NULL)
    return false;
  if (!ranks || expr->args[2]->primitive == SPELLING_TIE) {
    g_snprintf(spelling->word, sizeof spelling->word, "%s%s%s", pick, gain, set);
    return true;
  }
  if (expr->primitive != PRIM_BEST || expr->args[0]->primitive != PRIM_WFF ||
      word_for(gains, expr->args[2]) == NULL)
    return false;
  *spelling = (Spelling){"Select2Rank", 2, {expr->args[1], expr->args[2]}};
  return true;
}

static bool spell_filter(const Expr *expr, Spelling *spelling) {
  Expr *const *args = expr->args;
  if (expr->primitive != PRIM_WHERE || args[0]->primitive != PRIM_EQUAL ||
      args[2]->primitive != PRIM_NUMBER)
    return false;
  if (args[1]->primitive == PRIM_TABU && args[2]->number == 0)
    *spelling = (Spelling){"NonTabu", 2, {args[1]->args[0], args[3]}};
  else if (args[1]->primitive == PRIM_PROMISING && args[2]->number == 1 &&
           args[3]->primitive == PRIM_BROKEN_VARS)
    *spelling = (Spelling){.word = "PromisingVars"};
  else
    return false;
  return true;
}

Spelling spelling_of(const Expr *expr) {
  Spelling spelling = {0};
  if (expr->primitive == PRIM_NUMBER) {
    g_strlcpy(spelling.word, number_format(expr->number).text, sizeof spelling.word);
  } else if (!spell_pick(expr, &spelling) && !spell_filter(expr, &spelling)) {
    g_strlcpy(spelling.word, primitive_info(expr->primitive)->name, sizeof spelling.word);
    for (; spelling.count < expr_arity(expr); spelling.count++)
      spelling.args[spelling.count] = expr->args[spelling.count];
  }
  return spelling;
}

static void collect_arguments(const Expr *expr, GPtrArray *arguments) {
  const Spelling spelling = spelling_of(expr);
  const bool chains = (primitive_info(expr->primitive)->flags & PRIMITIVE_CHAINS) != 0;
  for (uint32_t i = 0; i < spelling.count; i++)
    if (chains && i == 0 && spelling.args[0]->primitive == expr->primitive)
      collect_arguments(spelling.args[0], arguments);
    else
      g_ptr_array_add(arguments, (gpointer)spelling.args[i]);
}

GPtrArray *spelling_arguments(const Expr *expr) {
  GPtrArray *arguments = g_ptr_array_new();
  collect_arguments(expr, arguments);
  return arguments;
}
