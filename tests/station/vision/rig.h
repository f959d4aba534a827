#pragma once

#include "sequences/terms/result.h"
#include "station/vision/vision.h"
#include "tests/support/captures.h"

/* A panel with known flaws under the simulated camera. Set any field before the first capture. */
typedef struct {
    const char *model;
    QcGeometry geometry;
    QcOqc oqc;
    QcSimOptics optics;
    guint32 seed;
    GArray *flaws;      /* QcFlaw */
    QcTestPanel *panel; /* made by qc_rig_panel() */
} QcRig;

/* A model with its own number of dots, or cut down to fewer for speed. */
QcRig *qc_rig_new(const char *model);
QcRig *qc_rig_new_cut(const char *model, int columns, int rows);
void qc_rig_free(QcRig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcRig, qc_rig_free)

/* The worst of everything that the envelope allows, all at once. */
void qc_rig_make_harsh(QcRig *rig);

/* The results hold until the next flaw is added. */
QcFlaw *qc_rig_add(QcRig *rig, QcDefectKind kind, double x_mm, double y_mm, double length_mm,
                   double width_mm, double angle_deg);
QcFlaw *qc_rig_add_at_dot(QcRig *rig, QcDefectKind kind, int column, int row);

QcTestPanel *qc_rig_panel(QcRig *rig);
QcCaptureSet *qc_rig_capture(QcRig *rig);
/* Takes one frame of the set again, from the rig as it now is. */
void qc_rig_retake(QcRig *rig, QcCaptureSet *set, const char *pattern);

/* Replaces one frame with a new exposure of another pattern. */
void qc_rig_show_instead(QcRig *rig, QcCaptureSet *set, const char *pattern, const char *shown);

/* Each of these fails the test unless the set is judged. NULL captures a new one. */
QcFindings *qc_rig_inspect(QcRig *rig, const QcCaptureSet *set);
QcVerdict qc_rig_verdict(QcRig *rig, const QcCaptureSet *set);
/* Also unless every flaw is found, at its size, and nothing else is. */
void qc_rig_assert_finds_all(QcRig *rig, const QcCaptureSet *set);
/* Fails the test unless the set is refused with these words. */
void qc_rig_assert_refused(QcRig *rig, const QcCaptureSet *set, const char *cause,
                           const char *cure);

QcResult *qc_rig_grade(const QcRig *rig, const GArray *defects);

/* The found defect of the same kind in the same place, or NULL. */
const QcDefect *qc_find_match(const QcDefect *truth, const GArray *found);
/* How far a size may be off: the length and the width, or for a round defect its diameter. */
void qc_size_tolerance(const QcDefect *truth, double *length_mm, double *width_mm);
gboolean qc_is_well_sized(const QcDefect *truth, const QcDefect *found);
gboolean qc_has_size(QcDefectKind kind);
void qc_print_defect(const char *label, const QcDefect *defect);
