#pragma once

#include "db/qualification/programmes.h"
#include "db/runs.h"
#include "reports/qualification/stress.h"
#include "sequences/model.h"

/* A programme as it stands: what station/qualification/ works out, and reports and screens show. */

#define QC_ITEM_LIFE_NAME "life"
#define QC_ITEM_STICKING_NAME "image_sticking"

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
    gint64 lead_us; /* how far a simulated programme's clock has run ahead of the wall's */
} QcProgramme;

void qc_programme_free(QcProgramme *programme);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcProgramme, qc_programme_free)

/* The fixed words that commands print. */
const char *qc_phase_name(QcPhase phase);
const char *qc_qualification_name(QcQualification verdict);

/* By name; NULL where there is none, and where `result` is NULL. */
const QcMeasurement *qc_result_find_measurement(const QcResult *result, const char *name);
