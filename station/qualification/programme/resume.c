#include "station/qualification/programme/private.h"

#include "fixtures/bench/setup.h"

/* The newest drive on a bench, of any programme. */
typedef struct {
    const char *programme, *serial;
    gint64 began_us;
    gboolean stopped; /* in good order, or ended since */
} LastDrive;

static void find_last_drive(const QcProgrammeRecord *record, const char *bench, LastDrive *last)
{
    for (guint i = 0; i < record->units->len; i++) {
        const QcUnitRecord *unit = &g_array_index(record->units, QcUnitRecord, i);
        const QcEvent *drive = qc_events_find(unit->events, QC_EVENT_DRIVE_START);

        if (!drive || g_strcmp0(drive->bench, bench) != 0 || drive->recorded_us < last->began_us)
            continue;
        *last = (LastDrive){record->name, unit->serial, drive->recorded_us,
                            drive != &g_array_index(unit->events, QcEvent, unit->events->len - 1) ||
                                qc_events_find(record->events, QC_EVENT_CLOSED)};
    }
}

/* A run since then means that another panel was laid in. */
static gboolean find_later_run(QcDb *db, const char *bench, gint64 time_us, gboolean *found,
                               GError **error)
{
    g_autofree char *since = qc_db_format_time_us(time_us + G_TIME_SPAN_MILLISECOND);
    g_autoptr(GPtrArray) runs = qc_db_find_runs(db, &(QcRunFilter){.since = since}, error);

    *found = FALSE;
    for (guint i = 0; runs && i < runs->len; i++)
        *found |= g_strcmp0(((const QcRun *)runs->pdata[i])->bench, bench) == 0;
    return runs != NULL;
}

gboolean qc_programme_find_crashed(QcStation *station, const char *bench, QcProgramme **programme,
                                   const char **serial, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(bench, error);
    g_auto(GStrv) names = setup ? qc_db_list_programmes(db, error) : NULL;
    LastDrive last = {.stopped = TRUE};
    gboolean replaced = FALSE;

    *programme = NULL;
    for (gsize i = 0; names && names[i]; i++) {
        g_autoptr(QcProgrammeRecord) record = qc_db_load_programme(db, names[i], error);
        if (!record)
            return FALSE;
        find_last_drive(record, setup->name, &last);
    }
    if (!names ||
        (!last.stopped && !find_later_run(db, setup->name, last.began_us, &replaced, error)))
        return FALSE;
    if (last.stopped || replaced)
        return TRUE;
    *serial = last.serial;
    *programme = qc_programme_load(station, last.programme, error);
    return *programme != NULL;
}
