#include "db/accounts.h"
#include "db/query.h"
#include "sequences/base/paths.h"
#include "station/lots/model_changes.h"
#include "station/lots/units.h"

#define SHOWN_DIGITS 12

static gboolean audit_change(QcStation *station, const char *lot_id, const char *old_revision,
                             const QcModel *model, GError **error)
{
    g_autofree char *old_source =
        qc_db_load_model_text(qc_station_db(station), old_revision, error);

    if (!old_source)
        return FALSE;
    g_autofree char *changes = qc_model_describe_changes(old_source, model->source);
    g_autofree char *detail = g_strdup_printf("revision %.*s → %.*s: %s", SHOWN_DIGITS,
                                              old_revision, SHOWN_DIGITS, model->revision, changes);

    return qc_station_audit(station, NULL,
                            &(QcDeed){"limit_change", lot_id, model->name, detail, NULL}, error);
}

/* `told` is a revision whose change is on the trail already; may be NULL. */
static gboolean note_model(QcStation *station, const QcModel *model, const char *told,
                           GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *folded = g_ascii_strdown(model->name, -1);
    g_autofree char *setting = g_strconcat("last_revision:", folded, NULL);
    g_autofree char *last = NULL;
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "model revision", error);
    gint64 stored = 0;

    if (!transaction || !qc_db_read_setting(db, setting, &last, error))
        return FALSE;
    if (g_strcmp0(last, model->revision) == 0)
        return TRUE;
    if (!qc_db_read_int(db, "SELECT 1 FROM model_revisions WHERE revision = ?",
                        QC_BIND(qc_text(model->revision)), &stored, error))
        return FALSE;
    const QcField *fields =
        QC_FIELDS({"revision", qc_text(model->revision)}, {"model", qc_text(model->name)},
                  {"text", qc_text(model->source)});

    return (stored || qc_db_insert(db, "model_revisions", fields, error)) &&
           (!last || g_strcmp0(last, told) == 0 ||
            audit_change(station, NULL, last, model, error)) &&
           qc_db_put_setting(db, setting, model->revision, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_station_note_model(QcStation *station, const QcModel *model, GError **error)
{
    return note_model(station, model, NULL, error);
}

gboolean qc_lot_note_model(QcStation *station, const QcLot *lot, const QcModel *model,
                           GError **error)
{
    g_autofree char *last = NULL;

    if (!qc_db_read_text(qc_station_db(station),
                         "SELECT model_revision FROM runs WHERE lot = ? AND NOT imported "
                         "ORDER BY number DESC LIMIT 1",
                         QC_BIND(qc_text(lot->id)), &last, error))
        return FALSE;
    const char *before = last ? last : lot->model_revision;

    if (g_str_equal(before, model->revision))
        return note_model(station, model, NULL, error);
    return audit_change(station, lot->id, before, model, error) &&
           note_model(station, model, before, error);
}

QcModel *qc_station_load_revision(QcStation *station, const char *revision, GError **error)
{
    g_autofree char *source = qc_db_load_model_text(qc_station_db(station), revision, error);
    g_autofree char *label =
        source ? g_strdup_printf("stored model %.*s", SHOWN_DIGITS, revision) : NULL;

    return source ? qc_model_parse(source, label, error) : NULL;
}

static char *find_shipped(const char *name)
{
    g_autofree char *folder = qc_path_shipped("models");
    g_autofree char *wanted = g_strconcat(name, ".yaml", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *entry;

    while (listing && (entry = g_dir_read_name(listing))) {
        if (g_ascii_strcasecmp(entry, wanted) == 0)
            return g_build_filename(folder, entry, NULL);
    }
    return NULL;
}

/* The last lot's and not the last run's, since anyone may run a unit with any file. */
QcModel *qc_station_load_usual_model(QcStation *station, const QcModel *model, GError **error)
{
    g_autofree char *shipped = find_shipped(model->name);
    g_autofree char *last = NULL;

    if (shipped)
        return g_strcmp0(shipped, model->path) == 0 ? qc_model_ref(model)
                                                    : qc_model_load(shipped, error);
    if (!qc_db_read_text(
            qc_station_db(station),
            "SELECT model_revision FROM lots WHERE model = ? ORDER BY number DESC LIMIT 1",
            QC_BIND(qc_text(model->name)), &last, error))
        return NULL;
    return last && !g_str_equal(last, model->revision)
               ? qc_station_load_revision(station, last, error)
               : qc_model_ref(model);
}
