#include "lang/module.h"

#include "lang/spelling.h"

#include <string.h>

// Beyond all that expansion accepts, and well within the stack.
enum { DEEPEST_SEARCH = 2000 };

static const char *name_shape_fault(const char *word) {
  const gunichar first = g_utf8_get_char_validated(word, -1);
  if (!g_utf8_validate(word, -1, NULL) || !g_unichar_isalpha(first))
    return "it must start with a letter";
  for (const char *letter = word; *letter != '\0'; letter++)
    if (g_ascii_iscntrl(*letter) || strchr(" ();:,/", *letter) != NULL)
      return "it must not hold a space or any of ( ) ; : , /";
  return NULL;
}

const char *module_name_fault(const char *word) {
  if (spelling_is_reserved(word) || sexp_word_equal(word, "define"))
    return "it is a word of the language";
  return name_shape_fault(word);
}

static bool check_name(const Sexp *name, GError **error) {
  if (name->word == NULL)
    return sexp_error(name, error, "expected a name, not a list");
  const char *fault = module_name_fault(name->word);
  return fault == NULL || sexp_error(name, error, "'%s' cannot be a name: %s", name->word, fault);
}

static bool add_parameter(Definition *definition, const Sexp *form, GError **error) {
  if (form->word == NULL && form->count != 2)
    return sexp_error(form, error, "write a parameter as NAME or (NAME DEFAULT)");
  const Sexp *name = form->word != NULL ? form : &form->items[0];
  if (!check_name(name, error))
    return false;
  for (uint32_t i = 0; i < definition->parameter_count; i++)
    if (sexp_is_word(name, definition->parameters[i].name))
      return sexp_error(name, error, "there is already a parameter '%s'", name->word);
  definition->parameters[definition->parameter_count++] =
      (Parameter){.name = name->word, .fallback = form->word != NULL ? NULL : &form->items[1]};
  return true;
}

static Definition *definition_new(const Module *module, const Sexp *form, uint32_t parameters) {
  Definition *definition = g_malloc0(sizeof(Definition) + parameters * sizeof(Parameter));
  definition->module = module;
  definition->form = form;
  definition->body = form;
  return definition;
}

static bool add_definition(Module *module, const Sexp *form, GError **error) {
  if (form->count != 3)
    return sexp_error(form, error,
                      "write a definition as (define NAME EXPRESSION) or (define (NAME "
                      "PARAMETER...) EXPRESSION)");
  const Sexp *head = &form->items[1];
  const Sexp *name = head->count > 0 ? &head->items[0] : head;
  if (!check_name(name, error))
    return false;
  if (head->count > DEFINITION_MAX_PARAMETERS + 1)
    return sexp_error(head, error, "there are more than %d parameters", DEFINITION_MAX_PARAMETERS);
  const Definition *earlier = g_hash_table_lookup(module->definitions, name->word);
  if (earlier != NULL)
    return sexp_error(name, error, "'%s' is already defined on line %u", name->word,
                      earlier->form->line);

  Definition *definition = definition_new(module, form, head->count);
  definition->name = name->word;
  definition->body = &form->items[2];
  g_hash_table_insert(module->definitions, name->word, definition);
  for (uint32_t i = 1; i < head->count; i++)
    if (!add_parameter(definition, &head->items[i], error))
      return false;
  return true;
}

const Definition *module_definition_of(const Module *module, const Sexp *form) {
  if (!sexp_starts_with(form, "define"))
    return NULL;
  return g_hash_table_lookup(module->definitions, sexp_head(&form->items[1]));
}

// A depth-first search of the names that definitions use.
typedef struct {
  const Module *module;
  GHashTable *entered, *left; // Of Definition.
} CycleSearch;

static bool is_parameter(const Definition *definition, const char *word) {
  for (uint32_t i = 0; i < definition->parameter_count; i++)
    if (sexp_word_equal(definition->parameters[i].name, word))
      return true;
  return false;
}

static bool follow_names(const CycleSearch *search, const Definition *within, const Sexp *form,
                         uint32_t depth, GError **error) {
  if (depth > DEEPEST_SEARCH)
    return sexp_error(form, error, "the definitions are nested too deep");
  for (uint32_t i = 0; i < form->count; i++)
    if (!follow_names(search, within, &form->items[i], depth + 1, error))
      return false;
  Definition *used =
      form->word != NULL ? g_hash_table_lookup(search->module->definitions, form->word) : NULL;
  if (used == NULL || (within != NULL && is_parameter(within, form->word)) ||
      g_hash_table_contains(search->left, used))
    return true;
  if (!g_hash_table_add(search->entered, used))
    return sexp_error(form, error, "'%s' is defined in terms of itself", form->word);
  return follow_names(search, used, used->body, depth + 1, error) &&
         g_hash_table_add(search->left, used);
}

// Expansion would miss a cycle among definitions that need arguments and are not used.
static bool check_cycles(const Module *module, GError **error) {
  g_autoptr(GHashTable) entered = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) left = g_hash_table_new(NULL, NULL);
  const CycleSearch search = {module, entered, left};
  for (uint32_t i = 0; i < module->forms->count; i++) {
    const Sexp *form = &module->forms->items[i];
    if (module_definition_of(module, form) == NULL)
      continue;
    const Sexp *head = &form->items[1];
    if (!follow_names(&search, NULL, head->count > 0 ? &head->items[0] : head, 0, error))
      return false;
  }
  return true;
}

Module *module_read(const char *text, const char *source, GError **error) {
  g_autoptr(Module) module = g_new0(Module, 1);
  module->definitions = g_hash_table_new_full(sexp_word_hash, sexp_word_equal, NULL, g_free);
  module->forms = sexp_read(text, source, error);
  const Sexp *forms = module->forms;
  if (forms == NULL)
    return NULL;
  if (forms->count == 0) {
    sexp_error(forms, error, "there is nothing here but blanks and comments");
    return NULL;
  }
  for (uint32_t i = 0; i < forms->count; i++)
    if (sexp_starts_with(&forms->items[i], "define") &&
        !add_definition(module, &forms->items[i], error))
      return NULL;
  if (!check_cycles(module, error))
    return NULL;
  const Sexp *last = &forms->items[forms->count - 1];
  module->meaning = (Definition *)module_definition_of(module, last);
  if (module->meaning == NULL)
    module->meaning = definition_new(module, last, 0);
  return g_steal_pointer(&module);
}

void module_free(Module *module) {
  if (module == NULL)
    return;
  if (module->meaning != NULL && module->meaning->name == NULL)
    g_free(module->meaning);
  g_hash_table_unref(module->definitions);
  sexp_free(module->forms);
  g_free(module);
}
