/* oledqc-gui as a program. */
#include "tests/support/command.h"
#include "tests/support/test.h"

static void assert_ends(const char *option, int status, const char *message)
{
    g_autofree char *tests = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *program = g_canonicalize_filename("../../oledqc-gui", tests);
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, QC_ARGS(option)), NULL);

    qc_assert_status(outcome, status);
    qc_assert_contains(status ? outcome->err : outcome->out, message);
}

QC_TEST(bad_usage_is_named_before_any_window)
{
    assert_ends("--version", 0, "oledqc-gui 1.");
    assert_ends("--size=big", 2, "1366x768");
    assert_ends("--colour", 2, "--colour");
    assert_ends("SERIAL-1", 2, "--help");
}
