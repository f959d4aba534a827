#pragma once

#include "station/run/analysis.h"
#include "station/run/run.h"
#include "station/run/session/private.h"

/* What the steps of one run share. */
typedef struct {
    QcBench *bench;
    const QcModel *model;
    QcRunOptions options;
    QcSession *session;
    QcResult *result;

    QcCaptureSet *captures;
    QcAnalysis *analysis;
    gint64 base_exposure_us;
    const QcLook *all_on, *all_off; /* the base frames dot by dot, once a step needs them */
    GPtrArray **looks;              /* for each step, its QcLook; the analysis owns them */

    gboolean saw_light; /* the camera did, after display-on */
    gint64 dark_for_us; /* no light was seen this long after display-on; 0 where it was */
    gboolean dark;      /* nor did the patterns give any, so the other powered steps are skipped */
    gboolean has_white;
    QcLight white; /* with all dots on, at nominal supplies or those of the light step */
} QcRunner;

/* A kind of step. FALSE with an error ends the run: a panel that is merely out of limits is TRUE,
 * with a reason in the result. All but `run` may be NULL. */
typedef struct {
    gboolean needs_analysis; /* the runner waits for it first, and has every look judged */
    /* FALSE where there is nothing to do on this bench's bus. */
    gboolean (*applies)(const QcRunner *runner);
    /* Before anything is powered: whether the bench has the instruments. */
    gboolean (*check_bench)(const QcRunner *runner, const QcStep *step, GError **error);
    gboolean (*run)(QcRunner *runner, const QcStep *step, GError **error);
    /* Once the images are analysed: judges the QcLook that `run` took, whose dots are all there. */
    void (*judge_looks)(QcRunner *runner, const QcStep *step, const GPtrArray *looks);
} QcStepDriver;

#define QC_STEP_DRIVER_ROW(suffix, name, powered, settings, limits)                                \
    extern const QcStepDriver qc_step_##name;
QC_STEP_KINDS(QC_STEP_DRIVER_ROW)

/* Measurements */

/* Judges a value, given in `unit`, by the step's limit of this name, or only records it. */
QcVerdict qc_runner_measure(QcRunner *runner, const QcStep *step, const char *name, double value,
                            double doubt, const char *unit);
/* Adds to the reason that the last measurement gave, if it gave one. */
void qc_runner_explain(QcRunner *runner, const char *format, ...) G_GNUC_PRINTF(2, 3);
gboolean qc_runner_has_limit(const QcStep *step, const char *name);
/* Passes where the limit is absent, or the meter of the rail resolves it. A power is taken as the
 * current that gives it on that rail. */
gboolean qc_runner_check_resolves(const QcRunner *runner, const QcStep *step, const char *name,
                                  QcRailRole role, QcReadMode mode, GError **error);
gboolean qc_runner_check_light_meter(const QcRunner *runner, GError **error);
gboolean qc_runner_check_adjustable(const QcRunner *runner, QcRailRole role, GError **error);
/* A rail that is on, with a look at the current afterwards. */
gboolean qc_runner_set_voltage(QcRunner *runner, QcRailRole role, double volts, GError **error);

/* Light */

/* The light came between these two times after display-on. Where none was seen, the first says how
 * long the camera looked. */
typedef struct {
    gboolean seen;
    gint64 earliest_us, latest_us;
} QcLightRise;

/* Straight after display-on, with all dots on and the camera armed. */
gboolean qc_runner_await_light(QcRunner *runner, QcLightRise *rise, GError **error);
/* Shows all dots on, and sets QcRunner.white. */
gboolean qc_runner_read_white(QcRunner *runner, gboolean with_colour, GError **error);

/* Pictures and frames */

/* With time enough left to measure it. */
gboolean qc_runner_show(QcRunner *runner, const QcDotMap *picture, GError **error);
gboolean qc_runner_show_pattern(QcRunner *runner, const char *pattern, GError **error);
/* Starts a capture set with the lamp frame, which is taken with the panel off. */
gboolean qc_runner_take_lamp_frame(QcRunner *runner, GError **error);
/* Adds the five lit frames, and starts the analysis. */
gboolean qc_runner_take_base_frames(QcRunner *runner, GError **error);
/* Takes a frame of what is showing, for the step's judge_looks. */
gboolean qc_runner_look(QcRunner *runner, const QcStep *step, const char *name,
                        const QcDotMap *shown, GError **error);

/* Dots */

/* The median light of the dots that are shown at `level`, as a share of their own in all_on.
 * Dots that do not light there are left out. */
double qc_runner_share_of_full(const QcRunner *runner, const QcLook *look, guint8 level);
/* The dots that are lit or dark otherwise than the base frames promise, so that a dead or stuck dot
 * is not counted twice. A change of the whole picture's brightness is no fault unless it all but
 * goes out. */
int qc_runner_count_wrong_dots(const QcRunner *runner, const QcLook *look);
