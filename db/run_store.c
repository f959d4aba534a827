#include "db/run_rows.h"

// clang-format off
#define STANDING_FIELDS(standing)                                  \
    {"verdict", qc_text(qc_verdict_name((standing).verdict))},     \
    {"major_defects", qc_int((standing).defects[QC_CLASS_MAJOR])}, \
    {"minor_defects", qc_int((standing).defects[QC_CLASS_MINOR])}, \
    {"major_open", qc_flag((standing).open[QC_CLASS_MAJOR])},      \
    {"minor_open", qc_flag((standing).open[QC_CLASS_MINOR])}
// clang-format on

static QcValue index_value(int index)
{
    return index == QC_NO_INDEX ? qc_null() : qc_int(index);
}

static gboolean add_reason(QcDb *db, const char *run_id, int step, guint position,
                           const QcReason *reason, GError **error)
{
    const QcField *fields =
        QC_FIELDS({"run", qc_text(run_id)}, {"step", qc_int(step)}, {"position", qc_int(position)},
                  {"verdict", qc_text(qc_verdict_name(reason->verdict))},
                  {"severity", qc_text(qc_severity_name(reason->severity))},
                  {"cause", qc_text(reason->cause)}, {"origin", qc_text(reason->origin)},
                  {"text", qc_text(reason->text)});

    return qc_db_insert(db, "reasons", fields, error);
}

static gboolean add_defect(QcDb *db, const char *run_id, int step, guint position,
                           const QcDefect *defect, GError **error)
{
    const QcField *fields = QC_FIELDS(
        {"run", qc_text(run_id)}, {"step", qc_int(step)}, {"position", qc_int(position)},
        {"kind", qc_text(qc_defect_kind_name(defect->kind))}, {"x_mm", qc_real(defect->x_mm)},
        {"y_mm", qc_real(defect->y_mm)}, {"length_mm", qc_real(defect->length_mm)},
        {"width_mm", qc_real(defect->width_mm)}, {"angle_deg", qc_real(defect->angle_deg)},
        {"length_uncertainty_mm", qc_real(defect->length_doubt_mm)},
        {"width_uncertainty_mm", qc_real(defect->width_doubt_mm)},
        {"borderline", qc_flag(defect->borderline)}, {"dot_row", index_value(defect->row)},
        {"dot_column", index_value(defect->column)}, {"detail", qc_text(defect->detail)},
        {"standing", qc_text(qc_standing_name(defect->standing))}, {"rule", qc_text(defect->rule)});

    return qc_db_insert(db, "defects", fields, error);
}

