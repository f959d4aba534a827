#include "tests/station/qualification/rig.h"

#include "tests/support/chinese.h"
#include "tests/support/command.h"

static gint64 ahead_us;

static gint64 read_clock(void)
{
    return g_get_real_time() + ahead_us;
}

const char *strict_model_path(void)
{
    return qc_test_write(
        "strict.yaml",
        "include: TSO6432-16.yaml\n"
        "skip: [gray_steps, supply_range, sleep, contrast]\n"
        "reliability:\n"
        "  samples: 1\n"
        "  criteria: {no_added_defect: true, luminance_fall: 50 %, luminance_rise: 50 %,\n"
        "             current_change: 50 %, colour_change: 0.02}\n");
}

QcStation *open_station(void)
{
    QcStation *station = qc_test_station();

    ahead_us = 0;
    qc_db_set_clock(qc_station_db(station), read_clock);
    return station;
}

void pass_hours(double hours)
{
    ahead_us += (gint64)(hours * G_TIME_SPAN_HOUR);
}

QcBench *open_bench(const QcModel *model)
{
    g_autoptr(GError) error = NULL;
    QcBench *bench =
        qc_bench_open(&(QcBenchOptions){.model = model, .bus = model->buses[0].kind}, &error);

    g_assert_no_error(error);
    return bench;
}

static void measure(const Rig *rig, const char *fault)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRun) run =
        qc_programme_measure_injecting(rig->station, rig->bench, PROGRAMME, "U1",
                                       (const char *const[]){fault, NULL}, NULL, NULL, &error);

    g_assert_no_error(error);
    g_assert_nonnull(run);
}

Rig *rig_new(const char *item, const char *faults)
{
    g_autoptr(GError) error = NULL;
    Rig *rig = g_new0(Rig, 1);
    QcProgrammeRequest request = {.name = PROGRAMME,
                                  .supplier = QC_TEST_SUPPLIER,
                                  .model = strict_model_path(),
                                  .items = QC_ARGS(item),
                                  .simulated = TRUE};

    rig->station = open_station();
    qc_assert_succeeds(qc_programme_open(rig->station, &request, &error));
    qc_assert_succeeds(
        qc_programme_enrol(rig->station, PROGRAMME, item, QC_ARGS("U1"), faults, &error));
    rig_unit(rig);
    rig->bench = open_bench(qc_model_ref(rig->programme->model));
    measure(rig, NULL);
    return rig;
}

void rig_free(Rig *rig)
{
    QcModel *model = (QcModel *)qc_bench_model(rig->bench);

    qc_bench_close(rig->bench);
    qc_model_unref(model);
    qc_programme_free(rig->programme);
    qc_station_close(rig->station);
    g_free(rig);
}

const QcProgrammeUnit *rig_unit(Rig *rig)
{
    g_autoptr(GError) error = NULL;

    qc_programme_free(rig->programme);
    rig->programme = qc_programme_load(rig->station, PROGRAMME, &error);
    g_assert_no_error(error);

    const QcProgrammeUnit *unit = qc_programme_find_unit(rig->programme, "U1", &rig->item, NULL);
    g_autofree char *advice = qc_programme_advise(rig->programme, rig->item, unit);

    /* Every state that a test reaches can be shown in Chinese. */
    qc_assert_chinese(advice);
    if (unit->result)
        qc_assert_result_chinese(unit->result);
    return unit;
}

void rig_stress(Rig *rig, double hours)
{
    g_autoptr(GError) error = NULL;
    QcStressEntry entry = {.serial = "U1", .reason = "as planned"};

    qc_assert_succeeds(qc_programme_start_stress(rig->station, PROGRAMME, &entry, &error));
    pass_hours(hours);
    qc_assert_succeeds(qc_programme_end_stress(rig->station, PROGRAMME, &entry, &error));
}

const QcProgrammeUnit *rig_finish(Rig *rig, const char *fault)
{
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(qc_programme_wait(rig->station, PROGRAMME, 0, &error));
    measure(rig, fault);
    return rig_unit(rig);
}

const char *reasons_of(const QcResult *result)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < result->reasons->len; i++)
        g_string_append_printf(text, "%s\n", ((const QcReason *)result->reasons->pdata[i])->text);
    return g_intern_string(text->str);
}

char *read_pdf(const char *path)
{
    g_autoptr(QcOutcome) outcome =
        qc_test_finish(qc_test_start("pdftotext", QC_ARGS("-raw", path, "-")), NULL);
    g_autoptr(GRegex) spaces = g_regex_new("\\s+", 0, 0, NULL);

    qc_assert_status(outcome, 0);
    return g_regex_replace_literal(spaces, outcome->out, -1, 0, " ", 0, NULL);
}
