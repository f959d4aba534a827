#include "station/qualification/programme/private.h"

#include "fixtures/sim/sim.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/lots/typed_text.h"
#include "station/lots/units.h"

#define LONGEST_STICKING_H 10000.0

static char *choose_items(const QcModel *model, const char *const *wanted, GError **error)
{
    g_autoptr(GArray) offered = qc_programme_offer_items(model);
    g_autofree const char **names = g_new0(const char *, offered->len + 1);
    g_autoptr(GString) chosen = g_string_new(NULL);

    for (guint i = 0; i < offered->len; i++)
        names[i] = g_array_index(offered, QcReliabilityTest, i).name;
    if (!wanted || !*wanted)
        wanted = names;
    for (; *wanted; wanted++) {
        int found = qc_names_find(names, "test item", *wanted, error);
        if (found < 0)
            return NULL;
        g_string_append_printf(chosen, "%s%s", chosen->len ? "," : "", names[found]);
    }
    return g_strdup(chosen->str);
}

static gboolean check_name_is_free(QcDb *db, const char *name, GError **error)
{
    g_auto(GStrv) names = qc_db_list_programmes(db, error);

    for (gsize i = 0; names && names[i]; i++) {
        if (g_ascii_strcasecmp(names[i], name) == 0)
            return qc_fail(error, QC_ERROR_REFUSED,
                           "there is a programme %s already: choose another name", names[i]);
    }
    return names != NULL;
}

static gboolean store(QcStation *station, const QcModel *model, QcProgrammeRecord *record,
                      GError **error)
{
    static const char deed[] = "open a qualification programme";
    QcDb *db = qc_station_db(station);

    if (!qc_station_require(station, NULL, QC_ROLE_ENGINEER, deed, &record->opened_by, error))
        return FALSE;

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, deed, error);
    return transaction && check_name_is_free(db, record->name, error) &&
           qc_station_note_model(station, model, error) && qc_db_add_programme(db, record, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_programme_open(QcStation *station, const QcProgrammeRequest *request, GError **error)
{
    g_autofree char *name = qc_typed_name(request->name, "programme's name", error);
    g_autofree char *supplier = name ? qc_typed_name(request->supplier, "supplier", error) : NULL;
    g_autoptr(QcModel) model = supplier ? qc_model_load(request->model, error) : NULL;
    g_autofree char *items = model ? choose_items(model, request->items, error) : NULL;
    g_autofree char *note = NULL;

    if (!items || !qc_typed_remark(request->note, "note", &note, error))
        return FALSE;
    if (!(request->sticking_h >= 0 && request->sticking_h <= LONGEST_STICKING_H &&
          request->sticking_limit_percent >= 0 && request->sticking_limit_percent < 100))
        return qc_fail(error, QC_ERROR_INPUT,
                       "image sticking takes from 0 to %.0f hours, and a limit from 0 to 100 %%",
                       LONGEST_STICKING_H);

    QcProgrammeRecord record = {.name = name,
                                .supplier = supplier,
                                .model = model->name,
                                .model_revision = model->revision,
                                .items = items,
                                .sticking_h = request->sticking_h > 0 ? request->sticking_h
                                                                      : QC_STICKING_DEFAULT_H,
                                .sticking_limit_percent = request->sticking_limit_percent > 0
                                                              ? request->sticking_limit_percent
                                                              : QC_STICKING_DEFAULT_PERCENT,
                                .simulated = request->simulated,
                                .station = qc_station_name(station),
                                .note = note};
    return store(station, model, &record, error);
}

static gboolean enrol_one(const QcChange *change, QcUnitRecord unit, const char *typed,
                          GError **error)
{
    QcDb *db = qc_station_db(change->station);
    const QcProgrammeRecord *record = change->programme->record;
    g_autofree char *serial = qc_typed_name(typed, "serial", error);
    g_autofree char *other = NULL;

    if (!serial || !qc_db_find_enrolment(db, record, serial, &other, error))
        return FALSE;
    if (other)
        return qc_fail(
            error, QC_ERROR_REFUSED,
            "%s is enrolled in programme %s already: each test takes fresh units, so use another",
            serial, other);
    unit.serial = serial;
    return qc_db_add_programme_unit(db, record->id, &unit, error);
}

gboolean qc_programme_enrol(QcStation *station, const char *name, const char *item,
                            const char *const *serials, const char *faults, GError **error)
{
    g_autoptr(QcChange) change =
        qc_change_begin(station, NULL, QC_ROLE_OPERATOR, "enrol units", name, NULL, error);
    const QcProgrammeItem *found =
        change ? qc_programme_find_item(change->programme, item, error) : NULL;
    g_autofree char *trimmed = qc_typed_trim(faults);

    if (!found || !qc_sim_check_faults((const char *const[]){trimmed, NULL}, error))
        return FALSE;
    if (trimmed && !change->programme->record->simulated)
        return qc_fail(error, QC_ERROR_INPUT,
                       "only a simulated programme's units can be given faults");
    for (; *serials; serials++) {
        if (!enrol_one(change, (QcUnitRecord){.item = found->test.name, .faults = trimmed},
                       *serials, error))
            return FALSE;
    }
    return qc_change_commit(change, error);
}
