// The report of a run: one HTML page that needs no other file, and its figures as SVG.
#pragma once

#include "report/page.h"

// The same report gives the same page.
Page report_render(const Report *report);
