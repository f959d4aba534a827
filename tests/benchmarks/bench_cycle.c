/* The cycle of a good unit on the simulated bench in real time, against its floor.
 * Usage: bench_cycle [MODEL [BUS]]. It exits with 1 where a cycle is over the target. */
#include "tests/station/run/rig.h"

#include <stdio.h>
#include <time.h>

#define TARGET_RATIO 1.15
#define N_RUNS 5

typedef struct {
    double cycle_ms, floor_ms, cpu_ms;
    guint round_trips;
} Timing;

static int compare_ratios(gconstpointer one, gconstpointer other)
{
    const Timing *first = one, *second = other;
    double difference = first->cycle_ms / first->floor_ms - second->cycle_ms / second->floor_ms;

    return (difference > 0) - (difference < 0);
}

static gboolean time_model(const char *model, const char *bus)
{
    g_autoptr(Rig) rig = RIG(model, bus, .real_time = TRUE);
    Timing timings[N_RUNS];
    int n_passed = 0;

    for (int i = 0; i < N_RUNS; i++) {
        clock_t start = clock();
        g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

        timings[i] =
            (Timing){outcome->cycle_ms, outcome->floor_ms,
                     1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC, outcome->usb_round_trips};
        n_passed += outcome->result->verdict == QC_VERDICT_PASS;
    }
    qsort(timings, N_RUNS, sizeof *timings, compare_ratios);

    const Timing *median = &timings[N_RUNS / 2];
    double ratio = median->cycle_ms / median->floor_ms;

    printf("%-16s %-5s %9.0f %9.0f %6.3f %12u %7.0f %5d/%d\n", model,
           qc_bus_kind_name(qc_bench_bus(rig->bench)), median->cycle_ms, median->floor_ms, ratio,
           median->round_trips, median->cpu_ms, n_passed, N_RUNS);
    return ratio <= TARGET_RATIO && n_passed == N_RUNS;
}

int main(int argc, char **argv)
{
    const char *const *models =
        argc > 1 ? QC_ARGS(argv[1])
                 : QC_ARGS("MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G", "TSO6432-16");
    gboolean met = TRUE;

    printf("%-16s %-5s %9s %9s %6s %12s %7s %7s\n", "model", "bus", "cycle ms", "floor ms", "ratio",
           "round trips", "CPU ms", "passed");
    for (; *models; models++)
        met &= time_model(*models, argc > 2 ? argv[2] : NULL);
    printf("The median of %d runs each. The target, %.2f times the floor, is %s.\n", N_RUNS,
           TARGET_RATIO, met ? "met" : "missed");
    return !met;
}
