#pragma once

#include "db/qualification/programmes.h"
#include "db/runs.h"
#include "sequences/model.h"

/* A programme as it stands: what station/qualification/ works out, and reports and screens show. */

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
} QcExcursionKind;

typedef struct {
    QcExcursionKind kind;
    gint64 start_us, end_us;
    double extreme;   /* °C or % RH; NAN for no data and a short dwell */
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

typedef enum {
    QC_ITEM_DATASHEET, /* a row of the reliability table */
    QC_ITEM_LIFE,
    QC_ITEM_STICKING,
} QcItemKind;

/* What a unit waits for. */
typedef enum {
    QC_PHASE_BASELINE,    /* measure it */
    QC_PHASE_READY,       /* start its stress, or drive it */
    QC_PHASE_STRESSED,    /* end its stress, at `due_us` */
    QC_PHASE_DRIVING,     /* a process is driving it now */
    QC_PHASE_INTERRUPTED, /* drive it again */
    QC_PHASE_RECOVERING,  /* until `due_us` */
    QC_PHASE_MEASURE,     /* measure it again */
    QC_PHASE_DONE,
    QC_PHASE_WITHDRAWN,
} QcPhase;

typedef struct {
    const QcUnitRecord *record;
    QcPhase phase;
    gint64 due_us; /* 0 where nothing is timed */
    double stressed_h;
    QcRun *before, *after; /* with details; NULL until measured */
    /* NULL until the phase is done. Its measurements are the changes against their criteria, its
     * defects those that were added, and its verdict pass, fail or review. */
    QcResult *result;
    QcChamberCheck *chamber; /* NULL with no log */
    QcLifeFit life;          /* in a life test */
} QcProgrammeUnit;

/* Of an item or a programme. */
typedef enum {
    QC_QUALIFICATION_PENDING,
    QC_QUALIFICATION_PASS,
    QC_QUALIFICATION_FAIL,
} QcQualification;

typedef struct {
    QcItemKind kind;
    QcReliabilityTest test; /* life and image sticking are described in the same terms */
    QcQualification verdict;
    GArray *units;   /* QcProgrammeUnit */
    GArray *samples; /* QcChamberSample of all its logs, by rising time */
} QcProgrammeItem;

typedef struct {
    QcProgrammeRecord *record;
    QcModel *model; /* as it was when the programme opened */
    GArray *items;  /* QcProgrammeItem */
    QcQualification verdict;
    const QcEvent *closed; /* NULL while it is open */
    gint64 now_us;
} QcProgramme;

void qc_programme_free(QcProgramme *programme);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcProgramme, qc_programme_free)

void qc_chamber_check_free(QcChamberCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcChamberCheck, qc_chamber_check_free)

/* The fitted luminance after so many lit hours. */
double qc_life_fit_at(const QcLifeFit *fit, double lit_h);

/* The fixed words that commands print. */
const char *qc_projection_name(QcProjection projection);
const char *qc_excursion_kind_name(QcExcursionKind kind);
const char *qc_phase_name(QcPhase phase);
const char *qc_qualification_name(QcQualification verdict);
