/* tests/benchmarks/bench_sweep.c does the same on whole models, with no stride. */
#include "tests/station/run/rig.h"
#include "tests/support/test.h"

static void sweep_electrics(QcSimMishap mishap)
{
    g_autoptr(Rig) two_rails = RIG(SMALLEST, .narrow = TRUE, .yaml = WITHOUT_CAMERA);
    g_autoptr(Rig) one_rail = RIG("BL12864G", .narrow = TRUE, .yaml = WITHOUT_CAMERA);

    g_assert_cmpuint(rig_sweep(two_rails, mishap, 1), >, 100);
    g_assert_cmpuint(rig_sweep(one_rail, mishap, 1), >, 50);
}

QC_TEST(any_failed_usb_transfer_is_an_error_and_leaves_the_panel_off)
{
    sweep_electrics(QC_SIM_USB_TRANSFER);
}

QC_TEST(an_unplug_at_any_transfer_is_an_error_and_never_called_safe_while_powered)
{
    sweep_electrics(QC_SIM_USB_UNPLUG);
}

QC_TEST(a_transfer_that_fails_among_the_frames_is_an_error)
{
    g_autoptr(Rig) rig = RIG("MI12864NO-W", .narrow = TRUE);

    g_assert_cmpuint(rig_sweep(rig, QC_SIM_USB_TRANSFER, 17), >, 15);
}

QC_TEST(any_failed_frame_is_an_error)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);

    g_assert_cmpuint(rig_sweep(rig, QC_SIM_CAMERA_FRAME, 1), >=, 11);
}

QC_TEST(any_failed_meter_reading_is_an_error)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);

    g_assert_cmpuint(rig_sweep(rig, QC_SIM_METER_READING, 1), ==, 2);
}
