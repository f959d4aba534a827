#include "station/qualification/demo.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/qualification/programme/private.h"

#include <math.h>

#define OPERATING_READINGS 24
#define OUTAGE_H 6.0
#define STEADY_PAUSE_MIN 20
#define SHOCK_PAUSE_MIN 1

typedef struct {
    QcDriveObserver observer;
    GCancellable *outage; /* cancelled halfway through a life test */
    QcStation *station;
    const QcProgrammeDemo *options;
    QcBench *bench;
    const char *name;
    int n_enrolled;
} Demo;

static char *find_free_name(QcStation *station, GError **error)
{
    g_auto(GStrv) names = qc_db_list_programmes(qc_station_db(station), error);

    for (guint number = 1; names; number++) {
        g_autofree char *name = g_strdup_printf("DEMO-Q%u", number);
        if (!g_strv_contains((const char *const *)names, name))
            return g_steal_pointer(&name);
    }
    return NULL;
}

static const char *weakness_for(const QcProgrammeItem *item)
{
    if (item->kind == QC_ITEM_STICKING)
        return "sticking";
    return item->test.operating ? "short_life" : "weak_seal";
}

static GStrv enrol(Demo *demo, const QcProgrammeItem *item, GError **error)
{
    g_auto(GStrv) serials = g_new0(char *, item->test.samples + 1);

    for (int i = 0; i < item->test.samples; i++) {
        serials[i] = g_strdup_printf("%s-%02d", demo->name, ++demo->n_enrolled);
        if (!qc_programme_enrol(
                demo->station, demo->name, item->test.name, (const char *const[]){serials[i], NULL},
                demo->options->failing && i == 0 ? weakness_for(item) : NULL, error))
            return NULL;
    }
    return g_steal_pointer(&serials);
}

static gboolean measure_all(const Demo *demo, GStrv serials, GError **error)
{
    QcRunOptions options = {.cancellable = demo->options->cancellable};

    for (; *serials; serials++) {
        g_autoptr(QcRun) run = qc_programme_measure(demo->station, demo->bench, demo->name,
                                                    *serials, &options, NULL, error);
        if (!run)
            return FALSE;
        if (run->first_verdict == QC_VERDICT_ERROR)
            return qc_fail(error, QC_ERROR_BENCH, "%s: %s", *serials,
                           ((QcReason *)run->result->reasons->pdata[0])->text);
    }
    return TRUE;
}

static void cut_power_halfway(QcDriveObserver *self, const QcReading *reading, double target_h)
{
    if (reading->lit_h >= target_h / 2)
        g_cancellable_cancel(((Demo *)self)->outage);
}

static gboolean drive(Demo *demo, const QcProgrammeItem *item, const char *serial, GError **error)
{
    QcDriveOptions options = {.cancellable = demo->options->cancellable};

    if (item->kind == QC_ITEM_LIFE) {
        g_autoptr(GCancellable) outage = g_cancellable_new();
        g_autoptr(GError) stop = NULL;

        demo->outage = outage;
        qc_programme_drive(demo->station, demo->bench, demo->name, serial,
                           &(QcDriveOptions){.observer = &demo->observer, .cancellable = outage},
                           &stop);
        if (stop && !g_error_matches(stop, QC_ERROR, QC_ERROR_STOPPED)) {
            g_propagate_error(error, g_steal_pointer(&stop));
            return FALSE;
        }
        if (!qc_programme_wait(demo->station, demo->name, OUTAGE_H, error))
            return FALSE;
    } else {
        options.interval_h = item->test.duration_h / OPERATING_READINGS;
    }
    return qc_programme_drive(demo->station, demo->bench, demo->name, serial, &options, error) &&
           (!qc_chamber_applies(&item->test) ||
            qc_programme_end_stress(demo->station, demo->name, &(QcStressEntry){.serial = serial},
                                    error));
}

static gboolean stress(Demo *demo, const QcProgrammeItem *item, GStrv serials, GError **error)
{
    QcStressEntry entry = {.item = item->test.name};

    if (!qc_item_can_be_driven(item))
        return qc_programme_start_stress(demo->station, demo->name, &entry, error) &&
               qc_programme_wait(demo->station, demo->name, 0, error) &&
               qc_programme_end_stress(demo->station, demo->name, &entry, error);
    for (; *serials; serials++) {
        if (!drive(demo, item, *serials, error))
            return FALSE;
    }
    return TRUE;
}

