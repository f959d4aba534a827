#include "db/clauses.h"
#include "db/lots.h"
#include "db/run_rows.h"
#include "sequences/base/error.h"

/* Sorts after every character, so that "from X to X + this" is "starts with X", by the index. */
#define PAST_ALL_TEXT "\xF4\x8F\xBF\xBF"

static const char select_runs[] =
    "SELECT runs.id, runs.number, runs.lot, lots.name, lots.supplier, runs.serial, attempt, "
    "retest_reason, runs.model, runs.model_revision, imported, runs.simulated, ending, "
    "ending_detail, operator, runs.station, software, bench, bus, tested_at, cycle_ms, runs.note, "
    "runs.verdict AS first_verdict, coalesce(last.verdict, runs.verdict) AS verdict, "
    "coalesce(last.major_defects, runs.major_defects) AS major_defects, "
    "coalesce(last.minor_defects, runs.minor_defects) AS minor_defects, "
    "coalesce(last.major_open, runs.major_open) AS major_open, "
    "coalesce(last.minor_open, runs.minor_open) AS minor_open, "
    "last.kind IN ('set_aside', 'withdraw') AS set_aside, last.step "
    "FROM runs LEFT JOIN lots ON lots.id = runs.lot "
    "LEFT JOIN amendments AS last ON last.run = runs.id "
    "AND last.step = (SELECT max(step) FROM amendments WHERE run = runs.id)";

static QcRun *read_run(QcRows *rows)
{
    QcRun *run = g_new(QcRun, 1);

    *run = (QcRun){
        .id = qc_rows_dup(rows, "id"),
        .number = qc_rows_int(rows, "number"),
        .lot_id = qc_rows_dup(rows, "lot"),
        .lot = qc_rows_dup(rows, "name"),
        .supplier = qc_rows_dup(rows, "supplier"),
        .serial = qc_rows_dup(rows, "serial"),
        .attempt = (int)qc_rows_int(rows, "attempt"),
        .retest_reason = qc_rows_dup(rows, "retest_reason"),
        .model = qc_rows_dup(rows, "model"),
        .model_revision = qc_rows_dup(rows, "model_revision"),
        .imported = qc_rows_flag(rows, "imported"),
        .simulated = qc_rows_flag(rows, "simulated"),
        .ending = qc_rows_dup(rows, "ending"),
        .ending_detail = qc_rows_dup(rows, "ending_detail"),
        .operator_name = qc_rows_dup(rows, "operator"),
        .station = qc_rows_dup(rows, "station"),
        .software = qc_rows_dup(rows, "software"),
        .bench = qc_rows_dup(rows, "bench"),
        .bus = qc_rows_dup(rows, "bus"),
        .tested_at = qc_rows_dup(rows, "tested_at"),
        .cycle_ms = qc_rows_real(rows, "cycle_ms"),
        .note = qc_rows_dup(rows, "note"),
        .first_verdict = qc_rows_verdict(rows, "first_verdict"),
        .standing = qc_rows_standing(rows),
        .set_aside = qc_rows_flag(rows, "set_aside"),
        .n_amendments = (int)qc_rows_int(rows, "step"),
    };
    return run;
}

static void require_serial(QcClauses *clauses, const char *serial)
{
    if (!serial || !g_str_has_suffix(serial, "*")) {
        qc_clauses_require(clauses, "runs.serial = ?", qc_text(serial));
        return;
    }
    qc_clauses_require(clauses,
                       "runs.serial BETWEEN rtrim(:serial, '*') "
                       "AND rtrim(:serial, '*') || '" PAST_ALL_TEXT "'",
                       qc_text(serial));
}

/* Each branch uses an index, and is cut to the limit where nothing else narrows the search. */
static void require_text(QcClauses *clauses, const QcRunFilter *filter)
{
    gboolean alone = !filter->serial && !filter->lot && !filter->supplier && !filter->model &&
                     !filter->since && !filter->until && !filter->has_verdict;
    const char *order = filter->oldest_first ? "" : "DESC";
    gint64 most = alone && filter->limit ? (gint64)filter->limit : -1;
    g_autofree char *condition = g_strdup_printf(
        "runs.number IN ("
        "SELECT * FROM (SELECT number FROM runs "
        "WHERE serial BETWEEN :text AND :text || '" PAST_ALL_TEXT "' "
        "ORDER BY +number %s LIMIT %" G_GINT64_FORMAT ") UNION ALL "
        "SELECT * FROM (SELECT number FROM runs WHERE lot IN (SELECT id FROM lots "
        "WHERE instr(supplier_key, name_key(:text)) OR instr(lower(name), lower(:text)) "
        "OR instr(lower(model), lower(:text))) "
        "ORDER BY +number %s LIMIT %" G_GINT64_FORMAT ") UNION ALL "
        "SELECT * FROM (SELECT number FROM runs INDEXED BY runs_by_lot "
        "WHERE lot IS NULL AND instr(lower(model), lower(:text)) "
        "ORDER BY number %s LIMIT %" G_GINT64_FORMAT "))",
        order, most, order, most, order, most);

    qc_clauses_require(clauses, condition, qc_text(filter->text));
}

static void free_run(gpointer run)
{
    qc_run_free(run);
}

