/* Manual patterns, and the camera's live picture with what a person needs to set the lens. */
#include "gui/pages/bench/parts.h"

#include "fixtures/camera/aids.h"
#include "gui/base/words.h"
#include "gui/shell/attendant.h"
#include "gui/shell/notice.h"
#include "gui/shell/request.h"
#include "gui/widgets/button.h"
#include "sequences/base/error.h"
#include "station/run/patterns.h"
#include "station/run/session.h"

#include <math.h>

#define BUTTONS_A_ROW 6
#define FRAME_PX 1600
#define FRAME_PAUSE_US 120000
#define HISTOGRAM_WIDTH_PX 256
#define HISTOGRAM_HEIGHT_PX 96

typedef struct {
    QcRequest *request;
    QcBench *bench;
    QcAttendant attendant;
    QcSession *session; /* NULL while the camera runs alone */
    int n_choices;
    gint64 wall_us, bench_us; /* when the pattern was chosen */
    double best_blur_px;
} Live;

static int count_patterns(void)
{
    return (int)g_strv_length((char **)qc_pattern_names());
}

/* On a square-root scale, so that a few saturated pixels show beside the black. */
static QcPhoto *draw_histogram(const QcAids *aids)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, HISTOGRAM_WIDTH_PX, HISTOGRAM_HEIGHT_PX);
    cairo_t *cr = cairo_create(surface);
    double bar_px = (double)HISTOGRAM_WIDTH_PX / QC_AIDS_BINS;

    for (int bin = 0; bin < QC_AIDS_BINS; bin++) {
        GdkRGBA colour = qc_tone_colour(bin == QC_AIDS_BINS - 1 ? QC_TONE_BAD : QC_TONE_BUSY);
        cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
        cairo_rectangle(cr, bin * bar_px, HISTOGRAM_HEIGHT_PX, bar_px - 1,
                        -1 - sqrt(aids->histogram[bin]) * HISTOGRAM_HEIGHT_PX);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
    return qc_photo_from_surface(surface);
}

static void show_focus(Live *live, const QcAids *aids)
{
    QcUpdate *update = live->request->update;
    gboolean sharp = aids->blur_px <= QC_AIDS_SHARP_PX;
    g_autoptr(GString) zones = g_string_new(NULL);

    for (int zone = 0; zone < 9; zone++) {
        double blur_px = aids->zone_blur_px[zone / 3][zone % 3];
        g_string_append(zones, zone == 0 ? "" : zone % 3 ? "   " : "\n");
        g_string_append_printf(zones, isfinite(blur_px) ? "%4.2f" : "  – ", blur_px);
    }
    live->best_blur_px = fmin(live->best_blur_px, aids->blur_px);
    qc_update_text(update, "zones", zones->str);
    qc_update_tone(update, "focus",
                   sharp                     ? QC_TONE_GOOD
                   : isfinite(aids->blur_px) ? QC_TONE_BAD
                                             : QC_TONE_QUIET);
    if (isfinite(aids->blur_px))
        qc_update_textf(update, "focus",
                        sharp ? _("Sharp: %.2f px (best %.2f)") : _("Blurred: %.2f px (best %.2f)"),
                        aids->blur_px, live->best_blur_px);
    else
        qc_update_text(update, "focus", _("No edges in view"));
}

static void show_exposure(const Live *live, const QcAids *aids)
{
    static const struct {
        const char *text;
        QcTone tone;
    } states[] = {
        [QC_EXPOSURE_NO_LIGHT] = {N_("No light"), QC_TONE_QUIET},
        [QC_EXPOSURE_DIM] = {N_("Dim: open the iris"), QC_TONE_DOUBT},
        [QC_EXPOSURE_GOOD] = {N_("Well exposed"), QC_TONE_GOOD},
        [QC_EXPOSURE_SATURATED] = {N_("Saturated: close the iris"), QC_TONE_BAD},
    };
    QcUpdate *update = live->request->update;

    qc_update_text(update, "exposure", _(states[aids->exposure].text));
    qc_update_tone(update, "exposure", states[aids->exposure].tone);
    qc_update_textf(update, "exposure_detail", _("%.0f %% of full scale in %.0f ms"),
                    100 * aids->lit_level,
                    qc_camera_exposure_us(qc_bench_camera(live->bench)) / 1e3);
    qc_update_photo(update, "histogram", draw_histogram(aids));
}

static gboolean show_frame(Live *live, GError **error)
{
    QcCamera *camera = qc_bench_camera(live->bench);

    if (!camera)
        return TRUE;
    g_autoptr(QcImage) image = live->session ? qc_session_grab(live->session, error)
                                             : qc_camera_grab(camera, live->request->stop, error);
    if (!image)
        return FALSE;
    QcAids aids = qc_aids_measure(image, qc_camera_info(camera));
    g_autoptr(QcImage) preview = qc_aids_preview(image, qc_camera_info(camera), FRAME_PX);
    qc_update_photo(live->request->update, "live_image", qc_photo_from_preview(preview));
    show_focus(live, &aids);
    show_exposure(live, &aids);
    return TRUE;
}

static void show_off(QcUpdate *update)
{
    qc_update_text(update, "guard", _("The panel is off"));
    qc_update_tone(update, "guard", QC_TONE_QUIET);
    qc_update_share(update, "guard_bar", 0);
    qc_update_text(update, "draw", NULL);
}

