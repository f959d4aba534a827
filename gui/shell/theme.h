#pragma once

#include <glib.h>

/* Whether a window of this size has room to draw everything larger. */
gboolean qc_theme_is_large(int width, int height);

/* Gives the app its own look, whatever the desktop's theme and font. */
void qc_theme_apply(gboolean large);
