#include "gui/pages/bench/parts.h"

#include "gui/base/words.h"
#include "gui/shell/attendant.h"
#include "gui/shell/form.h"
#include "sequences/base/error.h"
#include "sequences/text/number.h"
#include "station/calibration/calibrate.h"

#include <math.h>

static QcCamera *open_camera(QcRequest *request, GError **error)
{
    QcBench *bench = qc_request_bench(request, error);

    if (bench && !qc_bench_camera(bench))
        qc_fail(error, QC_ERROR_BENCH, _("this bench has no camera"));
    return bench ? qc_bench_camera(bench) : NULL;
}

static void add_age(QcCells *rows, const char *what, QcCalibrationAge age)
{
    qc_cells_start_row(rows, NULL,
                       age.state == QC_CALIBRATION_VALID ? QC_TONE_GOOD : QC_TONE_DOUBT);
    qc_cells_add(rows, what);
    qc_cells_add(rows, qc_say(qc_calibration_state_name(age.state)));
    qc_cells_take(rows, qc_say_time_us(age.taken_s * G_USEC_PER_SEC));
    qc_cells_take(rows, qc_say_time_us(age.expires_s * G_USEC_PER_SEC));
}

static gboolean read_ages(QcRequest *request, GError **error)
{
    QcCells *rows = qc_update_rows(request->update, "ages");
    QcCamera *camera = open_camera(request, error);

    if (!camera)
        return FALSE;
    const QcBench *bench = request->app->rig.bench;
    const GArray *instruments = qc_bench_instruments(bench);
    g_autofree char *factor = g_strdup_printf(_("Luminance of %s"), qc_bench_model(bench)->name);
    add_age(rows, _("Dark and flat frames"), qc_calibrate_age(camera, NULL));
    add_age(rows, factor, qc_calibrate_age(camera, qc_bench_model(bench)->name));
    for (guint i = 0; i < instruments->len; i++) {
        const QcInstrument *each = &g_array_index(instruments, QcInstrument, i);
        if (!*each->calibration_due)
            continue;
        qc_cells_start_row(rows, NULL, QC_TONE_PLAIN);
        qc_cells_addf(rows, "%s: %s", qc_say(each->role), each->name);
        qc_cells_add(rows, NULL);
        qc_cells_add(rows, NULL);
        qc_cells_add(rows, each->calibration_due);
    }
    return TRUE;
}

void qc_calibration_tab_refresh(QcBenchPage *page)
{
    QcRequest *request = qc_request_new(page->base.app, page->calibration, read_ages);

    request->without_records = TRUE;
    qc_request_send(request, QC_LANE_BENCH);
}

static void on_frame(int done, int total, gpointer data)
{
    QcRequest *request = data;

    qc_update_textf(request->update, "progress_text", _("Frame %d of %d"), done, total);
    qc_request_flush(request);
}

static gboolean take_dark(QcRequest *request, GError **error)
{
    QcBenchPage *page = request->data;
    QcCalibrationWatch watch = {on_frame, request, request->stop};
    QcCamera *camera = open_camera(request, error);

    g_clear_pointer(&page->dark, qc_image_unref);
    page->dark = camera ? qc_calibrate_take_dark(camera, &watch, error) : NULL;
    return page->dark && qc_request_say(request, _("The dark frame is taken. Go on with step 2."));
}

static gboolean take_flat(QcRequest *request, GError **error)
{
    QcBenchPage *page = request->data;
    QcCalibrationWatch watch = {on_frame, request, request->stop};
    QcCamera *camera = open_camera(request, error);
    g_autoptr(QcImage) flat =
        camera ? qc_calibrate_take_flat(camera, page->dark, &watch, error) : NULL;

    return flat && qc_calibrate_store_frames(camera, page->dark, flat, error) &&
           qc_request_say(request, _("The camera is calibrated."));
}

static void on_step_done(QcRequest *request)
{
    qc_layout_enable(((QcBenchPage *)request->data)->calibration, "flat",
                     request->task == take_dark);
}

static void take_frames(QcBenchPage *page, QcTask task)
{
    QcRequest *request = qc_request_new(page->base.app, page->base.app->layout, task);

    qc_layout_enable(page->calibration, "flat", task == take_flat);
    request->without_records = TRUE;
    request->data = page;
    request->progress = _("Calibrating…");
    request->then = on_step_done;
    request->refreshes = TRUE;
    qc_request_send_to_bench(request);
}

static void on_dark(QcBenchPage *page)
{
    take_frames(page, take_dark);
}

static void on_flat(QcBenchPage *page)
{
    take_frames(page, take_flat);
}

static gboolean tie_luminance(QcRequest *request, GError **error)
{
    QcAttendant attendant = qc_attendant_make(request->app);
    double known_cd_m2 = NAN;

    if (qc_request_get(request, "known") &&
        !qc_number_parse(qc_request_text(request, "known"), &known_cd_m2, error))
        return FALSE;
    QcBench *bench = qc_request_bench(request, error);
    if (!bench ||
        (qc_bench_sim(bench) && !qc_sim_load_panel(qc_bench_sim(bench), "reference", NULL, error)))
        return FALSE;
    return qc_calibrate_luminance(bench, known_cd_m2, &attendant.observer, request->stop, error) &&
           qc_request_say(request, _("The camera is calibrated."));
}

static void on_luminance(QcApp *app)
{
    QcForm *form = qc_form_new(app, _("Tie it to a meter"), _("Measure"), tie_luminance);

    qc_form_set_note(form, _("Enter this panel's luminance with all dots on, or leave it empty to "
                             "use the bench's own meter."));
    qc_form_add_text(form, "known", _("Luminance (cd/m²)"), NULL);
    qc_form_set_lane(form, QC_LANE_BENCH, _("Calibrating…"));
    qc_form_open(form);
}

void qc_calibration_tab_init(QcBenchPage *page)
{
    page->calibration = qc_layout_embed(page->base.layout, "calibration_box", "calibration");
    qc_layout_on(page->calibration, "dark", "clicked", on_dark, page);
    qc_layout_on(page->calibration, "flat", "clicked", on_flat, page);
    qc_layout_on(page->calibration, "luminance", "clicked", on_luminance, page->base.app);
}
