#include "reports/export/openhtf.h"
#include "reports/unit/certificate.h"
#include "station/lots/amendments.h"
#include "station/lots/status.h"
#include "station/lots/units.h"
#include "station/reporting/destination.h"
#include "station/reporting/gathering.h"
#include "station/reporting/reporting.h"

/* Oldest first. A serial can come again on another model, and on the simulated bench. */
static GPtrArray *find_attempts(QcDb *db, const QcRun *unit, GError **error)
{
    QcRunFilter filter = {.serial = unit->serial, .model = unit->model, .oldest_first = TRUE};
    GPtrArray *runs = qc_db_find_runs(db, &filter, error);

    for (guint i = runs ? runs->len : 0; i > 0; i--) {
        const QcRun *run = runs->pdata[i - 1];

        if (g_ascii_strcasecmp(run->serial, unit->serial) != 0 || run->simulated != unit->simulated)
            g_ptr_array_remove_index(runs, i - 1);
    }
    return runs;
}

/* A run with its unit's other attempts, all of one moment. */
typedef struct {
    QcTransaction *reading;
    QcRun *run;
    GPtrArray *attempts;
    gboolean counts;
} Unit;

static void clear_unit(Unit *unit)
{
    g_clear_pointer(&unit->attempts, g_ptr_array_unref);
    g_clear_pointer(&unit->run, qc_run_free);
    g_clear_pointer(&unit->reading, qc_transaction_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Unit, clear_unit)

static gboolean load_unit(QcStation *station, const char *run_id, Unit *unit, GError **error)
{
    QcDb *db = qc_station_db(station);

    unit->reading = qc_db_begin_reading(db, error);
    unit->run = unit->reading ? qc_db_load_run(db, run_id, error) : NULL;
    unit->attempts = unit->run ? find_attempts(db, unit->run, error) : NULL;
    if (!unit->attempts)
        return FALSE;
    unit->counts = !unit->run->set_aside && unit->run->standing.verdict != QC_VERDICT_ERROR;
    if (!unit->run->lot)
        return TRUE;

    g_autoptr(QcRun) counted =
        qc_run_find_attempt(station, unit->run->lot, unit->run->serial, 0, error);

    unit->counts = unit->counts && counted && counted->number == unit->run->number;
    return counted != NULL;
}

gboolean qc_report_certificate(QcStation *station, const char *run_id, const char *path,
                               const QcReportJob *job, GError **error)
{
    QcProgress progress = qc_progress_start(job);
    g_auto(Unit) unit = {0};

    if (!qc_report_check_destination(station, path, error) ||
        !load_unit(station, run_id, &unit, error))
        return FALSE;

    const QcRun *run = unit.run;
    g_autoptr(QcLotStatus) status = run->lot ? qc_lot_status(station, run->lot, error) : NULL;

    if (run->lot && !status)
        return FALSE;

    g_autoptr(QcModel) model =
        run->model_revision ? qc_station_load_revision(station, run->model_revision, error) : NULL;
    QcCertificate certificate = {run, unit.counts, unit.attempts, model,
                                 .made_at_us = qc_db_now_us(qc_station_db(station))};

    if (run->model_revision && !model)
        return FALSE;
    if (status) {
        certificate.lot = status->lot;
        certificate.lot_decision = qc_report_decision_name(status);
    }
    return qc_certificate_write(&certificate, progress.job.style, path, progress.job.cancellable,
                                error) &&
           qc_progress_finish(&progress);
}

gboolean qc_report_openhtf(QcStation *station, const char *run_id, const char *path, GError **error)
{
    g_auto(Unit) unit = {0};

    return qc_report_check_destination(station, path, error) &&
           load_unit(station, run_id, &unit, error) &&
           qc_run_write_openhtf(unit.run, unit.counts, path, error);
}
