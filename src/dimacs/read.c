// The reader of parser.h, from a stream to a Formula.
#include "dimacs/dimacs.h"

#include "dimacs/file_name.h"
#include "dimacs/parser.h"
#include "dimacs/stream_text.h"
#include "dimacs/unpack.h"
#include "formula/builder.h"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ParsedFile, parsed_file_clear)

typedef struct {
  const ReadOptions *options;
  const char *name;
} Warnings;

static void pass_on_warning(void *data, const char *text) {
  const Warnings *warnings = data;
  dimacs_warn(warnings->options, warnings->name, "%s", text);
}

static void keep_comment(void *comments, uint64_t line, Scanner *scanner, Word *word) {
  g_autoptr(GString) text = g_string_new(word->text);
  while (!word->ends_line) {
    // A long word comes in pieces, of which the last may just fill the buffer.
    const bool spaced =
        !word->is_cut || scanner_peek(scanner) == ' ' || scanner_peek(scanner) == '\t';
    scanner_read_word(scanner, word);
    if (spaced && word->text[0] != '\0')
      g_string_append_c(text, ' ');
    g_string_append(text, word->text);
  }
  Comment *comment = g_malloc(sizeof *comment + text->len + 1);
  comment->line = line;
  g_strlcpy(comment->text, text->str, text->len + 1);
  g_ptr_array_add(comments, comment);
}

static Formula *take_formula(ParsedFile *parsed, const char *name) {
  Formula *formula = constraints_finish_sealed(&parsed->constraints, name, &parsed->cnf);
  if (parsed->values[ASSIGNMENT_START] != NULL)
    formula_set_start(formula, parsed->values[ASSIGNMENT_START]);
  if (parsed->values[ASSIGNMENT_SOLUTION] != NULL)
    formula_set_solution(formula, parsed->values[ASSIGNMENT_SOLUTION]);
  if (parsed->comment_data != NULL)
    formula->comments = g_ptr_array_ref(parsed->comment_data);
  return formula;
}

Formula *dimacs_read_stream(Stream *stream, const ReadOptions *options, bool *has_header,
                            GError **error) {
  const char *name = stream_name(stream);
  g_auto(StreamText) text = {stream, .stop = options != NULL ? options->stop : NULL};
  g_autoptr(GPtrArray) comments =
      options != NULL && options->keep_comments ? g_ptr_array_new_with_free_func(g_free) : NULL;
  g_auto(ParsedFile) parsed = {.read_comment = comments != NULL ? keep_comment : NULL,
                               .comment_data = comments,
                               .is_named_weighted = file_name_is_weighted(name)};
  Messages messages = {.warn = pass_on_warning, .data = &(Warnings){options, name}};
  bool valid = parser_read(&parsed, stream_text_scanner(&text), &messages);
  if (has_header != NULL)
    *has_header = parsed.has_header || (valid && parsed.has_hard_marks);
  const char *objection = parsed.has_header ? NULL : file_name_objection(name);
  if (objection != NULL)
    valid = messages_fail(&messages, 0, "%s", objection);
  if (valid && text.failure == NULL &&
      parsed_file_finish(&parsed, options != NULL && options->ignore_header, &messages))
    return take_formula(&parsed, name);
  stream_text_fail(&text, &messages, error);
  return NULL;
}

Formula *dimacs_read_file(const char *path, const ReadOptions *options, GError **error) {
  g_autoptr(Stream) stream = stream_open(path, error);
  if (stream == NULL || !stream_unpack(&stream, error))
    return NULL;
  return dimacs_read_stream(stream, options, NULL, error);
}

void dimacs_warn(const ReadOptions *options, const char *name, const char *format, ...) {
  if (options == NULL || options->warnings == NULL)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(options->warnings, g_strconcat(name, ": ", message, NULL));
}
