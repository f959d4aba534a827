/* bench_sync [STATIONS [RUNS_EACH]]: all stations sync at once to a fresh PostgreSQL. */
#include "db/files.h"
#include "db/plant/postgres.h"
#include "sequences/base/paths.h"
#include "tests/support/plant.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

static char *station_path(const char *folder, int index)
{
    return g_strdup_printf("%s/station-%d.db", folder, index);
}

static void fill(const char *folder, int first, int count, int runs_each)
{
    for (int i = first; i < first + count; i++) {
        g_autofree char *path = station_path(folder, i);
        g_autofree char *prefix = g_strdup_printf("S%d", i);
        g_autoptr(QcStation) station = qc_station_open(path, NULL);

        qc_test_store_runs(station, prefix, runs_each);
    }
}

/* Returns the greatest resident size among the processes, in kB. */
static long sync_all(const QcTestPlant *plant, const char *folder, int first, int count)
{
    g_autofree char *program = qc_path_shipped("../../oledqc");
    g_autofree GPid *pids = g_new0(GPid, count);
    long greatest_kb = 0;

    for (int i = 0; i < count; i++) {
        g_autofree char *path = station_path(folder, first + i);
        char *argv[] = {program, "sync", "--db", path, "--plant", plant->connection, NULL};

        g_assert_true(g_spawn_async(NULL, argv, NULL,
                                    G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL, NULL,
                                    NULL, &pids[i], NULL));
    }
    for (int i = 0; i < count; i++) {
        struct rusage usage;
        int status = 0;

        g_assert_cmpint(wait4(pids[i], &status, 0, &usage), ==, pids[i]);
        g_assert_cmpint(status, ==, 0);
        greatest_kb = MAX(greatest_kb, usage.ru_maxrss);
    }
    return greatest_kb;
}

int main(int argc, char **argv)
{
    const int n_stations = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : 20;
    const int runs_each = argc > 2 ? (int)g_ascii_strtoll(argv[2], NULL, 10) : 5000;
    g_autofree char *folder = g_dir_make_tmp("oledqc-sync-XXXXXX", NULL);
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();
    g_autoptr(PGconn) pg = qc_pg_connect(plant->connection, NULL);
    gint64 arrived = 0;

    fill(folder, 0, n_stations, runs_each);
    g_autoptr(GTimer) timer = g_timer_new();
    const long usual_kb = sync_all(plant, folder, 0, n_stations);
    const double seconds = g_timer_elapsed(timer, NULL);
    g_assert_true(qc_pg_read_int(pg, "SELECT count(*) FROM oledqc.runs", NULL, &arrived, NULL));
    g_assert_cmpint(arrived, ==, (gint64)n_stations * runs_each);
    printf("%d stations, %d runs: %.1f s, %.0f runs a second\n", n_stations, (int)arrived, seconds,
           arrived / seconds);

    fill(folder, n_stations, 1, 10 * runs_each);
    printf("memory of one sync: %.1f MB for %d runs, %.1f MB for %d\n", usual_kb / 1024.0,
           runs_each, sync_all(plant, folder, n_stations, 1) / 1024.0, 10 * runs_each);
    qc_folder_remove(folder);
    return 0;
}
