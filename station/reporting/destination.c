#include "station/reporting/destination.h"

#include "sequences/base/error.h"

#include <stdlib.h>

gboolean qc_report_check_destination(const QcStation *station, const char *path, GError **error)
{
    const QcDb *db = qc_station_db(station);
    g_autofree char *target = realpath(path, NULL), *records = realpath(qc_db_path(db), NULL);
    g_autofree char *evidence = realpath(qc_db_evidence_folder(db), NULL);

    if (!target) /* nothing is there to lose */
        return TRUE;

    /* What follows the database's name in its own file and in those beside it. */
    static const char *const endings[] = {"", "-wal", "-shm", "-head", NULL};
    gboolean is_records = records && g_str_has_prefix(target, records) &&
                          g_strv_contains(endings, target + strlen(records));
    gboolean is_evidence =
        evidence && g_str_has_prefix(target, evidence) && target[strlen(evidence)] == '/';

    if (is_records || is_evidence)
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s is part of the station's records: choose another name", path);
    return TRUE;
}
