/* bench_records [FILE]: times whole commands on a million runs. A FILE is kept, and used again. */

#include "db/files.h"
#include "station/lots/admission.h"
#include "tests/support/records.h"

#include <sys/resource.h>

#define CLOSED_LOTS 4900
#define CLOSED_LOT_SIZE 10000 /* a sample of 200 */
#define SUPPLIERS 5
#define SAMPLED_UNITS 1250
#define SCREENED_UNITS 20000
#define REPEATS 7

static gint64 now_us;

static gint64 read_clock(void)
{
    return now_us;
}

/* Below qc_unit_store(), whose checks would take most of the time. One unit in 200 fails. */
static void store_runs(QcStation *station, const QcLot *lot, int count)
{
    static guint serial_number;
    g_autoptr(QcRunOutcome) good = qc_test_run_outcome(QC_UNIT_GOOD, FALSE);
    g_autoptr(QcRunOutcome) bad = qc_test_run_outcome(QC_UNIT_MINOR, FALSE);
    g_autoptr(GError) error = NULL;

    for (int i = 0; i < count; i++) {
        g_autofree char *serial = g_strdup_printf("SN%08u", ++serial_number);
        g_autoptr(QcRun) run =
            qc_run_start_record(station, lot, serial, &(QcAdmission){.attempt = 1}, &error);

        now_us += G_TIME_SPAN_MINUTE;
        run->model = g_strdup(lot->model);
        run->model_revision = g_strdup(lot->model_revision);
        run->ending = g_strdup("completed");
        run->result = qc_result_copy(serial_number % 200 ? good->result : bad->result);
        run->standing = qc_run_standing_of(run->result);
        qc_assert_succeeds(qc_db_add_run(qc_station_db(station), run, &error));
    }
}

static void store_lot(QcStation *station, const QcLotRequest *request, int units, gboolean close)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcTransaction) transaction = qc_db_begin(qc_station_db(station), "lot", &error);
    g_autoptr(QcLotStatus) status = qc_lot_open(station, NULL, request, &error);

    g_assert_no_error(error);
    store_runs(station, status->lot, units ? units : status->needed);
    if (close)
        qc_test_close_lot(station, request->name);
    qc_assert_succeeds(qc_transaction_commit(transaction, &error));
}

static void fill(QcStation *station)
{
    g_autoptr(GDateTime) start = g_date_time_new_utc(2024, 1, 1, 0, 0, 0);

    now_us = g_date_time_to_unix(start) * G_USEC_PER_SEC;
    qc_db_set_clock(qc_station_db(station), read_clock);
    for (int i = 0; i < CLOSED_LOTS; i++) {
        g_autofree char *name = g_strdup_printf("L%d", i);
        g_autofree char *supplier = g_strdup_printf("Supplier %d", i % SUPPLIERS);

        store_lot(station, &(QcLotRequest){name, supplier, QC_TEST_MODEL, .size = CLOSED_LOT_SIZE},
                  0, TRUE);
    }
    store_lot(station, QC_TEST_LOT(.name = "sampled", .size = 600000), SAMPLED_UNITS, FALSE);
    store_lot(station, QC_TEST_LOT(.name = "screened", .size = 30000, .scheme = "screening"),
              SCREENED_UNITS, FALSE);
}

static double children_cpu_ms(void)
{
    struct rusage usage;

    getrusage(RUSAGE_CHILDREN, &usage);
    return (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
           (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

/* The best of several, from the start of the process to its end. */
static void time_command(const char *db_path, const char *words, const char *remark)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *program = g_canonicalize_filename("../../oledqc", self);
    g_autofree char *line = g_strdup_printf("'%s' %s --db '%s'", program, words, db_path);
    double best_ms = G_MAXDOUBLE;
    double best_cpu_ms = G_MAXDOUBLE;

    for (int i = 0; i < REPEATS; i++) {
        g_autofree char *out = NULL;
        g_autofree char *err = NULL;
        gint64 start_us = g_get_monotonic_time();
        double start_cpu_ms = children_cpu_ms();

        g_assert_true(g_spawn_command_line_sync(line, &out, &err, NULL, NULL));
        best_ms = MIN(best_ms, (g_get_monotonic_time() - start_us) / 1e3);
        best_cpu_ms = MIN(best_cpu_ms, children_cpu_ms() - start_cpu_ms);
        g_assert_true(*out && !strstr(out, "No run"));
    }
    g_print("%7.1f ms %7.1f ms CPU  %s%s\n", best_ms, best_cpu_ms, words, remark);
}

int main(int argc, char **argv)
{
    g_autofree char *folder = g_dir_make_tmp("oledqc-records-XXXXXX", NULL);
    g_autofree char *path = argc > 1 ? g_strdup(argv[1]) : g_build_filename(folder, "big.db", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(QcStation) station = qc_station_open(path, &error);

    g_assert_no_error(error);
    if (qc_test_count_rows(station, "lots") == 0)
        fill(station);
    g_print("%" G_GINT64_FORMAT " runs in %" G_GINT64_FORMAT " lots\n",
            qc_test_count_rows(station, "runs"), qc_test_count_rows(station, "lots"));
    g_clear_pointer(&station, qc_station_close);

    time_command(path, "settings", "  (starting and opening alone)");
    time_command(path, "lot status L2500", "  (closed)");
    time_command(path, "lot status sampled", "  (open, 1,250 units)");
    time_command(path, "lot status screened", "  (open, 20,000 units)");
    time_command(path, "search --serial SN00500000", "");
    time_command(path, "search SN00500000", "");
    time_command(path, "unit show SN00500000", "");
    time_command(path, "search --lot L10", "");
    time_command(path, "search --supplier 'Supplier 2'", "");
    time_command(path, "search --model " QC_TEST_MODEL, "");
    time_command(path, "search --since 2024-02-01 --until 2024-02-07", "");
    time_command(path, "search 'Supplier 2'", "");
    time_command(path, "supplier status 'Supplier 2' --model " QC_TEST_MODEL, "  (980 lots)");
    time_command(path, "lot list --limit 50", "");
    time_command(path, "lot list", "");
    qc_folder_remove(folder);
    return 0;
}
