#pragma once

#include "sequences/model/reliability.h"

/* What a life test's readings and a chamber's log come to. */

typedef enum {
    QC_PROJECTION_TOO_FEW,       /* readings */
    QC_PROJECTION_TOO_SHORT,     /* the end lies too far beyond the hours tested */
    QC_PROJECTION_TOO_SCATTERED, /* the interval is too wide to mean anything */
    QC_PROJECTION_MADE,
    QC_PROJECTION_OBSERVED, /* the panel reached the end during the test */
} QcProjection;

/* luminance = initial * end_share ^ ((t / life_h) ^ shape). What was declined is NAN. */
typedef struct {
    QcProjection projection;
    double life_h;
    double lower_h, upper_h; /* the 95 % interval; a declined one may still give `lower_h` */
    double initial_cd_m2, shape, end_share;
    double fitted_life_h; /* of the curve to draw, declined or not; NAN with no fit */
    double tested_h;
    guint n_readings;
} QcLifeFit;

typedef enum {
    QC_EXCURSION_HOT,
    QC_EXCURSION_COLD,
    QC_EXCURSION_HUMID,
    QC_EXCURSION_DRY,
    QC_EXCURSION_NO_DATA,
    QC_EXCURSION_SHORT_DWELL,
    QC_EXCURSION_SLOW_TRANSFER,
} QcExcursionKind;

typedef struct {
    QcExcursionKind kind;
    gint64 start_us, end_us;
    double extreme;   /* °C or % RH; NAN for the kinds from no data on */
    gboolean harsher; /* than the datasheet's condition */
} QcExcursion;

/* A chamber log against the condition, between one unit's stress start and end. */
typedef struct {
    gboolean met;
    gboolean harsher; /* some excursion was */
    double in_tolerance_h, required_h;
    int cycles, required_cycles; /* thermal shock */
    GArray *excursions;          /* QcExcursion */
} QcChamberCheck;

void qc_chamber_check_free(QcChamberCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcChamberCheck, qc_chamber_check_free)

/* Whether the test has a condition that a chamber's log can show. */
gboolean qc_chamber_applies(const QcReliabilityTest *test);

/* The test's own, or else the station's default. */
double qc_chamber_tolerance_c(const QcReliabilityTest *test);
double qc_chamber_tolerance_percent(const QcReliabilityTest *test);

/* The fitted luminance after so many lit hours. */
double qc_life_fit_at(const QcLifeFit *fit, double lit_h);

/* The fixed words that commands print. */
const char *qc_projection_name(QcProjection projection);
const char *qc_excursion_kind_name(QcExcursionKind kind);
