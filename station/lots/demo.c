#include "station/lots/demo.h"

#include "db/query.h"
#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/lots/amendments.h"
#include "station/lots/lots.h"
#include "station/lots/units.h"

#define MAX_TRIES 3
#define MAX_FAULTY_IN_CLASS 2
#define DAYS_IN_TRANSIT 14

/* What the story puts in the nest, in this order and spread evenly over the sample. The station
 * sees none of it but through the bench. */
static GPtrArray *write_story(const QcLotStatus *status, gboolean rejected)
{
    static const char *const majors[] = {"missing_column", "short"};
    static const char *const minors[] = {"dark_spot", "scratch"};
    GPtrArray *story = g_ptr_array_new();
    int major_ac = status->classes[QC_CLASS_MAJOR].tally.ac;
    int minor_ac = status->classes[QC_CLASS_MINOR].tally.ac;

    g_ptr_array_add(story, "small_spot");
    for (int i = 0; i < MIN(minor_ac, MAX_FAULTY_IN_CLASS); i++)
        g_ptr_array_add(story, (char *)minors[i]);
    for (int i = 0; i < (rejected ? major_ac + 1 : MIN(major_ac, MAX_FAULTY_IN_CLASS)); i++)
        g_ptr_array_add(story, (char *)majors[i % G_N_ELEMENTS(majors)]);
    return story;
}

static const char *fault_of_unit(const GPtrArray *story, int unit, int sample_size)
{
    guint spacing = MAX(1, (guint)sample_size / story->len);
    guint place = ((guint)unit + 1) / spacing;

    return (unit + 1) % spacing == 0 && place <= story->len ? story->pdata[place - 1] : NULL;
}

static char *find_free_name(QcDb *db, GError **error)
{
    gint64 last = 0;

    if (!qc_db_read_int(db,
                        "SELECT max(CAST(substr(name, 6) AS INTEGER)) FROM lots "
                        "WHERE name LIKE 'DEMO-%' AND length(name) < 15",
                        NULL, &last, error))
        return NULL;
    return g_strdup_printf("DEMO-%" G_GINT64_FORMAT, MAX(last, 0) + 1);
}

static QcLotStatus *open_lot(QcStation *station, const QcDemo *demo, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(GDateTime) shipping = g_date_time_add_days(now, -DAYS_IN_TRANSIT);
    g_autofree char *shipped = g_date_time_format(shipping, "%Y-%m-%d");
    g_autofree char *date_code = g_date_time_format(shipping, "%g%V");
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "open a lot", error);
    g_autofree char *name = transaction ? find_free_name(db, error) : NULL;
    QcLotRequest request = {.name = name,
                            .supplier = "Demo supplier",
                            .model = demo->model,
                            .size = demo->size,
                            .order_number = "PO-0001",
                            .date_code = date_code,
                            .shipped = shipped,
                            .packing = {.units_per_tray = 50, .trays_per_carton = 10},
                            .simulated = TRUE};
    g_autoptr(QcLotStatus) status = name ? qc_lot_open(station, NULL, &request, error) : NULL;

    return status && qc_transaction_commit(transaction, error) ? g_steal_pointer(&status) : NULL;
}

/* The simulated operator gives a doubtful panel the benefit of the doubt. */
static QcRun *test_unit(QcStation *station, QcBench *bench, const QcDemo *demo,
                        const QcUnitRequest *request, const char *fault, GError **error)
{
    const char *const faults[] = {fault, NULL};
    QcRunOptions options = {.cancellable = demo->cancellable};
    g_autoptr(QcRun) run = qc_sim_load_panel(qc_bench_sim(bench), request->serial, faults, error)
                               ? qc_unit_test(station, bench, request, &options, NULL, error)
                               : NULL;

    if (run && qc_run_standing_is_open(&run->standing))
        return qc_run_settle_review(station, NULL, run->id, QC_VERDICT_PASS, QC_SEVERITY_NONE,
                                    "settled by the simulated operator", error);
    return g_steal_pointer(&run);
}

static gboolean check_going_on(const QcDemo *demo, const QcRun *run, GError **error)
{
    if (g_cancellable_is_cancelled(demo->cancellable))
        return qc_fail(error, QC_ERROR_STOPPED, "the demo was stopped, and lot %s stays open",
                       run->lot);
    if (run->standing.verdict != QC_VERDICT_ERROR || run->attempt < MAX_TRIES)
        return TRUE;
    const GPtrArray *reasons = run->result->reasons;

    return qc_fail(error, QC_ERROR_BENCH, "%s could not be judged in %d tries: %s", run->serial,
                   MAX_TRIES,
                   reasons->len ? ((const QcReason *)reasons->pdata[0])->text : run->ending);
}

QcLotStatus *qc_demo_inspect_lot(QcStation *station, const QcDemo *demo, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(demo->model, error);
    g_autoptr(QcBench) bench =
        model ? qc_bench_open(&(QcBenchOptions){.model = model, .bus = model->buses[0].kind}, error)
              : NULL;
    g_autoptr(QcLotStatus) status = bench ? open_lot(station, demo, error) : NULL;

    if (!status)
        return NULL;
    g_autofree char *lot = g_strdup(status->lot->name);
    g_autoptr(GPtrArray) story = write_story(status, demo->rejected);
    int both_classes_n =
        MIN(status->classes[QC_CLASS_MAJOR].tally.n, status->classes[QC_CLASS_MINOR].tally.n);

    demo->progress(status, NULL, demo->progress_data);
    while (status->decision == QC_DECISION_PENDING) {
        g_autofree char *serial = g_strdup_printf("SIM-%04d", status->units + 1);
        g_autoptr(QcRun) run =
            test_unit(station, bench, demo, &(QcUnitRequest){.serial = serial, .lot = lot},
                      fault_of_unit(story, status->units, both_classes_n), error);

        g_clear_pointer(&status, qc_lot_status_free);
        status = run ? qc_lot_status(station, lot, error) : NULL;
        if (!status)
            return NULL;
        demo->progress(status, run, demo->progress_data);
        if (!check_going_on(demo, run, error))
            return NULL;
    }
    return qc_lot_close(station, NULL, lot, NULL, error);
}
