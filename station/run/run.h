#pragma once

#include "station/run/observer.h"
#include "station/vision/vision.h"

typedef struct QcBench QcBench;

typedef struct {
    QcRunObserver *observer; /* may be NULL */
    GCancellable
        *cancellable; /* Stop: any thread may cancel it, any number of times; may be NULL */
    /* QcAnswer, given beforehand, so that nobody is asked. Where this is NULL and the observer has
     * no ask_checks, a simulated bench answers for itself, and on a real one nobody does. */
    const GArray *answers;
} QcRunOptions;

typedef enum {
    QC_ENDING_BENCH_FAULT, /* the bench could not go on */
    QC_ENDING_STOPPED,     /* by a person or a signal */
    QC_ENDING_CUT_OFF,     /* the panel drew too much, and was switched off */
    QC_ENDING_DEAD_PANEL,  /* it gave no light, so the steps that need light were skipped */
    QC_ENDING_COMPLETED,
} QcEnding;

/* "bench_fault", "stopped", "cut_off", "dead_panel" or "completed". */
const char *qc_ending_name(QcEnding ending);

/* A plain value with interned texts. */
typedef struct {
    const char *role; /* "adapter", "camera", "light meter", "current meter", ... */
    const char *name;
    gint64 calibrated_s, expires_s; /* Unix time; 0 where unknown */
} QcRunInstrument;

typedef struct {
    QcResult *result; /* concluded */
    QcEnding ending;
    char *ending_detail;    /* the fault's message; NULL where the run was completed */
    gboolean safe_to_touch; /* FALSE where the rails could not be confirmed off */
    QcCaptureSet *captures; /* NULL where no frame was taken */
    QcFindings *findings;   /* NULL where the frames were not analysed */
    GArray *instruments;    /* QcRunInstrument */
    const char *bus;        /* interned */
    gboolean simulated;
    /* On the bench's clock, without the time spent waiting for a person. The floor is what no
     * software could save: the datasheet's waits, bus time, exposures and meter conversions. */
    double cycle_ms, floor_ms;
    guint usb_round_trips;
} QcRunOutcome;

void qc_run_outcome_free(QcRunOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcRunOutcome, qc_run_outcome_free)

/* Runs the model's steps on the panel in the bench, which was opened for that model, and powers it
 * down on every way out. It always gives an outcome: a fault of the bench, or a stop, is the
 * verdict `error`. It stores nothing. `options` may be NULL. */
QcRunOutcome *qc_run_unit(QcBench *bench, const QcModel *model, const QcRunOptions *options);
