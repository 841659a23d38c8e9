#include "export/c_program.h"

#include "engine/compile/opcode.h"
#include "lang/print.h"

#include <math.h>
#include <string.h>

// Compilers limit the nesting of braces, so deeper jumps are written with goto.
enum { LINE_WIDTH = 100, DEEPEST_BLOCK = 24 };

static const char *const function_names[] = {
#define OPCODE(id, function, ...) [OP_##id] = #function,
#include "engine/compile/opcodes.def"
#undef OPCODE
};

// Adds a field to the initializer at the end of `text`, on a new line if this one is full.
static void write_field(GString *text, int indent, const char *name, const char *value) {
  const char *newline = memrchr(text->str, '\n', text->len);
  const size_t width = strlen(newline != NULL ? newline : text->str) + strlen(name) + strlen(value);
  const bool first = text->str[text->len - 1] == '{';
  g_string_append(text, first ? "" : ",");
  if (width + strlen(", . = });") > LINE_WIDTH)
    g_string_append_printf(text, "\n%*s", indent, "");
  else if (!first)
    g_string_append_c(text, ' ');
  g_string_append_printf(text, ".%s = %s", name, value);
}

// Here and below, a field that is 0 goes without saying.
static void write_integer(GString *text, int indent, const char *name, int64_t number) {
  g_autofree char *value = g_strdup_printf("%" G_GINT64_FORMAT, number);
  if (number != 0)
    write_field(text, indent, name, value);
}

// With the fewest digits that give the same float.
static char *float_text(float number) {
  if (isnan(number))
    return g_strdup("__builtin_nanf(\"\")");
  if (isinf(number))
    return g_strdup(number < 0 ? "-__builtin_inff()" : "__builtin_inff()");
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  const char *const formats[] = {"%.6g", "%.7g", "%.8g", "%.9g"};
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_ascii_formatd(digits, sizeof digits, formats[i], number);
    if ((float)g_ascii_strtod(digits, NULL) == number)
      break;
  }
  return g_strconcat(digits, strpbrk(digits, ".e") != NULL ? "F" : ".0F", NULL);
}

static void write_float(GString *text, int indent, const char *name, float number) {
  g_autofree char *value = float_text(number);
  if (number != 0 || signbit(number))
    write_field(text, indent, name, value);
}

static void close_initializer(GString *text) {
  g_string_append(text, text->str[text->len - 1] == '{' ? "0}" : "}");
}

// For the lists of fields in program.h. They write a field of `record` to `text`.
#define WRITE_FIELD(type, name)                                                                    \
  _Generic(record->name, float                                                                     \
           : write_float, default                                                                  \
           : write_integer)(text, indent, #name, record->name);

#define WRITE_TABLE(type, FIELDS, name, count)                                                     \
  if (program->count > 0) {                                                                        \
    write_field(text, indent, #name, "(const " #type "[]){");                                      \
    for (uint32_t i = 0; i < program->count; i++) {                                                \
      __typeof__(program->name) record = &program->name[i];                                        \
      g_string_append_printf(text, "\n%*s{", 2 * indent, "");                                      \
      FIELDS(WRITE_FIELD)                                                                          \
      close_initializer(text);                                                                     \
      g_string_append_c(text, ',');                                                                \
    }                                                                                              \
    g_string_append_printf(text, "\n%*s}", indent, "");                                            \
  }

char *c_program_constants(const Program *program) {
  const int indent = 4;
  const Program *record = program;
  GString *text = g_string_new("{\n    .code = 0");
  PROGRAM_FIELDS(WRITE_FIELD, WRITE_TABLE)
  close_initializer(text);
  return g_string_free(text, FALSE);
}

static void write_operands(GString *text, int indent, const Instruction *record) {
  g_string_append(text, "(Instruction){");
  INSTRUCTION_FIELDS(WRITE_FIELD)
  close_initializer(text);
}

typedef struct {
  const Instruction *code;
  const GPtrArray *origins;
  GString *text;
  const Expr *commented; // The origin of the last comment.
} Writer;

static bool is_score(const Instruction *op) {
  return op->opcode < G_N_ELEMENTS(function_names) &&
         g_str_has_prefix(function_names[op->opcode], "score_");
}

static void write_comment(Writer *writer, uint32_t index, int indent) {
  const Expr *origin = writer->origins->pdata[index];
  if (origin == NULL || origin == writer->commented)
    return;
  writer->commented = origin;
  g_autofree char *line = print_line(origin);
  const int room = LINE_WIDTH - indent - (int)strlen("// ...");
  const bool cut = (int)strlen(line) > room + 3;
  g_string_append_printf(writer->text, "\n%*s// %.*s%s", indent, "", cut ? room : room + 3, line,
                         cut ? "..." : "");
}

static void write_call(Writer *writer, uint32_t index, int indent) {
  const Instruction *op = &writer->code[index];
  write_comment(writer, index, indent);
  g_string_append_printf(writer->text, "\n%*s%s(m, ", indent, "", function_names[op->opcode]);
  write_operands(writer->text, indent + 4, op);
  g_string_append(writer->text, ");");
}

// The scores of one member after another stay in registers, where column after column would not.
static uint32_t write_scores(Writer *writer, uint32_t index, uint32_t end, int indent) {
  g_string_append_printf(writer->text, "\n%*sEACH_MEMBER (m) {", indent, "");
  for (; index < end && is_score(&writer->code[index]); index++)
    write_call(writer, index, indent + 2);
  g_string_append_printf(writer->text, "\n%*s}", indent, "");
  return index;
}

static void write_block(Writer *writer, uint32_t index, uint32_t end, int depth);

static void write_jump(Writer *writer, uint32_t index, int depth) {
  const Instruction *op = &writer->code[index];
  const int indent = 2 * depth;
  g_autofree char *test = op->opcode == OP_SKIP ? g_strdup_printf("m->masks[%u]", op->want)
                                                : g_strdup_printf("is_first_use(m, %u)", op->a);
  if (depth < DEEPEST_BLOCK) {
    g_string_append_printf(writer->text, "\n%*sif (%s) {", indent, "", test);
    write_block(writer, index + 1, (uint32_t)op->count, depth + 1);
    g_string_append_printf(writer->text, "\n%*s}", indent, "");
  } else {
    g_string_append_printf(writer->text, "\n%*sif (!%s)\n%*s  goto after_%u;", indent, "", test,
                           indent, "", index);
    write_block(writer, index + 1, (uint32_t)op->count, depth);
    g_string_append_printf(writer->text, "\nafter_%u:;", index);
  }
}

static void write_block(Writer *writer, uint32_t index, uint32_t end, int depth) {
  while (index < end) {
    const Instruction *op = &writer->code[index];
    if (op->opcode == OP_SKIP || op->opcode == OP_ONCE) {
      write_jump(writer, index, depth);
      index = (uint32_t)op->count;
    } else if (is_score(op) && is_score(op + 1)) {
      index = write_scores(writer, index, end, 2 * depth);
    } else {
      g_assert(op->opcode < G_N_ELEMENTS(function_names));
      write_call(writer, index++, 2 * depth);
    }
  }
}

char *c_program_instructions(const Program *program, const GPtrArray *origins) {
  Writer writer = {program->code, origins, .text = g_string_new(NULL)};
  write_block(&writer, 0, origins->len - 1, 1);
  return g_string_free(writer.text, FALSE);
}
