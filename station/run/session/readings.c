/* Currents, light and frames of a powered panel. */
#include "station/run/session/private.h"

#include "sequences/base/error.h"

#include <math.h>

#define MILLI 1000.0

gboolean qc_session_read_draw(QcSession *session, QcDraw *draw, GError **error)
{
    *draw = (QcDraw){0};
    if (!qc_session_check_powered(session, error))
        return FALSE;
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        QcRailReading reading;

        if (!qc_model_has_rail(session->model, role))
            continue;
        if (!qc_bench_read_rail(session->bench, &session->model->rails[role], QC_READ_AVERAGED,
                                &reading, error))
            return qc_session_pass_on(session, FALSE);
        draw->current_ma[role] = MILLI * reading.current_a;
        draw->doubt_ma[role] = MILLI * reading.current_doubt_a;
        draw->voltage_v[role] = reading.voltage_v;
        draw->power_mw += draw->current_ma[role] * reading.voltage_v;
        draw->power_doubt_mw += draw->doubt_ma[role] * reading.voltage_v +
                                fabs(draw->current_ma[role]) * reading.voltage_doubt_v;
    }
    return qc_session_blank_if_due(session, error);
}

typedef struct {
    QcLightMeter *meter;
    QcRunObserver *observer;
    QcLightRequest request;
    QcLight *light;
} LightErrand;

static gboolean ask_person(const char *instrument, const char *subject, gboolean with_colour,
                           QcLight *light, gpointer data, GError **error)
{
    const LightErrand *errand = data;

    return errand->observer->ask_light(errand->observer, instrument, subject, with_colour, light,
                                       errand->request.cancellable) ||
           qc_fail(error, QC_ERROR_BENCH, "nobody typed the reading of %s", subject);
}

static gboolean read_meter(gpointer data, GCancellable *cancellable, GError **error)
{
    LightErrand *errand = data;

    errand->request.cancellable = cancellable;
    return qc_light_meter_read(errand->meter, &errand->request, errand->light, error);
}

gboolean qc_session_read_light(QcSession *session, const char *subject, gboolean with_colour,
                               QcLight *light, GError **error)
{
    LightErrand errand = {qc_bench_light_meter(session->bench), session->observer,
                          .request = {.model = session->model->name,
                                      .subject = subject,
                                      .with_colour = with_colour,
                                      .ask = session->observer->ask_light ? ask_person : NULL,
                                      .ask_data = &errand},
                          .light = light};
    const QcLightMeterInfo *info = qc_light_meter_info(errand.meter);
    /* A simulated meter is a part of the bench, which one thread uses at a time. */
    gboolean apart = info->typed || !qc_bench_sim(session->bench);

    if (!qc_session_check_powered(session, error) ||
        (info->uses_camera && !qc_session_expose_camera(session, error)))
        return FALSE;
    if (apart ? !qc_session_guard_during(session, read_meter, &errand, info->typed, error)
              : !read_meter(&errand, session->cancellable, error))
        return FALSE;
    if (!isfinite(light->luminance_cd_m2))
        return qc_fail(error, QC_ERROR_BENCH,
                       "the light meter (%s) answered with no number for %s: switch it off and on, "
                       "and zero it",
                       info->name, subject);
    return qc_session_blank_if_due(session, error);
}

gboolean qc_session_expose_camera(QcSession *session, GError **error)
{
    QcCamera *camera = qc_bench_camera(session->bench);

    if (!camera)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the bench has no camera: add a `camera` to the bench file");
    if (!session->camera_exposed)
        session->camera_exposed = qc_camera_expose_for_panel(
            camera, session->model->typical.luminance_cd_m2, session->model->refresh_hz, error);
    return session->camera_exposed;
}

typedef struct {
    QcCamera *camera;
    gboolean correcting;
    QcImage *image;
} FrameErrand;

static gboolean grab_frame(gpointer data, GCancellable *cancellable, GError **error)
{
    FrameErrand *errand = data;

    errand->image = errand->correcting
                        ? qc_camera_grab_well_exposed(errand->camera, cancellable, error)
                        : qc_camera_grab(errand->camera, cancellable, error);
    return errand->image != NULL;
}

QcImage *qc_session_take_frame(QcSession *session, gboolean correcting, GError **error)
{
    FrameErrand errand = {qc_bench_camera(session->bench), correcting, NULL};

    if (!qc_session_use_camera(session, grab_frame, &errand, error))
        g_clear_pointer(&errand.image, qc_image_unref);
    return errand.image;
}

QcImage *qc_session_grab(QcSession *session, GError **error)
{
    if (!qc_session_check_powered(session, error) || !qc_session_expose_camera(session, error))
        return NULL;

    g_autoptr(QcImage) image = qc_session_take_frame(session, FALSE, error);

    return image && qc_session_guard(session, error) ? g_steal_pointer(&image) : NULL;
}
