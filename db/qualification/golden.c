#include "db/qualification/golden.h"

#include "db/qualification/values.h"
#include "db/runs.h"

static const char *const unfit_kinds[] = {"check_failed", "check_overdue", "calibration_expired",
                                          NULL};

const char *qc_unfit_kind_name(QcUnfitKind kind)
{
    return unfit_kinds[kind];
}

gboolean qc_db_load_golden_pair(QcDb *db, const char *model, gboolean simulated, QcGoldenPair *pair,
                                GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db,
                    "SELECT * FROM golden_pairs WHERE (?1 IS NULL OR model = ?1) AND simulated = ?2"
                    " ORDER BY number DESC LIMIT 1",
                    QC_BIND(qc_text(model), qc_flag(simulated)));

    *pair = (QcGoldenPair){0};
    if (qc_rows_next(rows))
        *pair =
            (QcGoldenPair){qc_rows_intern(rows, "id"),          qc_rows_intern(rows, "model"),
                           qc_rows_intern(rows, "good_serial"), qc_rows_intern(rows, "bad_serial"),
                           qc_rows_intern(rows, "cause"),       simulated};
    return qc_rows_finish(rows, error);
}

gboolean qc_db_load_golden_trial(QcDb *db, QcTrialChoice choice, gboolean simulated,
                                 QcGoldenTrial *trial, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db,
                    "SELECT * FROM golden_trials WHERE simulated = ? AND (NOT ? OR NOT as_known)"
                    " AND (NOT ? OR completes) ORDER BY number DESC LIMIT 1",
                    QC_BIND(qc_flag(simulated), qc_flag(choice == QC_TRIAL_LAST_FAILED),
                            qc_flag(choice == QC_TRIAL_LAST_COMPLETING)));

    *trial = (QcGoldenTrial){0};
    if (qc_rows_next(rows))
        *trial = (QcGoldenTrial){.entry = qc_rows_int(rows, "entry"),
                                 .time_us = qc_rows_time_us(rows, "recorded_at"),
                                 .pair_id = qc_rows_intern(rows, "pair"),
                                 .run_id = qc_rows_intern(rows, "run"),
                                 .of_good = qc_rows_flag(rows, "of_good"),
                                 .as_known = qc_rows_flag(rows, "as_known"),
                                 .completes = qc_rows_flag(rows, "completes"),
                                 .detail = qc_rows_intern(rows, "detail"),
                                 .simulated = simulated};
    return qc_rows_finish(rows, error);
}

gboolean qc_db_load_fitness_signature(QcDb *db, gboolean simulated, QcFitnessSignature *signature,
                                      GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT * FROM fitness_signatures WHERE simulated = ? ORDER BY number DESC LIMIT 1",
        QC_BIND(qc_flag(simulated)));

    *signature = (QcFitnessSignature){0};
    if (qc_rows_next(rows))
        *signature = (QcFitnessSignature){.entry = qc_rows_int(rows, "entry"),
                                          .time_us = qc_rows_time_us(rows, "recorded_at"),
                                          .until_us = qc_rows_time_us(rows, "holds_until"),
                                          .person = qc_rows_intern(rows, "person"),
                                          .reason = qc_rows_intern(rows, "reason"),
                                          .simulated = simulated};
    return qc_rows_finish(rows, error);
}

gboolean qc_db_load_golden_interval(QcDb *db, double *hours, gint64 *set_us, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM golden_intervals ORDER BY number DESC LIMIT 1", NULL);
    gboolean found = qc_rows_next(rows);

    *hours = found ? qc_rows_real(rows, "hours") : 0;
    *set_us = found ? qc_rows_time_us(rows, "recorded_at") : 0;
    return qc_rows_finish(rows, error);
}

GArray *qc_db_list_fitness_lapses(QcDb *db, gint64 after_entry, gboolean simulated, GError **error)
{
    g_autoptr(GArray) lapses = g_array_new(FALSE, FALSE, sizeof(QcFitnessLapse));
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT * FROM fitness_lapses WHERE entry > ? AND simulated = ? ORDER BY number",
        QC_BIND(qc_int(after_entry), qc_flag(simulated)));

    while (qc_rows_next(rows)) {
        QcFitnessLapse lapse = {.entry = qc_rows_int(rows, "entry"),
                                .kind = (QcUnfitKind)qc_rows_choice(rows, "kind", unfit_kinds),
                                .since_us = qc_rows_time_us(rows, "began_at"),
                                .detail = qc_rows_intern(rows, "detail"),
                                .simulated = simulated};
        g_array_append_val(lapses, lapse);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&lapses) : NULL;
}

