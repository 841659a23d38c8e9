#include "export/c_program.h"

#include "export/c_record.h"
#include "export/c_values.h"
#include "lang/print.h"

#include <string.h>

// Compilers limit the nesting of braces, so deeper jumps are written with goto.
enum { LINE_WIDTH = 100, DEEPEST_BLOCK = 24 };

static const char *const function_names[] = {
#define OPCODE(id, function) [OP_##id] = #function,
#include "engine/compile/opcodes.def"
#undef OPCODE
};

static void note_fact(GHashTable *facts, const char *record, const Field *field) {
  if (field->is_pointer || field->is_float)
    return;
  g_autofree char *name = g_strconcat(record, field->name, NULL);
  Values *values = g_hash_table_lookup(facts, name);
  if (values == NULL) {
    values = g_memdup2(&(Values){.known = true}, sizeof *values);
    g_hash_table_insert(facts, g_steal_pointer(&name), values);
  }
  values_add(values, field->integer);
}

// Appends `piece` to a list, on a new line if this one is full.
static void append_wrapped(GString *text, const char *piece, int indent) {
  const char *line = strrchr(text->str, '\n');
  const bool first = text->str[text->len - 1] == '{';
  if (first && strlen(line != NULL ? line : text->str) + strlen(piece) + 2 > LINE_WIDTH)
    g_string_append_printf(text, "\n%*s%s", indent, "", piece);
  else if (first)
    g_string_append(text, piece);
  else if (strlen(line != NULL ? line : text->str) + strlen(piece) + 4 > LINE_WIDTH)
    g_string_append_printf(text, ",\n%*s%s", indent, "", piece);
  else
    g_string_append_printf(text, ", %s", piece);
}

static void append_field(GString *text, const char *name, const char *value, int indent) {
  g_autofree char *piece = g_strdup_printf(".%s = %s", name, value);
  append_wrapped(text, piece, indent);
}

// ---- Constants

typedef struct {
  const char *type;
  const void *records;
  size_t size, count;
} Table;

static void append_table(GString *text, const Bundle *bundle, const Field *field, Table table,
                         GHashTable *facts) {
  g_autofree char *lower = g_ascii_strdown(table.type, -1);
  g_autofree char *pointer = g_strconcat(lower, "->", NULL);
  g_string_append_printf(text, "\n\nstatic const %s program_%s[] = {", table.type, field->name);
  for (size_t i = 0; i < table.count; i++) {
    g_autoptr(GArray) fields =
        record_fields(bundle, table.type, (const char *)table.records + i * table.size, table.size);
    g_string_append(text, "\n    {");
    for (guint j = 0; j < fields->len; j++) {
      const Field *own = &g_array_index(fields, Field, j);
      g_autofree char *value = record_value_text(bundle, own);
      note_fact(facts, pointer, own);
      if (j == 0 || own->integer != 0)
        append_field(text, own->name, value, 5);
    }
    g_string_append(text, "},");
  }
  g_string_append(text, "\n};");
}

char *c_program_constants(const Bundle *bundle, const Program *program, GHashTable *facts) {
  const Table tables[] = {
      {"Instruction", program->code, sizeof(Instruction), 0},
      {"Scheme", program->schemes, sizeof(Scheme), program->scheme_count},
      {"NoiseRule", program->noise_rules, sizeof(NoiseRule), program->noise_rule_count}};
  GString *text = g_string_new(NULL);
  g_autoptr(GString) values = g_string_new(NULL);
  g_autoptr(GArray) fields = record_fields(bundle, "Program", program, sizeof *program);
  for (guint i = 0; i < fields->len; i++) {
    const Field *field = &g_array_index(fields, Field, i);
    note_fact(facts, "PROGRAM.", field);
    if (!field->is_pointer) {
      g_autofree char *value = record_value_text(bundle, field);
      g_string_append_printf(values, "\n    .%s = %s,", field->name, value);
      continue;
    }
    const Table *table = tables;
    while (strcmp(table->type, field->type) != 0)
      if (++table == tables + G_N_ELEMENTS(tables))
        g_error("the C export needs the length of the program's %s", field->name);
    if (table->count > 0) {
      append_table(text, bundle, field, *table, facts);
      g_string_append_printf(values, "\n    .%s = program_%s,", field->name, field->name);
    }
  }
  g_string_append_printf(text,
                         "\n\n// What this heuristic needs.\n"
                         "static const Program PROGRAM = {%s\n};",
                         values->str);
  return g_string_free(text, FALSE);
}

// ---- Instructions

typedef struct {
  const Bundle *bundle;
  const Instruction *code;
  const GPtrArray *origins;
  GHashTable *facts;
  GString *text;
  const Expr *commented; // The origin of the last comment.
} Writer;

static bool is_score(const Instruction *op) {
  return op->opcode < G_N_ELEMENTS(function_names) &&
         g_str_has_prefix(function_names[op->opcode], "score_");
}

// This only chooses between a name and a number for the same value.
static bool is_column(const Instruction *op, const Field *field) {
  if (strcmp(field->name, "out") == 0)
    return is_score(op);
  if (strcmp(field->name, "a") != 0 && strcmp(field->name, "b") != 0)
    return false;
  const Opcode numbering[] = {OP_CLAUSES, OP_SPECIAL_CLAUSE, OP_FOCUS,       OP_FOCUS_PAIR,
                              OP_COPY,    OP_EVERY,          OP_NOISE_LEVEL, OP_NOT_YOUNGEST};
  for (size_t i = 0; i < G_N_ELEMENTS(numbering); i++)
    if (op->opcode == numbering[i])
      return false;
  return true;
}

static char *operand_text(const Writer *writer, const Instruction *op, Field field) {
  if (is_column(op, &field)) {
    if (field.integer > COLUMN_SCRATCH && field.integer != COLUMN_NUMBER)
      return g_strdup_printf("COLUMN_SCRATCH + %d", (int)(field.integer - COLUMN_SCRATCH));
    field.type = "ColumnIndex";
  }
  return record_value_text(writer->bundle, &field);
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
  g_string_append_printf(writer->text, "\n%*s%s(m, (Instruction){", indent, "",
                         function_names[op->opcode]);
  g_autoptr(GArray) fields = record_fields(writer->bundle, "Instruction", op, sizeof *op);
  for (guint i = 0; i < fields->len; i++) {
    const Field *field = &g_array_index(fields, Field, i);
    if (strcmp(field->name, "opcode") == 0)
      continue;
    note_fact(writer->facts, "op.", field);
    g_autofree char *value = operand_text(writer, op, *field);
    if (field->integer != 0)
      append_field(writer->text, field->name, value, indent + 4);
  }
  g_string_append(writer->text, writer->text->str[writer->text->len - 1] == '{' ? "0});" : "});");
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

char *c_program_function(const Bundle *bundle, const Program *program, const GPtrArray *origins,
                         GHashTable *facts) {
  Writer writer = {bundle, program->code, origins, facts, .text = g_string_new(NULL)};
  g_string_append(writer.text, "\n\nPHASE void heuristic(Machine *restrict m) {");
  write_block(&writer, 0, origins->len - 1, 1);
  g_string_append(writer.text, "\n}");
  return g_string_free(writer.text, FALSE);
}
