/* Time and memory of each of a lot's documents, as `oledqc report` writes them, for 1,250 units and
 * for ten times as many. The units are copies of real simulated runs, and 4 % of them fail, each
 * with its pictures. With a folder, the records and the documents are kept there. */

#include "db/files.h"
#include "station/lots/amendments.h"
#include "tests/support/reported_lots.h"

#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define MODEL "MI25664FO-W"
#define FAILING_ONE_IN 25

static const char *const faults[] = {NULL, "dark_spot", "dead_dot", "scratch"};

typedef struct {
    double wall_s, cpu_s, peak_mb;
} Cost;

static double seconds_of(struct timeval time)
{
    return time.tv_sec + time.tv_usec / 1e6;
}

static Cost run_oledqc(const char *const *args)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *program = g_canonicalize_filename("../../oledqc", self);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gint64 start_us = g_get_monotonic_time();
    struct rusage usage;
    GPid child;
    int status;

    g_strv_builder_add(builder, program);
    g_strv_builder_addv(builder, (const char **)args);
    g_strv_builder_add(builder, "--db=records.db");

    g_auto(GStrv) all = g_strv_builder_end(builder);

    if (!g_spawn_async(NULL, all, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL,
                       NULL, NULL, &child, NULL) ||
        wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
        g_error("oledqc %s failed", args[0]);
    return (Cost){(g_get_monotonic_time() - start_us) / 1e6,
                  seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                  usage.ru_maxrss / 1024.0};
}

static QcResult *vary(const QcResult *result, GRand *random)
{
    QcResult *copy = qc_result_copy(result);

    for (guint i = 0; i < copy->measurements->len; i++)
        g_array_index(copy->measurements, QcMeasurement, i).value *=
            1 + (g_rand_double(random) - g_rand_double(random)) / 50;
    return copy;
}

static void add_lot(QcTestRecords *records, QcRun *const *originals, const char *name, int size)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(size);
    g_autoptr(QcLot) lot =
        qc_test_records_open_lot(records, (QcLotRequest){name, "Supplier", MODEL, size,
                                                         .simulated = TRUE, .scheme = "screening"});

    for (int first = 0; first < size; first += FAILING_ONE_IN) {
        g_autoptr(QcTransaction) batch = qc_db_begin(qc_station_db(records->station), "run", NULL);
        const QcRun *faulty = originals[g_rand_int_range(random, 1, G_N_ELEMENTS(faults))];

        for (int i = first; i < first + FAILING_ONE_IN; i++) {
            g_autofree char *serial = g_strdup_printf("SN%07d", i + 1);
            QcTestAttempt attempt = {serial,
                                     vary((i == first ? faulty : originals[0])->result, random),
                                     .pictures_of = i == first ? faulty : NULL};

            qc_test_records_add(records, lot, attempt);
        }
        g_assert_true(qc_transaction_commit(batch, NULL));
    }
}

static void make_records(void)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open("records.db");
    QcRun *originals[G_N_ELEMENTS(faults)];

    qc_model_unref(records->model);
    records->model = qc_model_load(MODEL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        const char *serial = faults[i] ? faults[i] : "good";

        run_oledqc((const char *[]){"run", "--model", MODEL, "--serial", serial,
                                    faults[i] ? "--inject" : NULL, faults[i], NULL});
        originals[i] = qc_run_find_attempt(records->station, NULL, serial, 0, NULL);
    }
    add_lot(records, originals, "1250", 1250);
    add_lot(records, originals, "12500", 12500);
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
        qc_run_free(originals[i]);
}

static void measure(const char *lot, const char *format, const char *language)
{
    g_autofree char *path = g_strdup_printf("%s-%s.%s", lot, language, format);
    Cost cost =
        run_oledqc((const char *[]){"report", lot, "--language", language, "-o", path, NULL});
    struct stat facts = {0};

    stat(path, &facts);
    g_print("%6s  %-4s  %s  %7.2f  %7.2f  %8.0f  %8.1f\n", lot, format, language, cost.wall_s,
            cost.cpu_s, cost.peak_mb, facts.st_size / 1e6);
}

int main(int argc, char **argv)
{
    static const char *const lots[] = {"1250", "12500"}, *const formats[] = {"pdf", "xlsx", "csv",
                                                                             "json"};
    g_autofree char *folder =
        argc > 1 ? g_strdup(argv[1]) : g_dir_make_tmp("bench-reports-XXXXXX", NULL);

    if (!qc_folder_make(folder, NULL) || chdir(folder) != 0)
        g_error("cannot work in %s", folder);
    if (!g_file_test("records.db", G_FILE_TEST_EXISTS))
        make_records();
    g_print(" units  format     wall s    CPU s   peak MB   file MB\n");
    for (gsize lot = 0; lot < G_N_ELEMENTS(lots); lot++) {
        measure(lots[lot], "pdf", "zh");
        for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
            measure(lots[lot], formats[i], "en");
    }
    if (argc <= 1)
        qc_folder_remove(folder);
    return 0;
}
