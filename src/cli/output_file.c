#include "cli/output_file.h"

void output_file_save_text(Cli *cli, const char *path, const char *text) {
  context_save(cli->context, path, text);
}

void output_file_save_plot(Cli *cli, const char *path, const Plot *plot) {
  g_autofree char *svg = path != NULL ? plot_render(plot) : NULL;
  output_file_save_text(cli, path, svg);
}

void output_file_save_csv(Cli *cli, const char *path, const Table *table) {
  g_autofree char *csv = path != NULL ? table_render(table, FORMAT_CSV) : NULL;
  output_file_save_text(cli, path, csv);
}
