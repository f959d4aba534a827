#include "station/lots/status.h"

#include "sequences/base/error.h"
#include "station/lots/frozen_plans.h"

#define ASCII_CASE_BIT 0x20

void qc_lot_status_free(QcLotStatus *status)
{
    if (!status)
        return;
    qc_lot_free(status->lot);
    qc_lot_outcome_free(status->outcome);
    g_free(status);
}

static void free_status(gpointer status)
{
    qc_lot_status_free(status);
}

GPtrArray *qc_lot_status_array_new(void)
{
    return g_ptr_array_new_with_free_func(free_status);
}

QcLot *qc_lot_load_open(QcStation *station, const char *lot, GError **error)
{
    g_autoptr(QcLot) loaded = qc_db_load_lot(qc_station_db(station), lot, error);

    if (loaded && loaded->closed) {
        qc_fail(error, QC_ERROR_REFUSED,
                "lot %s is closed, and does not change: sign a correction (`oledqc lot correct`), "
                "or open it again as a resubmission",
                loaded->name);
        return NULL;
    }
    return g_steal_pointer(&loaded);
}

typedef struct {
    GArray *units;       /* QcLotUnit, as they first appear */
    GHashTable *numbers; /* each serial, to its index there plus one */
    int places;
} Gathering;

static QcLotUnit *find_or_add_unit(Gathering *gathering, const char *serial)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(gathering->numbers, serial));

    if (!number) {
        QcLotUnit unit = {.serial = g_strdup(serial)};

        number = g_array_append_val(gathering->units, unit)->len;
        g_hash_table_insert(gathering->numbers, unit.serial, GUINT_TO_POINTER(number));
    }
    return &g_array_index(gathering->units, QcLotUnit, number - 1);
}

static void give_up_place(Gathering *gathering, QcLotUnit *leaving)
{
    for (guint i = 0; i < gathering->units->len; i++) {
        QcLotUnit *unit = &g_array_index(gathering->units, QcLotUnit, i);

        unit->place -= unit->place > leaving->place;
    }
    gathering->places--;
    leaving->place = 0;
}

static void count_attempt(const QcAttempt *attempt, gpointer data)
{
    Gathering *gathering = data;
    QcLotUnit *unit = find_or_add_unit(gathering, attempt->serial);

    unit->attempts++;
    if (attempt->standing.verdict == QC_VERDICT_ERROR)
        return;
    /* A unit keeps the place of its first verdict even where that is set aside, or a retest could
     * push a bad unit out of the first n. */
    if (!unit->place) {
        unit->place = ++gathering->places;
        unit->first_pass =
            attempt->standing.verdict == QC_VERDICT_PASS && !attempt->set_aside && !unit->withdrawn;
    }
    unit->withdrawn = attempt->withdrawn;
    if (unit->withdrawn)
        give_up_place(gathering, unit);
    if (!unit->run_number && !attempt->set_aside) {
        unit->run_number = attempt->number;
        unit->standing = attempt->standing;
    }
}

static void clear_unit(gpointer data)
{
    QcLotUnit *unit = data;

    g_free(unit->serial);
}

/* Serials match as they do in the database: ASCII letters in either case. */
static guint hash_serial(gconstpointer serial)
{
    const guint multiplier = 33;
    guint hash = 0;

    for (const char *next = serial; *next; next++)
        hash = hash * multiplier + ((guchar)*next | ASCII_CASE_BIT);
    return hash;
}

static gboolean is_same_serial(gconstpointer one, gconstpointer other)
{
    return g_ascii_strcasecmp(one, other) == 0;
}

static int rank_of(const QcLotUnit *unit)
{
    return unit->run_number ? unit->place : G_MAXINT;
}

static int compare_units(gconstpointer one, gconstpointer other)
{
    return rank_of(one) - rank_of(other);
}

static gboolean is_in_order(const GArray *units)
{
    for (guint i = 1; i < units->len; i++) {
        if (rank_of(&g_array_index(units, QcLotUnit, i - 1)) >
            rank_of(&g_array_index(units, QcLotUnit, i)))
            return FALSE;
    }
    return TRUE;
}

GArray *qc_lot_list_units(QcStation *station, const QcLot *lot, GError **error)
{
    g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(QcLotUnit));
    g_autoptr(GHashTable) numbers = g_hash_table_new(hash_serial, is_same_serial);

    g_array_set_clear_func(units, clear_unit);
    if (!qc_db_visit_attempts(qc_station_db(station), lot->id, count_attempt,
                              &(Gathering){units, numbers, 0}, error))
        return NULL;
    if (!is_in_order(units))
        g_array_sort(units, compare_units);
    return g_steal_pointer(&units);
}

