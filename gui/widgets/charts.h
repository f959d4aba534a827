#pragma once

#include "gui/widgets/photo.h"

/* The reports' charts (QcChart) as one dark sheet of this width, with `font_px` the size of the
 * window's text. NULL for no charts. Any thread may call it. */
QcPhoto *qc_charts_draw(const GPtrArray *charts, int width_px, int font_px);
