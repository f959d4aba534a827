#include "station/run/steps/step.h"

#include "station/run/optical.h"
#include "station/run/patterns.h"

#include <string.h>

static const char *const LIT_PATTERNS[] = {"all_on", "all_off", "checker", "checker_inverse",
                                           "marker"};

gboolean qc_runner_show(QcRunner *runner, const QcDotMap *picture, GError **error)
{
    if (qc_session_seconds_left(runner->session) < runner->model->static_picture_s / 2) {
        g_autoptr(QcDotMap) black = qc_pattern_draw_even(&runner->model->geometry, 0);

        if (!qc_session_show(runner->session, black, error))
            return FALSE;
    }
    return qc_session_show(runner->session, picture, error);
}

gboolean qc_runner_show_pattern(QcRunner *runner, const char *pattern, GError **error)
{
    g_autoptr(QcDotMap) picture = qc_pattern_draw(runner->model, pattern, error);

    return picture && qc_runner_show(runner, picture, error);
}

static void tell_frame(const QcRunner *runner, const QcFrame *frame)
{
    QcRunObserver *observer = runner->session->observer;

    if (observer->frame_taken)
        observer->frame_taken(observer, frame);
}

gboolean qc_runner_take_lamp_frame(QcRunner *runner, GError **error)
{
    QcCamera *camera = qc_bench_camera(runner->bench);
    g_autoptr(QcCaptureSet) set = qc_optical_start_set(runner->model, camera, error);
    g_autoptr(QcDotMap) black = qc_pattern_draw_even(&runner->model->geometry, 0);

    runner->session->camera_exposed = FALSE;
    if (!set || !qc_camera_expose_for_lamp(camera, error) ||
        !qc_bench_set_lamp(runner->bench, TRUE, error))
        return FALSE;

    g_autoptr(QcImage) image = qc_camera_grab(camera, runner->options.cancellable, error);

    if (!qc_bench_set_lamp(runner->bench, FALSE, image ? error : NULL) || !image)
        return FALSE;
    g_clear_pointer(&runner->analysis, qc_analysis_free);
    g_clear_pointer(&runner->captures, qc_capture_set_free);
    runner->captures = g_steal_pointer(&set);
    tell_frame(runner, qc_capture_set_add(runner->captures, "lamp", image, black, TRUE));
    return TRUE;
}

/* The first frame, all_on, settles the exposure for the others. */
static gboolean take_base_frame(QcRunner *runner, gsize index, GError **error)
{
    g_autoptr(QcDotMap) picture = qc_pattern_draw(runner->model, LIT_PATTERNS[index], NULL);

    if (!qc_runner_show(runner, picture, error))
        return FALSE;

    g_autoptr(QcImage) image = qc_session_take_frame(runner->session, index == 0, error);

    if (image)
        tell_frame(runner, qc_capture_set_add(runner->captures, LIT_PATTERNS[index], image, picture,
                                              FALSE));
    return image != NULL;
}

gboolean qc_runner_take_base_frames(QcRunner *runner, GError **error)
{
    if (!qc_session_expose_camera(runner->session, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(LIT_PATTERNS); i++)
        if (!take_base_frame(runner, i, error))
            return FALSE;
    runner->base_exposure_us = qc_camera_exposure_us(qc_bench_camera(runner->bench));
    runner->all_on = runner->all_off = NULL;
    runner->analysis = qc_analysis_start(runner->model, runner->captures);
    return TRUE;
}

static const QcLook *look_at_base(QcRunner *runner, const char *pattern)
{
    const QcFrame *frame = qc_capture_set_find(runner->captures, pattern);

    return qc_analysis_add_look(runner->analysis, pattern, frame->image, frame->shown,
                                runner->base_exposure_us);
}

static const QcLook *look_at_usual(QcRunner *runner, const QcDotMap *shown)
{
    for (gsize i = 0; i < G_N_ELEMENTS(LIT_PATTERNS); i++) {
        const QcDotMap *base = qc_capture_set_find(runner->captures, LIT_PATTERNS[i])->shown;

        if (memcmp(base->levels, shown->levels, (gsize)base->columns * base->rows) == 0)
            return i == 0 ? runner->all_on : look_at_base(runner, LIT_PATTERNS[i]);
    }
    return NULL;
}

gboolean qc_runner_look(QcRunner *runner, const QcStep *step, const char *name,
                        const QcDotMap *shown, GError **error)
{
    QcCamera *camera = qc_bench_camera(runner->bench);
    g_autoptr(QcImage) image = qc_session_take_frame(runner->session, FALSE, error);
    g_autofree char *pattern = g_strconcat(step->name, "_", name, NULL);

    if (!image)
        return FALSE;
    if (!runner->all_on) {
        runner->all_on = look_at_base(runner, "all_on");
        runner->all_off = look_at_base(runner, "all_off");
    }

    const QcLook *usual = look_at_usual(runner, shown);
    QcLook *look = qc_analysis_add_look(runner->analysis, pattern, image, shown,
                                        qc_camera_exposure_us(camera));

    look->usual = usual;
    g_ptr_array_add(runner->looks[step - runner->model->steps], look);
    tell_frame(runner, &(QcFrame){.pattern = pattern, .image = image, .shown = look->shown});
    return TRUE;
}
