/* Times the analysis alone, on frames in memory: each model, larger sensors, and many defects. */
#include "tests/station/vision/rig.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#define ROUNDS 7
#define MANY 3000

typedef struct {
    double wall_ms, cpu_ms, megapixels;
    guint n_defects;
} Timing;

/* The best of some rounds, since other work on the machine only ever adds time. */
static Timing time_rig(QcRig *rig)
{
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    const QcImage *image = qc_capture_set_find(set, "all_on")->image;
    Timing best = {INFINITY, INFINITY, image->width * image->height / 1e6, 0};

    for (int round = 0; round < ROUNDS; round++) {
        gint64 start_us = g_get_monotonic_time();
        clock_t start = clock();
        g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);

        best.wall_ms = fmin(best.wall_ms, (g_get_monotonic_time() - start_us) / 1e3);
        best.cpu_ms = fmin(best.cpu_ms, 1e3 * (clock() - start) / CLOCKS_PER_SEC);
        best.n_defects = findings->defects->len;
    }
    return best;
}

static Timing report(const char *name, QcRig *rig, const Timing *clean)
{
    Timing timing = time_rig(rig);

    printf("%-28s %5.1f MP %6.1f ms %6.1f ms CPU %5.1f ms CPU/MP %5u defects", name,
           timing.megapixels, timing.wall_ms, timing.cpu_ms, timing.cpu_ms / timing.megapixels,
           timing.n_defects);
    if (clean)
        printf("  %.1f x clean, %.1f x by CPU", timing.wall_ms / clean->wall_ms,
               timing.cpu_ms / clean->cpu_ms);
    printf("\n");
    return timing;
}

static void report_many(QcDefectKind kind, const Timing *clean)
{
    g_autoptr(QcRig) rig = qc_rig_new("MI25664FO-W");
    g_autoptr(GRand) dice = g_rand_new_with_seed(kind);
    g_autofree char *name = g_strdup_printf("%d x %s", MANY, qc_defect_kind_name(kind));
    gboolean is_long = qc_defect_kind_is_long(kind);

    for (int i = 0; i < MANY; i++) {
        if (qc_has_size(kind))
            qc_rig_add(rig, kind, g_rand_double(dice) * qc_geometry_width_mm(&rig->geometry),
                       g_rand_double(dice) * qc_geometry_height_mm(&rig->geometry),
                       is_long ? 0.4 : 0.12, is_long ? 0.03 : 0.1, 180 * g_rand_double(dice));
        else
            qc_rig_add_at_dot(rig, kind, g_rand_int_range(dice, 0, rig->geometry.columns),
                              g_rand_int_range(dice, 0, rig->geometry.rows));
    }
    report(name, rig, clean);
}

static void report_sensor(double megapixels)
{
    g_autoptr(QcRig) rig = qc_rig_new("MI12864NO-W");
    double area_mm2 =
        (qc_geometry_width_mm(&rig->geometry) + 6) * (qc_geometry_height_mm(&rig->geometry) + 6);

    rig->optics.mm_per_px = sqrt(area_mm2 / (megapixels * 1e6));
    rig->optics.bits = 12;
    report("MI12864NO-W, 12 bits", rig, NULL);
}

int main(void)
{
    static const char *const models[] = {"TSO6432-16", "BL12864G", "MI12864NO-W", "OEL9M1018-Y-E",
                                         "MI25664FO-W"};
    static const QcDefectKind kinds[] = {QC_DEFECT_DEAD_DOT, QC_DEFECT_STUCK_DOT,
                                         QC_DEFECT_DARK_SPOT, QC_DEFECT_BRIGHT_SPOT,
                                         QC_DEFECT_SCRATCH};
    struct rusage usage;
    Timing clean = {0};

    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(QcRig) rig = qc_rig_new(models[i]);

        clean = report(models[i], rig, NULL);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        report_many(kinds[i], &clean);
    report_sensor(6.25);
    report_sensor(12.5);
    report_sensor(25);
    getrusage(RUSAGE_SELF, &usage);
    printf("peak memory, with the eight frames and the simulator: %ld MB\n",
           usage.ru_maxrss / 1024);
    return 0;
}
