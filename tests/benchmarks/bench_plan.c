/* Times a plan with both of its OC curves and all of its risks, for every table, scheme and AQL at
 * lot sizes up to the largest, and then the whole command on the slowest of them. */
#include "station/sampling/oc_curve.h"
#include "tests/support/command.h"

#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#define CURVE_POINTS 41
#define COMMAND_RUNS 20

static double work_out_ms(const QcPlanRequest *request)
{
    clock_t start = clock();
    QcPlan plan;

    if (!qc_plan_find(request, &plan, NULL))
        return 0;
    for (QcOcBasis basis = QC_OC_LOT; basis <= QC_OC_PROCESS; basis++) {
        qc_oc_risks(&plan, basis);
        g_array_unref(qc_oc_curve(&plan, basis, 0, CURVE_POINTS));
    }
    return 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
}

static void time_command(const char *program, const QcPlanRequest *request)
{
    g_autofree char *size = g_strdup_printf("%d", request->lot_size);
    const char *const *words =
        QC_ARGS(program, "plan", "--lot-size", size, "--aql", qc_aql_name(request->aql), "--level",
                qc_level_name(request->level), "--severity",
                qc_inspection_name(request->inspection), "--scheme",
                qc_scheme_name(request->scheme), "--standard", qc_standard_name(request->standard));
    g_autofree char *line = g_strjoinv(" ", (char **)words + 1);
    gint64 start_us = g_get_monotonic_time();
    struct rusage used;

    for (int i = 0; i < COMMAND_RUNS; i++) {
        int status = 0;
        g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL,
                                   NULL, NULL, NULL, &status, NULL));
        g_assert_cmpint(status, ==, 0);
    }
    getrusage(RUSAGE_CHILDREN, &used);
    printf("oledqc %s: %.1f ms, %.1f ms of CPU\n", line,
           (double)(g_get_monotonic_time() - start_us) / 1000 / COMMAND_RUNS,
           (1000.0 * (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
            (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1000) /
               COMMAND_RUNS);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    static const int sizes[] = {8, 1200, 20000, 500000, QC_MAX_LOT_SIZE};
    const int n_plans = (int)G_N_ELEMENTS(sizes) * QC_N_AQLS * QC_N_SCHEMES * QC_N_INSPECTIONS;
    g_autofree char *folder = g_path_get_dirname(argv[0]);
    g_autofree char *program = g_build_filename(folder, "..", "oledqc", NULL);
    QcPlanRequest slowest = {0};
    double slowest_ms = 0;

    for (int i = 0; i < n_plans; i++) {
        QcPlanRequest request = {.standard = QC_STANDARD_Z1_4,
                                 .level = QC_LEVEL_III,
                                 .inspection = i % QC_N_INSPECTIONS,
                                 .scheme = i / QC_N_INSPECTIONS % QC_N_SCHEMES,
                                 .aql = qc_aql_at(i / QC_N_INSPECTIONS / QC_N_SCHEMES % QC_N_AQLS),
                                 .lot_size =
                                     sizes[i / QC_N_INSPECTIONS / QC_N_SCHEMES / QC_N_AQLS]};
        double took_ms = work_out_ms(&request);
        if (took_ms > slowest_ms) {
            slowest_ms = took_ms;
            slowest = request;
        }
    }
    printf("the slowest of %d plans: %.1f ms of CPU\n", n_plans, slowest_ms);
    time_command(program, &slowest);
    return 0;
}
