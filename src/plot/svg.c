#include "plot/svg.h"

#include "base/number.h"
#include "base/text.h"

// For a light and for a dark background. Most are Okabe and Ito's, safe for colour-blind readers.
static const char *const colours[][2] = {
    {"#0072b2", "#56b4e9"}, {"#d55e00", "#ff9350"}, {"#009e73", "#3fd0a5"}, {"#b8508a", "#e79ac5"},
    {"#a87900", "#e8c547"}, {"#6a4cc4", "#b09cf5"}, {"#444444", "#cccccc"},
};

void svg_add_pixel(GString *out, char command, Pixel pixel) {
  g_string_append_printf(out, "%c%s %s", command, number_format_fixed(pixel.x, 1).text,
                         number_format_fixed(pixel.y, 1).text);
}

void svg_add_line(GString *out, const char *attributes, Pixel from, Pixel to) {
  g_string_append_printf(out, "<path %s d=\"", attributes);
  svg_add_pixel(out, 'M', from);
  svg_add_pixel(out, 'L', to);
  g_string_append(out, "\"/>");
}

void svg_open_text(GString *out, Pixel at, const char *attributes) {
  g_string_append_printf(out, "<text x=\"%s\" y=\"%s\" %s>", number_format_fixed(at.x, 1).text,
                         number_format_fixed(at.y, 1).text, attributes);
}

static char *legal_text(const char *text) {
  g_autofree char *printable = text_printable(text);
  // XML forbids these two characters, even escaped.
  GString *legal = g_string_new(printable);
  g_string_replace(legal, "\xef\xbf\xbe", "?", 0);
  g_string_replace(legal, "\xef\xbf\xbf", "?", 0);
  return g_string_free(legal, FALSE);
}

void svg_add_text(GString *out, Pixel at, const char *attributes, const char *text, int room) {
  g_autofree char *legal = legal_text(text);
  const glong length = g_utf8_strlen(legal, -1);
  const glong half = (room / SVG_LETTER - 1) / 2;
  if (length == 0)
    return;
  svg_open_text(out, at, attributes);
  g_autofree char *head = g_utf8_substring(legal, 0, MIN(half, length));
  g_autofree char *markup =
      length <= room / SVG_LETTER
          ? g_markup_escape_text(legal, -1)
          : g_markup_printf_escaped("<title>%s</title>%s\u2026%s", legal, head,
                                    g_utf8_offset_to_pointer(legal, length - half));
  g_string_append_printf(out, "%s</text>\n", markup);
}

void svg_open_colour(GString *out, int number) {
  const size_t colour = (size_t)number % G_N_ELEMENTS(colours);
  if (number < 0)
    g_string_append(out, "<g stroke=\"#888888\" fill=\"#888888\">");
  else
    g_string_append_printf(out, "<g class=\"s%zu\" stroke=\"%s\" fill=\"%s\">", colour,
                           colours[colour][0], colours[colour][0]);
}

// The class keeps the rules from touching the rest of an HTML page.
static void append_dark_style(GString *out) {
  g_string_append(out, "<style>@media screen and (prefers-color-scheme: dark) {\n"
                       ".flipsmith-plot .paper {fill: #0d1117}\n"
                       ".flipsmith-plot text {fill: #e6edf3}\n"
                       ".flipsmith-plot .grid {stroke: #2a3038}\n"
                       ".flipsmith-plot .frame {stroke: #8b949e}\n");
  for (size_t i = 0; i < G_N_ELEMENTS(colours); i++)
    g_string_append_printf(out, ".flipsmith-plot .s%zu {stroke: %s; fill: %s}\n", i, colours[i][1],
                           colours[i][1]);
  g_string_append(out, "}</style>\n");
}

char *svg_finish(const char *title, int width, int height, const GString *body) {
  GString *out = g_string_new(NULL);
  g_autofree char *legal = legal_text(title);
  g_autofree char *escaped = g_markup_escape_text(legal, -1);
  g_string_append_printf(out,
                         "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"flipsmith-plot\" "
                         "role=\"img\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" "
                         "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" "
                         "fill=\"#1f2328\" stroke-linejoin=\"round\">\n<title>%s</title>\n",
                         width, height, width, height, escaped);
  append_dark_style(out);
  g_string_append_printf(
      out, "<rect class=\"paper\" width=\"%d\" height=\"%d\" fill=\"#ffffff\"/>\n%s</svg>\n", width,
      height, body->str);
  return g_string_free(out, FALSE);
}
