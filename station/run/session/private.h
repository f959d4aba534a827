#pragma once

#include "fixtures/bench.h"
#include "station/run/session.h"

/* What the runner's steps may do with a session, beyond station/run/session.h. */

/* Measured on the bench's clock during the last power-up; NAN where it does not apply. */
typedef struct {
    double logic_to_reset_us; /* from a stable logic rail */
    double reset_us;
    double reset_to_panel_us; /* from the fall of RES# to switching the panel rail */
} QcPowerUpTimes;

struct QcSession {
    QcBench *bench;
    const QcModel *model;
    QcClock *clock;
    QcRunObserver *observer; /* never NULL */
    GCancellable *cancellable;

    /* The shutdown stack. Each is set before its switch is tried, since a failed try may have half
     * worked, and is undone in the order of the model's power_down. */
    struct {
        gboolean rail[QC_N_RAILS];
        gboolean enable, display;
    } live;
    gboolean in_unit; /* between qc_bench_begin_unit() and qc_bench_end_unit() */
    gboolean safe;
    QcPowerUpTimes times;

    QcDotMap *picture; /* NULL where the RAM holds something else */
    gint64 shown_at_us;
    gboolean blanked; /* by the guard */
    guint load_phase;
    gboolean camera_exposed;

    gint64 required_wait_us; /* the datasheet's waits so far: a part of the cycle's floor */
    gint64 person_us;        /* spent waiting for a person */
};

/* Unpowered, and touching nothing. */
QcSession *qc_session_new(QcBench *bench, const QcModel *model, QcRunObserver *observer,
                          GCancellable *cancellable);
gboolean qc_session_begin_unit(QcSession *session, GError **error);

/* The model's power_up, all but its last action: display-on. */
gboolean qc_session_raise_power(QcSession *session, GError **error);
/* Returns at once: the light follows up to tAF later. */
gboolean qc_session_switch_display(QcSession *session, gboolean on, GError **error);
/* Display-on, if it is off, and then the wait for light. */
gboolean qc_session_wake(QcSession *session, GError **error);
/* tAF, or what stands in for it where the model has none. */
gint64 qc_session_start_wait_us(const QcSession *session);
/* The model's power_down. The session can then be powered again. */
gboolean qc_session_lower_power(QcSession *session, GError **error);

/* Bus time and meter conversions so far: another part of the cycle's floor. */
gint64 qc_session_bench_work_us(const QcSession *session);
/* A wait that the datasheet asks for, while the rails are watched. */
gboolean qc_session_settle(QcSession *session, gint64 duration_us, GError **error);
gboolean qc_session_check_stop(const QcSession *session, GError **error);
/* Refuses after a cut-off, a power-down or a stop. */
gboolean qc_session_check_powered(const QcSession *session, GError **error);
/* Returns `worked`, having powered down where a cut-off is why it did not. */
gboolean qc_session_pass_on(QcSession *session, gboolean worked);

gboolean qc_session_blank_if_due(QcSession *session, GError **error);
gboolean qc_session_expose_camera(QcSession *session, GError **error);

/* Sends a picture without waking the display. */
gboolean qc_session_load_picture(QcSession *session, const QcDotMap *picture, GError **error);
/* After writing to the RAM by another way. `picture` is what now shows, or NULL if unknown. */
void qc_session_note_picture(QcSession *session, const QcDotMap *picture);

typedef gboolean (*QcSlowFunc)(gpointer data, GCancellable *cancellable, GError **error);

/* Runs `work`, which must not use the bench, on a thread of its own, and guards the panel
 * meanwhile. When the picture's time is up, it rests for a moment if the work is `by_person`;
 * otherwise the work is cancelled and fails, since it would go on to measure a blank panel. */
gboolean qc_session_guard_during(QcSession *session, QcSlowFunc work, gpointer data,
                                 gboolean by_person, GError **error);

/* Runs `work` on the camera. A real one keeps its caller waiting for up to seconds, so it gets a
 * thread of its own while the rails are watched. The picture stays as it is. */
gboolean qc_session_use_camera(QcSession *session, QcSlowFunc work, gpointer data, GError **error);
/* A fresh frame at the exposure that is set or, if `correcting`, at one that suits the picture. */
QcImage *qc_session_take_frame(QcSession *session, gboolean correcting, GError **error);