/* A chamber that ripples, and whose door is opened once. */
static QcChamberSample simulate_chamber(const QcReliabilityTest *test, int minute)
{
    const int door_minute = 600;
    const double door_share = 0.2;
    double ripple = 0.5 * sin(minute / 170.0) + 0.2 * sin(minute / 23.0);
    QcChamberSample sample = {0, test->temperature_c + ripple, test->humidity_percent - 2 * ripple};

    if (test->kind == QC_STRESS_THERMAL_SHOCK) {
        double half_min = test->dwell_min + test->transfer_min;
        gboolean hot = fmod(minute, 2 * half_min) >= half_min;
        gboolean moving = fmod(minute, half_min) >= test->dwell_min;
        sample.temperature_c = (moving ? QC_ROOM_C : hot ? test->hot_c : test->cold_c) + ripple;
    } else if (minute == door_minute) {
        sample.temperature_c += door_share * (QC_ROOM_C - test->temperature_c);
    }
    return sample;
}

static gboolean attach_log(const Demo *demo, const char *item_name, GError **error)
{
    g_autoptr(QcChange) change = qc_change_begin(demo->station, NULL, QC_ROLE_OPERATOR,
                                                 "attach a chamber log", demo->name, NULL, error);
    const QcProgrammeItem *item =
        change ? qc_programme_find_item(change->programme, item_name, error) : NULL;

    if (!item)
        return FALSE;

    const GArray *events = g_array_index(item->units, QcProgrammeUnit, 0).record->events;
    gint64 start_us = qc_events_find(events, QC_EVENT_STRESS_START)->time_us;
    int pause_min = item->test.kind == QC_STRESS_THERMAL_SHOCK ? SHOCK_PAUSE_MIN : STEADY_PAUSE_MIN;
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    for (int minute = 0; start_us + minute * G_TIME_SPAN_MINUTE <= change->programme->now_us;
         minute += pause_min) {
        QcChamberSample sample = simulate_chamber(&item->test, minute);
        sample.time_us = start_us + minute * G_TIME_SPAN_MINUTE;
        g_array_append_val(samples, sample);
    }
    g_autofree char *file_name = g_strconcat("simulated ", item_name, NULL);
    g_autofree char *sha256 = g_compute_checksum_for_data(
        G_CHECKSUM_SHA256, (const guchar *)samples->data, samples->len * sizeof(QcChamberSample));
    QcChamberLog log = {
        .item = item->test.name, .file_name = file_name, .sha256 = sha256, .samples = samples};
    return qc_change_add_log(change, &log, error) && qc_change_commit(change, error);
}

static gboolean run_item(Demo *demo, const QcProgramme *opened, guint index, GError **error)
{
    const QcProgrammeItem *item = &g_array_index(opened->items, QcProgrammeItem, index);
    double recovery_h = opened->model->reliability.recovery_h;
    g_auto(GStrv) serials = enrol(demo, item, error);

    if (!serials || !measure_all(demo, serials, error) || !stress(demo, item, serials, error) ||
        (qc_chamber_applies(&item->test) && !attach_log(demo, item->test.name, error)))
        return FALSE;
    if (item->kind != QC_ITEM_LIFE &&
        (!qc_programme_wait(demo->station, demo->name, fmax(recovery_h, 0), error) ||
         !measure_all(demo, serials, error)))
        return FALSE;

    g_autoptr(QcProgramme) now = qc_programme_load(demo->station, demo->name, error);
    if (now && demo->options->finished)
        demo->options->finished(&g_array_index(now->items, QcProgrammeItem, index));
    return now != NULL;
}

QcProgramme *qc_programme_run_demo(QcStation *station, const QcProgrammeDemo *demo, GError **error)
{
    g_autofree char *name = find_free_name(station, error);
    QcProgrammeRequest request = {.name = name,
                                  .supplier = "Simulated supplier",
                                  .model = demo->model,
                                  .items = demo->items,
                                  .simulated = TRUE};
    g_autoptr(QcProgramme) opened = name && qc_programme_open(station, &request, error)
                                        ? qc_programme_load(station, name, error)
                                        : NULL;
    g_autoptr(QcBench) bench =
        opened ? qc_bench_open(
                     &(QcBenchOptions){.model = opened->model, .bus = opened->model->buses[0].kind},
                     error)
               : NULL;
    Demo state = {.observer = {cut_power_halfway},
                  .station = station,
                  .options = demo,
                  .bench = bench,
                  .name = name};

    if (!bench)
        return NULL;
    for (guint i = 0; i < opened->items->len; i++) {
        if (!run_item(&state, opened, i, error))
            return NULL;
    }
    if (!qc_programme_close(station, NULL, name, "end of the demonstration", error))
        return NULL;
    return qc_programme_load(station, name, error);
}
