#pragma once

#include <glib.h>

/* Whether a window of this size has room to draw everything larger. */
gboolean qc_theme_is_large(int width, int height);

/* The size of plain text, which is the style sheet's rem. */
int qc_theme_font_px(gboolean large);

/* Gives the app its own look, whatever the desktop's theme and font. */
void qc_theme_apply(gboolean large);
