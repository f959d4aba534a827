#include "db/run_rows.h"
#include "sequences/base/error.h"

#include <math.h>

QcVerdict qc_rows_verdict(QcRows *rows, const char *column)
{
    const char *text = qc_rows_text(rows, column);

    for (QcVerdict verdict = QC_VERDICT_PASS; verdict > QC_VERDICT_ERROR; verdict--) {
        if (g_strcmp0(text, qc_verdict_name(verdict)) == 0)
            return verdict;
    }
    return QC_VERDICT_ERROR;
}

QcRunStanding qc_rows_standing(QcRows *rows)
{
    QcRunStanding standing = {.verdict = qc_rows_verdict(rows, "verdict")};

    standing.defects[QC_CLASS_MAJOR] = (int)qc_rows_int(rows, "major_defects");
    standing.defects[QC_CLASS_MINOR] = (int)qc_rows_int(rows, "minor_defects");
    standing.open[QC_CLASS_MAJOR] = qc_rows_flag(rows, "major_open");
    standing.open[QC_CLASS_MINOR] = qc_rows_flag(rows, "minor_open");
    return standing;
}

static QcSeverity read_severity(QcRows *rows)
{
    if (!qc_rows_text(rows, "severity"))
        return QC_SEVERITY_NONE;
    return qc_class_severity(qc_rows_choice(rows, "severity", qc_class_names));
}

static int read_index(QcRows *rows, const char *column)
{
    double index = qc_rows_real(rows, column);

    return isnan(index) ? QC_NO_INDEX : (int)index;
}

static gboolean load_reasons(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM reasons WHERE run = ? AND step = ? ORDER BY position",
                    QC_BIND(qc_text(run->id), qc_int(run->n_amendments)));

    while (qc_rows_next(rows))
        qc_result_add_reason(run->result, qc_rows_verdict(rows, "verdict"), read_severity(rows),
                             qc_rows_text(rows, "cause"), qc_rows_text(rows, "origin"), "%s",
                             qc_rows_text(rows, "text"));
    return qc_rows_finish(rows, error);
}

static gboolean load_defects(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM defects WHERE run = ? AND step = ? ORDER BY position",
                    QC_BIND(qc_text(run->id), qc_int(run->n_amendments)));

    while (qc_rows_next(rows)) {
        QcDefect defect = {
            .x_mm = qc_rows_real(rows, "x_mm"),
            .y_mm = qc_rows_real(rows, "y_mm"),
            .length_mm = qc_rows_real(rows, "length_mm"),
            .width_mm = qc_rows_real(rows, "width_mm"),
            .angle_deg = qc_rows_real(rows, "angle_deg"),
            .length_doubt_mm = qc_rows_real(rows, "length_uncertainty_mm"),
            .width_doubt_mm = qc_rows_real(rows, "width_uncertainty_mm"),
            .borderline = qc_rows_flag(rows, "borderline"),
            .row = read_index(rows, "dot_row"),
            .column = read_index(rows, "dot_column"),
            .rule = qc_rows_intern(rows, "rule"),
        };

        g_strlcpy(defect.detail, qc_rows_text(rows, "detail"), sizeof defect.detail);
        if (!qc_defect_kind_parse(qc_rows_text(rows, "kind"), &defect.kind, error) ||
            !qc_standing_parse(qc_rows_text(rows, "standing"), &defect.standing, error))
            return qc_blame(error, QC_ERROR_STORAGE);
        g_array_append_val(run->result->defects, defect);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_measurements(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM measurements WHERE run = ? ORDER BY position",
                    QC_BIND(qc_text(run->id)));

    while (qc_rows_next(rows)) {
        QcMeasurement measurement = {
            .name = qc_rows_intern(rows, "name"),
            .step = qc_rows_intern(rows, "step"),
            .value = qc_rows_real(rows, "value"),
            .doubt = qc_rows_real(rows, "uncertainty"),
            .limit.unit = qc_rows_intern(rows, "unit"),
            .limit.low = qc_rows_real(rows, "low"),
            .limit.high = qc_rows_real(rows, "high"),
            .limit.origin = qc_rows_intern(rows, "origin"),
            .limit.severity = read_severity(rows),
            .verdict = qc_rows_verdict(rows, "verdict"),
        };

        g_array_append_val(run->result->measurements, measurement);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_instruments(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT * FROM instruments WHERE run = ? ORDER BY position", QC_BIND(qc_text(run->id)));

    while (qc_rows_next(rows)) {
        QcInstrumentRecord instrument = {
            .role = qc_rows_intern(rows, "role"),
            .identity = qc_rows_intern(rows, "identity"),
            .calibrated_on = qc_rows_intern(rows, "calibrated_on"),
            .due_on = qc_rows_intern(rows, "due_on"),
        };

        g_array_append_val(run->instruments, instrument);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_evidence(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM evidence_files WHERE run = ? ORDER BY position",
                    QC_BIND(qc_text(run->id)));

    while (qc_rows_next(rows)) {
        QcEvidenceFile file = {
            .kind = qc_rows_choice(rows, "kind", qc_evidence_kind_names),
            .path = qc_db_evidence_path(db, qc_rows_text(rows, "path")),
            .bytes = qc_rows_int(rows, "bytes"),
            .sha256 = qc_rows_dup(rows, "sha256"),
            .defect = read_index(rows, "defect"),
            .pattern = qc_rows_intern(rows, "pattern"),
            .left_mm = qc_rows_real(rows, "left_mm"),
            .top_mm = qc_rows_real(rows, "top_mm"),
            .mm_per_px = qc_rows_real(rows, "pixel_mm"),
            .removed = qc_rows_flag(rows, "removed"),
        };

        g_array_append_val(run->evidence, file);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_amendments(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM amendments WHERE run = ? AND step <= ? ORDER BY step",
                    QC_BIND(qc_text(run->id), qc_int(run->n_amendments)));

    while (qc_rows_next(rows)) {
        QcAmendment amendment = {
            .kind = qc_rows_choice(rows, "kind", qc_amendment_kind_names),
            .standing = qc_rows_standing(rows),
            .person = qc_rows_dup(rows, "person"),
            .reason = qc_rows_dup(rows, "reason"),
            .recorded_at = qc_rows_dup(rows, "recorded_at"),
        };

        g_array_append_val(run->amendments, amendment);
    }
    return qc_rows_finish(rows, error);
}

gboolean qc_db_load_run_details(QcDb *db, QcRun *run, GError **error)
{
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);

    qc_run_empty_details(run);
    run->result = qc_result_new();
    run->result->verdict = run->standing.verdict;
    run->result->severity = qc_run_standing_severity(&run->standing);
    return reading && load_reasons(db, run, error) && load_defects(db, run, error) &&
           load_measurements(db, run, error) && load_instruments(db, run, error) &&
           load_evidence(db, run, error) && load_amendments(db, run, error);
}

char *qc_db_load_model_text(QcDb *db, const char *revision, GError **error)
{
    char *text = NULL;

    if (qc_db_read_text(db, "SELECT text FROM model_revisions WHERE revision = ?",
                        QC_BIND(qc_text(revision)), &text, error) &&
        !text)
        qc_fail(error, QC_ERROR_INPUT, "no model revision %s is on record",
                revision ? revision : "of this run");
    return text;
}
