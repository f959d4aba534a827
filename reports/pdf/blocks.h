#pragma once

#include "reports/charts/chart.h"
#include "reports/pdf/document.h"

/* The head of a first page. The subtitle may be NULL. */
void qc_pdf_title(QcPdf *pdf, const char *title, const char *subtitle);

/* A verdict in a large word, with a sentence beside it. */
void qc_pdf_banner(QcPdf *pdf, QcInk ink, const char *word, const char *sentence);

/* Each moves to the next page unless `room_after` points fit below it; 0 keeps a few lines. */
void qc_pdf_heading(QcPdf *pdf, const char *text, double room_after);
void qc_pdf_subheading(QcPdf *pdf, const char *text, double room_after);

void qc_pdf_paragraph(QcPdf *pdf, const char *text);
void qc_pdf_note(QcPdf *pdf, const char *text); /* small print */

typedef struct {
    const char *label;
    const char *value; /* NULL leaves the fact out; "" shows a dash */
} QcFact;

/* Labels with their values, filled row by row into one or more columns. */
void qc_pdf_facts(QcPdf *pdf, const QcFact *facts, guint n_facts, guint n_columns);
/* Facts that may be long across the page, and under them short ones in two columns. */
void qc_pdf_facts_under(QcPdf *pdf, const QcFact *wide, guint n_wide, const QcFact *narrow,
                        guint n_narrow);

typedef struct {
    const char *label, *figure;
    const char *note; /* may be NULL */
} QcTile;

/* A rate of nonconforming units with its 95 % interval, each NAN where there is none. */
QcTile qc_pdf_ppm_tile(QcPdf *pdf, double ppm, double low, double high);

/* Headline figures in one row. */
void qc_pdf_tiles(QcPdf *pdf, const QcTile *tiles, guint n_tiles);

void qc_pdf_chart(QcPdf *pdf, const QcChart *chart, double height);
/* An array of QcChart in a grid, each `height` points high. */
void qc_pdf_charts(QcPdf *pdf, const GPtrArray *charts, guint n_columns, double height);

typedef struct {
    const char *path;    /* a PNG file; where it is NULL or cannot be read, the frame says so */
    double mm_per_pixel; /* gives it a scale bar; 0 for none */
    const char *title, *caption; /* below it; may be NULL */
    const char *sha256;          /* where it is given, a file that differs is not shown */
    gboolean wide;               /* it takes two columns */
    const char *owner;           /* such as a serial, to head a page that it starts; may be NULL */
} QcFigure;

/* Pictures in a grid, each fitted into a frame `height` points high. */
void qc_pdf_pictures(QcPdf *pdf, const QcFigure *pictures, guint n_pictures, guint n_columns,
                     double height);

typedef struct {
    const char *role;
    const char *name, *date; /* NULL leaves room for a pen */
} QcSignature;

void qc_pdf_sign_off(QcPdf *pdf, const QcSignature *signatures, guint n_signatures);
