#pragma once

#include "station/run/observer.h"

typedef struct QcBench QcBench;

/* A powered panel, for an engineer's manual patterns, for life tests, and under every run. It keeps
 * the datasheet's power order, cuts off a panel that draws too much, and lets no picture stay for
 * the model's static_picture_s. One thread at a time may use it. */
typedef struct QcSession QcSession;

/* Powers up, and leaves the display on and black. The bench was opened for this model; it, the
 * observer and the cancellable (each of these two may be NULL) outlive the session. On failure the
 * panel is off again. */
QcSession *qc_session_open(QcBench *bench, const QcModel *model, QcRunObserver *observer,
                           GCancellable *cancellable, GError **error);

/* Powers down, going on past failures, and reports the first. Calling it again does nothing. */
gboolean qc_session_power_down(QcSession *session, GError **error);

/* Powers down too, if that is still to do. */
void qc_session_free(QcSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcSession, qc_session_free)

/* After a cut-off the panel is off, and every call below fails with QC_ERROR_REFUSED. */
gboolean qc_session_was_cut_off(const QcSession *session);

/* Pictures come from station/run/patterns.h. */
gboolean qc_session_show(QcSession *session, const QcDotMap *picture, GError **error);
gboolean qc_session_set_contrast(QcSession *session, int contrast, GError **error);

/* Call it about once a second while doing nothing else; the other calls here end with it.
 * It checks the currents, and blanks a picture whose time is nearly up, until the next show. */
gboolean qc_session_guard(QcSession *session, GError **error);

/* Until the guard blanks the picture: 0 once it has, and INFINITY for a black one. */
double qc_session_seconds_left(const QcSession *session);

/* Waits on the bench's clock, guarding. It ends early with QC_ERROR_STOPPED. */
gboolean qc_session_wait(QcSession *session, double seconds, GError **error);

/* Shows a load for this long, moving to its next phase every few seconds. All dots on cannot burn a
 * picture in, and is the one picture that may stay, here alone. */
gboolean qc_session_hold_load(QcSession *session, QcLoadPattern pattern, double lit_share,
                              double seconds, GError **error);

/* 0 for a rail that the module does not have. True values lie within the doubts. */
typedef struct {
    double current_ma[QC_N_RAILS], doubt_ma[QC_N_RAILS];
    double voltage_v[QC_N_RAILS];
    double power_mw, power_doubt_mw;
} QcDraw;

gboolean qc_session_read_draw(QcSession *session, QcDraw *draw, GError **error);

/* Of the picture that is showing; `subject` names it for a person who reads the meter. */
gboolean qc_session_read_light(QcSession *session, const char *subject, gboolean with_colour,
                               QcLight *light, GError **error);

/* A fresh frame, exposed for this panel. */
QcImage *qc_session_grab(QcSession *session, GError **error);
