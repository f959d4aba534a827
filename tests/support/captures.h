#pragma once

#include "fixtures/sim/optics/instruments.h"
#include "station/vision/capture_set.h"

#define QC_TEST_REFRESH_HZ 100.0

/* A panel with no controller: a picture goes straight to its dots, under the simulated camera. */
typedef struct {
    QcScene *scene; /* set its seed, flaws and colour freely */
    QcClock *clock;
    QcCamera *camera;
    QcDotMap *picture;      /* what it shows; NULL while the display is off */
    double luminance_cd_m2; /* 100 at first */
    gint64 lit_from_us;
    /* A wrong display. */
    gboolean mirrored, flipped;
    int shifted_columns;
} QcTestPanel;

QcTestPanel *qc_test_panel_new(const QcGeometry *geometry, const QcSimOptics *optics);
/* 24 by 16 dots, for tests that need a panel but no model. `optics` is NULL for its defaults. */
QcTestPanel *qc_test_panel_new_small(const QcSimOptics *optics);
QcSimOptics qc_test_small_optics(void);
void qc_test_panel_free(QcTestPanel *panel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTestPanel, qc_test_panel_free)

/* Shows one of the six base patterns, with the lamp for "lamp". */
void qc_test_panel_show(QcTestPanel *panel, const char *pattern);
/* Shows it and takes a frame. */
QcImage *qc_test_panel_grab(QcTestPanel *panel, const char *pattern);
/* All six, with the dark and flat frames. */
QcCaptureSet *qc_test_panel_capture(QcTestPanel *panel, const char *model);

void qc_test_assert_same_image(const QcImage *one, const QcImage *other);
/* Of the stored values in a rectangle, and in the whole image. */
double qc_test_mean_value(const QcImage *image, int left, int top, int width, int height);
double qc_test_mean_of_image(const QcImage *image);
