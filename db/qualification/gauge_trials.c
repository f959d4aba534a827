#include "db/qualification/gauge_trials.h"

#include "db/query.h"

GArray *qc_db_list_gauge_runs(QcDb *db, const char *study, GError **error)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(QcGaugeRun));
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT * FROM gauge_trials WHERE study = ? ORDER BY number", QC_BIND(qc_text(study)));

    while (qc_rows_next(rows)) {
        QcGaugeRun run = {qc_rows_intern(rows, "run"), qc_rows_intern(rows, "appraiser"),
                          qc_rows_intern(rows, "reference")};
        g_array_append_val(runs, run);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&runs) : NULL;
}

gboolean qc_db_add_gauge_run(QcDb *db, const char *study, const QcGaugeRun *run, GError **error)
{
    g_autofree char *id = qc_db_new_id();

    return qc_db_insert(
        db, "gauge_trials",
        QC_FIELDS({"id", qc_text(id)}, {"study", qc_text(study)}, {"run", qc_text(run->run_id)},
                  {"appraiser", qc_text(run->appraiser)}, {"reference", qc_text(run->reference)}),
        error);
}