gboolean qc_db_find_good_check_before(QcDb *db, gint64 entry, gboolean simulated, gint64 *found,
                                      GError **error)
{
    return qc_db_read_int(
        db, "SELECT max(entry) FROM golden_trials WHERE completes AND entry < ? AND simulated = ?",
        QC_BIND(qc_int(entry), qc_flag(simulated)), found, error);
}

gboolean qc_db_find_failed_check_after(QcDb *db, gint64 entry, gboolean simulated, gint64 *found,
                                       GError **error)
{
    return qc_db_read_int(
        db,
        "SELECT min(entry) FROM golden_trials WHERE NOT as_known AND entry > ? AND simulated = ?",
        QC_BIND(qc_int(entry), qc_flag(simulated)), found, error);
}

GStrv qc_db_list_lots_tested(QcDb *db, gint64 after_entry, gboolean simulated, GError **error)
{
    return qc_db_read_texts(db,
                            "SELECT name FROM lots WHERE simulated = ?2 AND id IN"
                            " (SELECT lot FROM runs WHERE entry > ?1 AND NOT imported)"
                            " ORDER BY number",
                            QC_BIND(qc_int(after_entry), qc_flag(simulated)), error);
}

GArray *qc_db_load_last_instruments(QcDb *db, GError **error)
{
    g_autoptr(GArray) instruments = g_array_new(FALSE, FALSE, sizeof(QcInstrumentRecord));
    g_autoptr(QcRows) rows =
        qc_db_query(db,
                    "SELECT * FROM instruments WHERE run = (SELECT id FROM runs WHERE NOT imported"
                    " AND NOT simulated ORDER BY number DESC LIMIT 1) ORDER BY position",
                    NULL);

    while (qc_rows_next(rows)) {
        QcInstrumentRecord instrument = {
            qc_rows_intern(rows, "role"), qc_rows_intern(rows, "identity"),
            qc_rows_intern(rows, "calibrated_on"), qc_rows_intern(rows, "due_on")};
        g_array_append_val(instruments, instrument);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&instruments) : NULL;
}

gboolean qc_db_add_golden_pair(QcDb *db, const QcGoldenPair *pair, GError **error)
{
    g_autofree char *id = qc_db_new_id();

    return qc_db_insert(db, "golden_pairs",
                        QC_FIELDS({"id", qc_text(id)}, {"model", qc_text(pair->model)},
                                  {"good_serial", qc_text(pair->good_serial)},
                                  {"bad_serial", qc_text(pair->bad_serial)},
                                  {"cause", qc_text(pair->cause)},
                                  {"simulated", qc_flag(pair->simulated)}),
                        error);
}

gboolean qc_db_add_golden_trial(QcDb *db, const QcGoldenTrial *trial, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *time = qc_db_format_time_us(trial->time_us);

    return qc_db_insert(
        db, "golden_trials",
        QC_FIELDS({"id", qc_text(id)}, {"pair", qc_text(trial->pair_id)},
                  {"run", qc_text(trial->run_id)}, {"of_good", qc_flag(trial->of_good)},
                  {"as_known", qc_flag(trial->as_known)}, {"completes", qc_flag(trial->completes)},
                  {"detail", qc_text(trial->detail)}, {"simulated", qc_flag(trial->simulated)},
                  {"recorded_at", qc_text(time)}),
        error);
}

gboolean qc_db_add_fitness_signature(QcDb *db, const QcFitnessSignature *signature, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *time = qc_db_format_time_us(signature->time_us);
    g_autofree char *until = qc_db_format_time_us(signature->until_us);

    return qc_db_insert(db, "fitness_signatures",
                        QC_FIELDS({"id", qc_text(id)}, {"person", qc_text(signature->person)},
                                  {"reason", qc_text(signature->reason)},
                                  {"simulated", qc_flag(signature->simulated)},
                                  {"recorded_at", qc_text(time)}, {"holds_until", qc_text(until)}),
                        error);
}

gboolean qc_db_add_fitness_lapse(QcDb *db, const QcFitnessLapse *lapse, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *since = qc_db_format_time_us(lapse->since_us);

    return qc_db_insert(db, "fitness_lapses",
                        QC_FIELDS({"id", qc_text(id)}, {"kind", qc_text(unfit_kinds[lapse->kind])},
                                  {"began_at", qc_text(since)}, {"detail", qc_text(lapse->detail)},
                                  {"simulated", qc_flag(lapse->simulated)}),
                        error);
}

gboolean qc_db_add_golden_interval(QcDb *db, double hours, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *now = qc_db_now(db);

    return qc_db_insert(
        db, "golden_intervals",
        QC_FIELDS({"id", qc_text(id)}, {"hours", qc_real(hours)}, {"recorded_at", qc_text(now)}),
        error);
}