static gboolean add_findings(QcDb *db, const char *run_id, int step, const QcResult *result,
                             GError **error)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        if (!add_reason(db, run_id, step, i, result->reasons->pdata[i], error))
            return FALSE;
    }
    for (guint i = 0; i < result->defects->len; i++) {
        if (!add_defect(db, run_id, step, i, &g_array_index(result->defects, QcDefect, i), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_measurements(QcDb *db, const QcRun *run, GError **error)
{
    for (guint i = 0; i < run->result->measurements->len; i++) {
        const QcMeasurement *measured = &g_array_index(run->result->measurements, QcMeasurement, i);
        const QcLimit *limit = &measured->limit;
        const QcField *fields = QC_FIELDS(
            {"run", qc_text(run->id)}, {"position", qc_int(i)}, {"name", qc_text(measured->name)},
            {"step", qc_text(measured->step)}, {"value", qc_real(measured->value)},
            {"uncertainty", qc_real(measured->doubt)}, {"unit", qc_text(limit->unit)},
            {"low", qc_real(limit->low)}, {"high", qc_real(limit->high)},
            {"origin", qc_text(limit->origin)},
            {"severity", qc_text(qc_severity_name(limit->severity))},
            {"verdict", qc_text(qc_verdict_name(measured->verdict))});

        if (!qc_db_insert(db, "measurements", fields, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_instruments(QcDb *db, const QcRun *run, GError **error)
{
    for (guint i = 0; i < run->instruments->len; i++) {
        const QcInstrumentRecord *used = &g_array_index(run->instruments, QcInstrumentRecord, i);
        const QcField *fields = QC_FIELDS(
            {"run", qc_text(run->id)}, {"position", qc_int(i)}, {"role", qc_text(used->role)},
            {"identity", qc_text(used->identity)}, {"calibrated_on", qc_text(used->calibrated_on)},
            {"due_on", qc_text(used->due_on)});

        if (!qc_db_insert(db, "instruments", fields, error))
            return FALSE;
    }
    return TRUE;
}

/* Paths are stored from the evidence folder down, so that the records can move. */
static gboolean add_evidence(QcDb *db, const QcRun *run, GError **error)
{
    const char *folder = qc_db_evidence_folder(db);

    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);

        g_return_val_if_fail(g_str_has_prefix(file->path, folder), FALSE);
        const QcField *fields = QC_FIELDS(
            {"run", qc_text(run->id)}, {"position", qc_int(i)},
            {"kind", qc_text(qc_evidence_kind_name(file->kind))},
            {"path", qc_text(file->path + strlen(folder) + 1)}, {"bytes", qc_int(file->bytes)},
            {"sha256", qc_text(file->sha256)}, {"defect", index_value(file->defect)},
            {"pattern", qc_text(file->pattern)}, {"left_mm", qc_real(file->left_mm)},
            {"top_mm", qc_real(file->top_mm)}, {"pixel_mm", qc_real(file->mm_per_px)});

        if (!qc_db_insert(db, "evidence", fields, error))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_db_add_run(QcDb *db, QcRun *run, GError **error)
{
    const QcField *fields = QC_FIELDS(
        {"id", qc_text(run->id)}, {"lot", qc_text(run->lot_id)}, {"serial", qc_text(run->serial)},
        {"attempt", qc_int(run->attempt)}, {"retest_reason", qc_text(run->retest_reason)},
        {"model", qc_text(run->model)}, {"model_revision", qc_text(run->model_revision)},
        {"imported", qc_flag(run->imported)}, {"simulated", qc_flag(run->simulated)},
        STANDING_FIELDS(run->standing), {"ending", qc_text(run->ending)},
        {"ending_detail", qc_text(run->ending_detail)}, {"operator", qc_text(run->operator_name)},
        {"station", qc_text(run->station)}, {"software", qc_text(run->software)},
        {"bench", qc_text(run->bench)}, {"bus", qc_text(run->bus)},
        {"tested_at", qc_text(run->tested_at)}, {"cycle_ms", qc_real(run->cycle_ms)},
        {"note", qc_text(run->note)});

    run->first_verdict = run->standing.verdict;
    return qc_db_insert(db, "runs", fields, error) &&
           qc_db_read_int(db, "SELECT last_insert_rowid()", NULL, &run->number, error) &&
           add_findings(db, run->id, 0, run->result, error) && add_measurements(db, run, error) &&
           add_instruments(db, run, error) && add_evidence(db, run, error);
}

gboolean qc_db_add_amendment(QcDb *db, const QcRun *run, const QcAmendment *amendment,
                             const QcResult *result, GError **error)
{
    int step = run->n_amendments + 1;
    const QcField *fields = QC_FIELDS(
        {"run", qc_text(run->id)}, {"step", qc_int(step)}, {"lot", qc_text(run->lot_id)},
        {"kind", qc_text(qc_amendment_kind_name(amendment->kind))},
        STANDING_FIELDS(amendment->standing), {"person", qc_text(amendment->person)},
        {"reason", qc_text(amendment->reason)}, {"recorded_at", qc_text(amendment->recorded_at)});

    return qc_db_insert(db, "amendments", fields, error) &&
           add_findings(db, run->id, step, result, error);
}
