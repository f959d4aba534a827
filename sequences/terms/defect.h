#pragma once

#include <glib.h>

typedef enum {
    QC_DEFECT_DARK_SPOT,
    QC_DEFECT_BRIGHT_SPOT,
    QC_DEFECT_DARK_LINE,
    QC_DEFECT_BRIGHT_LINE,
    QC_DEFECT_DEAD_DOT,
    QC_DEFECT_DIM_DOT,
    QC_DEFECT_STUCK_DOT,
    QC_DEFECT_MISSING_ROW,
    QC_DEFECT_MISSING_COLUMN,
    QC_DEFECT_SHORT,
    QC_DEFECT_NO_DISPLAY,
    QC_DEFECT_WRONG_DISPLAY,
    QC_DEFECT_MURA,
    QC_DEFECT_SCRATCH,
    QC_DEFECT_BUBBLE,
    QC_DEFECT_STAIN,
    QC_N_DEFECT_KINDS,
} QcDefectKind;

/* What grading made of a defect. */
typedef enum {
    QC_STANDING_UNJUDGED,
    QC_STANDING_IGNORED,  /* too small, or outside the zones */
    QC_STANDING_ALLOWED,  /* counted, within its row's quantity */
    QC_STANDING_DOUBTFUL, /* its uncertainty decides the verdict */
    QC_STANDING_REJECTED,
} QcStanding;

#define QC_NO_INDEX (-1)

/* A plain value: copy it freely. Millimetres run from the top left corner of the upright active
 * area, y down. */
typedef struct {
    QcDefectKind kind;
    double x_mm, y_mm;          /* the centre */
    double length_mm, width_mm; /* the long and the short axis */
    double angle_deg;           /* of the long axis, from x toward y */
    /* The true size lies within this much either way, with about 95 % confidence; 0 is exact. */
    double length_doubt_mm, width_doubt_mm;
    /* A dot's or a region's level is so near its threshold that it may be no defect at all. */
    gboolean borderline;
    int row, column; /* from 0, or QC_NO_INDEX */
    char detail[96]; /* such as "shifted by 4 columns"; may be empty */
    QcStanding standing;
    const char *rule; /* the table row that judged it: interned, NULL until graded */
} QcDefect;

/* A defect of no size at the origin, with no row or column. */
QcDefect qc_defect_of_kind(QcDefectKind kind);

/* The datasheets' Φ: the mean of the two axes. */
double qc_defect_diameter_mm(const QcDefect *defect);

/* Its kind, size and place in words, such as "dark spot Φ 0.12 mm at (3.20, 1.05) mm". */
char *qc_defect_describe(const QcDefect *defect);

const char *qc_defect_kind_name(QcDefectKind kind);
gboolean qc_defect_kind_parse(const char *text, QcDefectKind *kind, GError **error);

/* Whether its size matters, as for a spot; a dead dot or a short is a defect at any size. */
gboolean qc_defect_kind_is_sized(QcDefectKind kind);

/* Whether it is measured by length and width rather than by Φ. */
gboolean qc_defect_kind_is_long(QcDefectKind kind);

/* Whether it is seen under the lamp rather than on the lit panel. */
gboolean qc_defect_kind_is_surface(QcDefectKind kind);

const char *qc_standing_name(QcStanding standing);
gboolean qc_standing_parse(const char *text, QcStanding *standing, GError **error);