GPtrArray *qc_db_find_runs(QcDb *db, const QcRunFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func(free_run);
    g_autofree char *supplier_key = filter->supplier ? qc_name_key(filter->supplier) : NULL;
    QcClauses clauses = qc_clauses_start(select_runs);
    /* A "+" keeps SQLite from an index that narrows less than another condition does. */
    gboolean narrow = filter->serial || filter->lot;

    require_serial(&clauses, filter->serial);
    qc_clauses_require(&clauses,
                       filter->serial ? "+runs.lot = (SELECT id FROM lots WHERE name = ?)"
                                      : "runs.lot = (SELECT id FROM lots WHERE name = ?)",
                       qc_text(filter->lot));
    qc_clauses_require(&clauses, "+lots.supplier_key = ?", qc_text(supplier_key));
    qc_clauses_require(&clauses, narrow ? "+runs.model = ?" : "runs.model = ?",
                       qc_text(filter->model));
    qc_clauses_require(&clauses, narrow ? "+tested_at >= ?" : "tested_at >= ?",
                       qc_text(filter->since));
    qc_clauses_require(&clauses, narrow ? "+tested_at < ?" : "tested_at < ?",
                       qc_text(filter->until));
    if (filter->has_verdict)
        qc_clauses_require(&clauses, "coalesce(last.verdict, runs.verdict) = ?",
                           qc_text(qc_verdict_name(filter->verdict)));
    if (filter->text && *filter->text)
        require_text(&clauses, filter);
    g_autoptr(QcRows) rows = qc_clauses_query(
        &clauses, db, filter->oldest_first ? "runs.number" : "runs.number DESC", filter->limit);

    while (qc_rows_next(rows))
        g_ptr_array_add(runs, read_run(rows));
    return qc_rows_finish(rows, error) ? g_steal_pointer(&runs) : NULL;
}

QcRun *qc_db_load_run(QcDb *db, const char *id, GError **error)
{
    g_autofree char *sql = g_strconcat(select_runs, " WHERE runs.id = ?", NULL);
    g_autoptr(QcRows) rows = qc_db_query(db, sql, QC_BIND(qc_text(id)));
    g_autoptr(QcRun) run = qc_rows_next(rows) ? read_run(rows) : NULL;

    if (!qc_rows_finish(rows, error))
        return NULL;
    if (!run) {
        qc_fail(error, QC_ERROR_INPUT, "no run has the id \"%s\": `oledqc search` finds runs", id);
        return NULL;
    }
    return qc_db_load_run_details(db, run, error) ? g_steal_pointer(&run) : NULL;
}

static gint64 step_to_number(QcRows *rows)
{
    return qc_rows_next(rows) ? qc_rows_int(rows, "number") : G_MAXINT64;
}

/* Few runs are amended or other than a pass. So those are read apart, in the same order, and the
 * rest cost two columns of an index. */
gboolean qc_db_visit_attempts(QcDb *db, const char *lot_id, QcAttemptVisitor visit, gpointer data,
                              GError **error)
{
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);

    if (!reading)
        return FALSE;
    const QcValue *lot = QC_BIND(qc_text(lot_id));
    g_autoptr(QcRows) runs =
        qc_db_query(db, "SELECT number, serial FROM runs WHERE lot = ? ORDER BY number", lot);
    g_autoptr(QcRows) unusual = qc_db_query(
        db,
        "SELECT number, 0 AS step, verdict, major_defects, minor_defects, major_open, minor_open, "
        "0 AS set_aside, 0 AS withdrawn FROM runs WHERE lot = ?1 AND verdict <> 'pass' "
        "UNION ALL SELECT number, step, later.verdict, later.major_defects, later.minor_defects, "
        "later.major_open, later.minor_open, kind IN ('set_aside', 'withdraw'), kind = 'withdraw' "
        "FROM amendments AS later CROSS JOIN runs ON runs.id = later.run WHERE later.lot = ?1 "
        "ORDER BY 1, 2",
        lot);
    gint64 next_unusual = step_to_number(unusual);

    while (qc_rows_next(runs)) {
        QcAttempt attempt = {.number = qc_rows_int(runs, "number"),
                             .serial = qc_rows_text(runs, "serial"),
                             .standing.verdict = QC_VERDICT_PASS};

        for (; next_unusual <= attempt.number; next_unusual = step_to_number(unusual)) {
            attempt.standing = qc_rows_standing(unusual);
            attempt.set_aside = qc_rows_flag(unusual, "set_aside");
            attempt.withdrawn = qc_rows_flag(unusual, "withdrawn");
        }
        visit(&attempt, data);
    }
    return qc_rows_finish(runs, error) && qc_rows_finish(unusual, error);
}

gboolean qc_db_count_attempts(QcDb *db, const char *lot_id, const char *serial, int *attempts,
                              QcVerdict *counted, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(
        db,
        "SELECT (SELECT count(*) FROM runs WHERE serial = ?1 AND lot IS ?2) AS attempts, "
        "(SELECT verdict FROM run_standings WHERE serial = ?1 AND lot IS ?2 "
        "AND verdict <> 'error' AND NOT set_aside ORDER BY +number LIMIT 1) AS verdict",
        QC_BIND(qc_text(serial), qc_text(lot_id)));

    if (qc_rows_next(rows)) {
        *attempts = (int)qc_rows_int(rows, "attempts");
        *counted = qc_rows_verdict(rows, "verdict");
    }
    return qc_rows_finish(rows, error);
}
