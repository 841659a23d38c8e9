// What all figures share. The light colours are plain attributes, which every converter to PDF
// reads; a style sheet overrides them on a dark screen.
#pragma once

#include <glib.h>

enum { SVG_LETTER = 7 }; // A generous guess at the width of one, in pixels.

// The attributes of lines that are not data.
#define SVG_GRID "class=\"grid\" stroke=\"#e1e4e8\""
#define SVG_FRAME "class=\"frame\" stroke=\"#57606a\""

typedef struct {
  double x, y;
} Pixel;

// One command of a path, such as "L3.0 4.5".
void svg_add_pixel(GString *out, char command, Pixel pixel);

// A straight path with these attributes.
void svg_add_line(GString *out, const char *attributes, Pixel from, Pixel to);

// The caller adds the content and the end tag.
void svg_open_text(GString *out, Pixel at, const char *attributes);

// Any bytes will do as text. One wider than `room` loses its middle, as paths and expressions tend
// to differ at the ends.
void svg_add_text(GString *out, Pixel at, const char *attributes, const char *text, int room);

// Opens a <g> whose stroke and fill are the colour of this number, or grey if it is negative.
void svg_open_colour(GString *out, int number);

// The <svg> element around `body`, fit to be a file or part of an HTML page. The caller frees it.
char *svg_finish(const char *title, int width, int height, const GString *body);
