#include "tests/station/vision/trial.h"
#include "tests/support/test.h"

QC_TEST(any_optics_and_any_flaws_get_the_right_verdict)
{
    static const char *const models[] = {"MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G",
                                         "TSO6432-16"};
    QcTally tally = {0};

    for (guint32 seed = 0; seed < 30; seed++) {
        gboolean large_dots = seed % 5 == 2;
        g_autoptr(QcRig) rig =
            qc_rig_new_cut(models[seed % 5], large_dots ? 16 : 36, large_dots ? 10 : 22);

        rig->seed = seed;
        qc_trial_run(rig, &tally);
    }
    g_assert_cmpint(tally.defects, >, 20);
    g_assert_cmpint(tally.refused + tally.escapes + tally.wrong_severities + tally.false_rejects,
                    ==, 0);
    g_assert_cmpint(tally.missed + tally.false_calls, ==, 0);
    g_assert_cmpint(tally.badly_sized + tally.needless_reviews, <=, 1);
}