/* The simulated clock moves only when waited on, so it is made to keep up with the wall's. */
static gboolean guard(Live *live, GError **error)
{
    QcUpdate *update = live->request->update;
    QcClock *clock = qc_bench_clock(live->bench);
    gint64 behind_us =
        g_get_monotonic_time() - live->wall_us - (qc_clock_now_us(clock) - live->bench_us);
    QcDraw draw;

    if (!qc_session_wait(live->session, MAX(0, behind_us) / 1e6, error) ||
        !qc_session_read_draw(live->session, &draw, error))
        return FALSE;
    double left_s = qc_session_seconds_left(live->session);
    if (isinf(left_s))
        qc_update_text(update, "guard", _("Black needs no guard"));
    else if (left_s > 0)
        qc_update_textf(update, "guard", _("Blanks in %.0f s"), ceil(left_s));
    else
        qc_update_text(update, "guard", _("Blanked: choose again"));
    qc_update_tone(update, "guard", left_s > 0 ? QC_TONE_PLAIN : QC_TONE_DOUBT);
    qc_update_share(update, "guard_bar", left_s / qc_bench_model(live->bench)->static_picture_s);
    qc_update_textf(update, "draw", "%.2f mA · %.1f mW",
                    draw.current_ma[QC_RAIL_LOGIC] + draw.current_ma[QC_RAIL_PANEL], draw.power_mw);
    return TRUE;
}

static gboolean follow_choice(Live *live, GError **error)
{
    QcBenchPage *page = live->request->data;
    const QcModel *model = qc_bench_model(live->bench);
    int n_choices = g_atomic_int_get(&page->n_choices);
    int pattern = g_atomic_int_get(&page->pattern);

    if (n_choices == live->n_choices)
        return TRUE;
    live->n_choices = n_choices;
    live->best_blur_px = NAN;
    if (pattern == count_patterns()) {
        g_clear_pointer(&live->session, qc_session_free);
        show_off(live->request->update);
        return TRUE;
    }
    if (!live->session)
        live->session = qc_session_open(live->bench, model, &live->attendant.observer,
                                        live->request->stop, error);
    g_autoptr(QcDotMap) picture =
        live->session ? qc_pattern_draw(model, qc_pattern_names()[pattern], error) : NULL;
    live->wall_us = g_get_monotonic_time();
    live->bench_us = qc_clock_now_us(qc_bench_clock(live->bench));
    return picture && qc_session_show(live->session, picture, error);
}

static gboolean watch(QcRequest *request, GError **error)
{
    const char *const faults[] = {qc_request_get(request, "fault"), NULL};
    Live live = {request, qc_request_bench(request, error), qc_attendant_make(request->app),
                 .n_choices = -1};
    QcSim *sim = live.bench ? qc_bench_sim(live.bench) : NULL;
    gboolean going = live.bench && (!sim || qc_sim_load_panel(sim, "live view", faults, error));

    while (going && !g_cancellable_is_cancelled(request->stop)) {
        going = follow_choice(&live, error) && (!live.session || guard(&live, error)) &&
                show_frame(&live, error);
        qc_request_flush(request);
        if (going)
            qc_request_pause(request, FRAME_PAUSE_US);
    }
    g_clear_pointer(&live.session, qc_session_free);
    show_off(request->update);
    if (g_error_matches(*error, QC_ERROR, QC_ERROR_STOPPED))
        g_clear_error(error);
    return *error == NULL;
}

static void mark_choice(const QcBenchPage *page, const GtkWidget *chosen)
{
    g_autoptr(GList) buttons =
        gtk_container_get_children(GTK_CONTAINER(qc_layout_get(page->live, "patterns")));

    for (GList *each = buttons; each; each = each->next)
        qc_widget_set_class(each->data, "current", each->data == chosen);
}

static void on_ended(QcRequest *request)
{
    QcBenchPage *page = request->data;

    page->is_live = FALSE;
    mark_choice(page, NULL);
    if (request->job.error)
        qc_app_notify_error(request->app, request->job.error);
}

static void on_pattern(QcBenchPage *page, GtkWidget *button)
{
    QcApp *app = page->base.app;

    g_atomic_int_set(&page->pattern, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "index")));
    g_atomic_int_inc(&page->n_choices);
    if (!page->is_live) {
        QcRequest *request = qc_request_new(app, page->live, watch);
        qc_fields_set(request->fields, "fault", qc_layout_text(app->layout, "fault"));
        request->without_records = TRUE;
        request->data = page;
        request->then = request->failed = on_ended;
        page->is_live = qc_request_send_to_bench(request);
    }
    qc_layout_show(page->live, "live_hint", !page->is_live);
    mark_choice(page, page->is_live ? button : NULL);
}

void qc_live_view_init(QcBenchPage *page)
{
    page->live = qc_layout_embed(page->base.layout, "live_box", "live");
    qc_layout_show(page->live, "live_hint", TRUE);
    for (int i = 0; i <= count_patterns(); i++) {
        const char *name = qc_pattern_names()[i];
        GtkWidget *button = qc_button_new(name ? qc_say(name) : _("Camera only"), NULL);
        gtk_widget_set_name(button, name ? name : "camera_only");
        g_object_set_data(G_OBJECT(button), "index", GINT_TO_POINTER(i));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_pattern), page);
        gtk_grid_attach(GTK_GRID(qc_layout_get(page->live, "patterns")), button, i % BUTTONS_A_ROW,
                        i / BUTTONS_A_ROW, 1, 1);
    }
}
