#pragma once

#include "gui/shell/app.h"

/* The frame round the pages: the navigation, the header and the banner of the simulated bench. */
void qc_window_build(QcApp *app);
void qc_window_show(QcApp *app);
void qc_window_destroy(QcApp *app);
/* Frees one page that is not in use, as a short part of destroying. FALSE where none is left. No
 * job may be under way. */
gboolean qc_window_drop_a_page(QcApp *app);

/* Makes the page if need be, and returns it. */
QcPage *qc_window_show_page(QcApp *app, QcPageId id);
/* Reads the frame's facts and those of the page on show again. */
void qc_window_refresh(QcApp *app);

/* For a page's constructor. */
void qc_page_init(QcPage *page, QcApp *app, const char *layout, void (*refresh)(QcPage *page));
