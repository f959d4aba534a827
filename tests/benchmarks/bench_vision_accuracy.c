/* bench_vision_accuracy [UNITS [FIRST_SEED]]: random flaws on the five panel geometries, through
 * simulated optics from anywhere in the envelope. Exits 0 where every target is met. */
#include "tests/station/vision/trial.h"

#include <stdio.h>

static gboolean report(const char *name, int count, int among, double allowed_share)
{
    gboolean met = count <= allowed_share * among;

    printf("%-22s %4d of %4d  %5.1f %%  (at most %g %%)%s\n", name, count, among,
           100.0 * count / MAX(among, 1), 100 * allowed_share, met ? "" : "  MISSED");
    return met;
}

int main(int argc, char **argv)
{
    static const char *const models[] = {"MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G",
                                         "TSO6432-16"};
    guint32 n_units = argc > 1 ? (guint32)g_ascii_strtoull(argv[1], NULL, 10) : 200;
    guint32 first_seed = argc > 2 ? (guint32)g_ascii_strtoull(argv[2], NULL, 10) : 1;
    QcTally tally = {0};
    gboolean met = TRUE;

    for (guint32 seed = first_seed; seed < first_seed + n_units; seed++) {
        g_autoptr(QcRig) rig = qc_rig_new(models[seed % G_N_ELEMENTS(models)]);

        rig->seed = seed;
        qc_trial_run(rig, &tally);
    }
    met &= report("good captures refused", tally.refused, tally.units, 0);
    met &= report("escapes", tally.escapes, tally.units, 0);
    met &= report("wrong severities", tally.wrong_severities, tally.units, 0);
    met &= report("false rejects", tally.false_rejects, tally.units, 0.01);
    met &= report("needless reviews", tally.needless_reviews, tally.units, 0.05);
    met &= report("false calls", tally.false_calls, tally.units, 0.02);
    met &= report("defects missed", tally.missed, tally.defects, 0.02);
    met &= report("badly sized", tally.badly_sized, tally.sized, 0.05);
    met &= report("outside their doubt", tally.outside_doubt, tally.sized, 0.05);
    return !met;
}
