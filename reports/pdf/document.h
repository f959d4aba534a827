#pragma once

#include "reports/base/canvas.h"
#include "reports/base/style.h"

#include <gio/gio.h>

/* A PDF whose blocks flow down its pages: see blocks.h and table.h. Every text is drawn as it is
 * given, so pass your own through qc_pdf_tr(). */
typedef struct QcPdf QcPdf;

typedef struct {
    QcReportStyle style;
    const char *title;    /* in each page's header and the file's properties */
    const char *subject;  /* beside it, such as the lot and its supplier */
    const char *footer;   /* may be NULL */
    gboolean simulated;   /* watermarks every page */
    gboolean provisional; /* says so on every page */
} QcPdfSetup;

/* Called twice, first only to count the pages, and must add the same blocks both times. So no page
 * is kept in memory once it is full. */
typedef gboolean (*QcPdfCompose)(QcPdf *pdf, gconstpointer data, GError **error);

/* Writes the file whole or not at all. */
gboolean qc_pdf_write(const char *path, const QcPdfSetup *setup, QcPdfCompose compose,
                      gconstpointer data, GCancellable *cancellable, GError **error);

QcLanguage qc_pdf_language(const QcPdf *pdf);
const char *qc_pdf_tr(const QcPdf *pdf, const char *text) G_GNUC_FORMAT(2);
/* Translates the format and fills it in. The result lives until the compose function returns. */
const char *qc_pdf_format(QcPdf *pdf, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* One of the station's own texts, as qc_message_translate() gives it; NULL stays NULL. */
const char *qc_pdf_message(QcPdf *pdf, const char *text);
/* Takes a string, and frees it when the compose function returns. */
const char *qc_pdf_keep(QcPdf *pdf, char *text);

/* Does nothing at the top of a page. */
void qc_pdf_new_page(QcPdf *pdf);
/* Starts a new page unless this much, in points, is left; returns whether it did. */
gboolean qc_pdf_need(QcPdf *pdf, double height);
void qc_pdf_gap(QcPdf *pdf, double height);

/* For blocks of your own: take room, on a new page if need be, and draw in it. */
QcBox qc_pdf_take(QcPdf *pdf, double height);
QcBox qc_pdf_room(const QcPdf *pdf); /* what is left of this page */
QcCanvas *qc_pdf_canvas(const QcPdf *pdf);
/* Whether this is the pass that only counts, in which costly drawing can be left out. */
gboolean qc_pdf_is_counting(const QcPdf *pdf);

/* Lists this place in the reader's outline. */
void qc_pdf_bookmark(QcPdf *pdf, const char *title);
