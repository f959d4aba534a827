#include "tests/gui/records.h"

#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "tests/support/files.h"

#define LOT_SIZE 80

QcStation *qc_test_open_records(void)
{
    g_autoptr(GError) error = NULL;
    QcStation *station = qc_station_open(NULL, &error);

    g_assert_no_error(error);
    return station;
}

GPtrArray *qc_test_stored_runs(void)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    GPtrArray *runs =
        qc_db_find_runs(qc_station_db(station), &(QcRunFilter){.oldest_first = TRUE}, NULL);

    g_assert_nonnull(runs);
    for (guint i = 0; i < runs->len; i++)
        g_assert_true(qc_db_load_run_details(qc_station_db(station), runs->pdata[i], NULL));
    return runs;
}

const char *qc_test_stored_ending(void)
{
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();

    g_assert_cmpuint(runs->len, ==, 1);
    return g_intern_string(((QcRun *)runs->pdata[0])->ending);
}

QcLotStatus *qc_test_stored_lot(const char *name)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    QcLotStatus *status = qc_lot_status(station, name, NULL);

    g_assert_nonnull(status);
    return status;
}

void qc_test_store_lot(const char *name, const char *supplier, int n_major)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    g_autoptr(GString) sheet = g_string_new("serial,major,minor\n");
    g_autoptr(GError) error = NULL;
    QcLotRequest request = {
        .name = name, .supplier = supplier, .model = "TSO6432-16", .size = LOT_SIZE};
    guint added, known;

    qc_station_set_user(station, &(QcUser){"engineer-1", QC_ROLE_SUPERVISOR});
    for (int i = 0; i < LOT_SIZE; i++)
        g_string_append_printf(sheet, "%s-%02d,%d,0\n", name, i, i < n_major);
    g_autoptr(QcLotStatus) opened = qc_lot_open(station, NULL, &request, &error);
    g_assert_no_error(error);
    g_assert_nonnull(opened);
    g_assert_true(qc_lot_import_results(station, name, qc_test_write("results.csv", sheet->str),
                                        NULL, &added, &known, NULL));
    g_autoptr(QcLotStatus) closed = qc_lot_close(station, NULL, name, NULL, &error);
    g_assert_no_error(error);
    g_assert_nonnull(closed->outcome);
}
