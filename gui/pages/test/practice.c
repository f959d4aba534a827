#include "gui/pages/test/state.h"

#include "gui/base/words.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"

#define FAULTS_A_ROW 3

/* Numbered after the station's newest run, so that it is never a retest. */
static gboolean make_serial(QcRequest *request, GError **error)
{
    g_autoptr(GPtrArray) newest =
        qc_db_find_runs(qc_request_db(request), &(QcRunFilter){.limit = 1}, error);

    if (!newest)
        return FALSE;
    gint64 number = newest->len > 0 ? ((const QcRun *)newest->pdata[0])->number : 0;
    g_autofree char *serial = g_strdup_printf("SIM-%04" G_GINT64_FORMAT, number + 1);
    qc_fields_set(request->fields, "serial", serial);
    return TRUE;
}

static void on_serial(QcRequest *request)
{
    if (request->app->simulated && qc_app_check_bench_is_free(request->app))
        qc_test_page_scan(request->data, qc_request_text(request, "serial"));
}

static void on_practice(QcPage *page)
{
    QcRequest *request = qc_page_request(page, make_serial);

    request->then = on_serial;
    qc_request_send(request, QC_LANE_RECORDS);
}

/* The app has then to find the adapter by itself, as on a real bench. */
static gboolean plug_in(QcRequest *request, GError **error)
{
    QcBench *bench = request->app->rig.bench;
    QcSim *sim = bench ? qc_bench_sim(bench) : NULL;

    return !sim || qc_sim_load_panel(sim, "practice", NULL, error);
}

static void on_plug_in(QcApp *app)
{
    QcRequest *request = qc_request_new(app, NULL, plug_in);

    request->without_records = TRUE;
    qc_request_send(request, QC_LANE_BENCH);
    qc_layout_show(app->layout, "plug_in", FALSE);
}

void qc_practice_init(QcTestPage *page)
{
    QcLayout *window = page->base.app->layout;
    GtkWidget *faults = qc_layout_get(window, "fault");

    qc_choice_add(faults, "", _("A good panel"));
    for (const QcSimFault *fault = qc_sim_faults(); fault->name; fault++)
        qc_choice_add(faults, fault->name, qc_say(fault->name));
    gtk_combo_box_set_wrap_width(GTK_COMBO_BOX(faults), FAULTS_A_ROW);
    qc_layout_on(window, "practice_start", "clicked", on_practice, page);
    qc_layout_on(window, "plug_in", "clicked", on_plug_in, page->base.app);
}