QcTally qc_lot_tally_class(const QcPlan *plan, QcClass defect_class, const GArray *units)
{
    g_autofree QcSampledUnit *sample = g_new0(QcSampledUnit, units->len + 1);
    int places = 0;

    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        places = MAX(places, unit->place);
        if (unit->place)
            sample[unit->place - 1] =
                (QcSampledUnit){unit->standing.defects[defect_class],
                                unit->standing.open[defect_class] || !unit->run_number};
    }
    QcTally tally = qc_tally_count(plan, sample, places);

    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        if (!unit->run_number && unit->place && unit->place <= tally.n) {
            tally.inspected--;
            tally.in_review--;
        }
    }
    return tally;
}

static gboolean count_open_lot(QcStation *station, QcLotStatus *status, GError **error)
{
    g_autoptr(GArray) units = qc_lot_list_units(station, status->lot, error);

    if (!units)
        return FALSE;
    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        status->units += unit->run_number != 0;
        status->to_try_again += !unit->run_number && !unit->withdrawn;
        status->held_places += !unit->run_number && unit->place;
        status->withdrawn += unit->withdrawn;
        status->nonconforming += unit->standing.verdict == QC_VERDICT_FAIL;
        status->open_reviews += qc_run_standing_is_open(&unit->standing);
        status->first_pass += unit->first_pass;
    }
    status->decision = status->open_reviews > 0 ? QC_DECISION_PENDING : QC_DECISION_ACCEPT;
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        QcClassStatus *counted = &status->classes[each];

        if (!qc_plan_thaw(status->lot, each, &counted->plan, error))
            return FALSE;
        counted->tally = qc_lot_tally_class(&counted->plan, each, units);
        status->decision = qc_decision_combine(status->decision, counted->tally.decision);
    }
    return TRUE;
}

static gboolean read_closed_lot(QcStation *station, QcLotStatus *status, GError **error)
{
    status->outcome = qc_db_load_outcome(qc_station_db(station), status->lot, error);
    if (!status->outcome)
        return FALSE;
    status->units = status->outcome->units;
    status->nonconforming = status->outcome->nonconforming;
    status->first_pass = status->outcome->first_pass;
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        if (!qc_class_status_thaw(status->outcome, each, &status->classes[each], error))
            return FALSE;
    }
    return qc_decision_parse(status->outcome->decision, &status->decision, error);
}

QcLotStatus *qc_lot_status_take(QcStation *station, QcLot *lot, GError **error)
{
    g_autoptr(QcLotStatus) status = g_new0(QcLotStatus, 1);

    status->lot = lot;
    if (!(lot->closed ? read_closed_lot : count_open_lot)(station, status, error))
        return NULL;
    status->needed =
        MAX(status->classes[QC_CLASS_MAJOR].tally.n, status->classes[QC_CLASS_MINOR].tally.n);
    return g_steal_pointer(&status);
}

QcLotStatus *qc_lot_status(QcStation *station, const char *lot, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    QcLot *loaded = reading ? qc_db_load_lot(db, lot, error) : NULL;

    return loaded ? qc_lot_status_take(station, loaded, error) : NULL;
}

GPtrArray *qc_lot_list(QcStation *station, const QcLotFilter *filter, GError **error)
{
    static const QcLotFilter everything = {0};
    QcDb *db = qc_station_db(station);
    g_autoptr(GPtrArray) statuses = qc_lot_status_array_new();
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    g_autoptr(GPtrArray) lots =
        reading ? qc_db_find_lots(db, filter ? filter : &everything, error) : NULL;

    if (!lots)
        return NULL;
    for (guint i = 0; i < lots->len; i++) {
        QcLotStatus *status = qc_lot_status_take(station, g_steal_pointer(&lots->pdata[i]), error);

        if (!status)
            return NULL;
        g_ptr_array_add(statuses, status);
    }
    return g_steal_pointer(&statuses);
}

static GArray *draw(const QcLot *lot, int n)
{
    return qc_draw_sample((guint64)lot->seed, lot->size, n,
                          &(QcPacking){lot->units_per_tray, lot->trays_per_carton});
}

GArray *qc_lot_list_picks(const QcLotStatus *status)
{
    return draw(status->lot,
                status->withdrawn + MAX(qc_plan_total_n(&status->classes[QC_CLASS_MAJOR].plan),
                                        qc_plan_total_n(&status->classes[QC_CLASS_MINOR].plan)));
}

gboolean qc_lot_next_pick(const QcLotStatus *status, QcPick *pick)
{
    int places = status->units + status->held_places;
    int picked = places + status->withdrawn;

    if (status->outcome || places >= status->needed || picked >= status->lot->size)
        return FALSE;
    g_autoptr(GArray) picks = draw(status->lot, picked + 1);

    *pick = g_array_index(picks, QcPick, picks->len - 1);
    return TRUE;
}
