/* The real program, killed and failed. bench_kills and bench_command_sweep do the same at length.
 */

#include "tests/station/faults/rig/trials.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static void assert_clean(const Shift *shift)
{
    Audit audit = shift_audit(shift);

    g_assert_cmpuint(audit.shown, >, 0);
    g_assert_cmpuint(audit.lost, ==, 0);
    g_assert_cmpuint(audit.half_records, ==, 0);
    g_assert_cmpuint(audit.stray_files, ==, 0);
    g_assert_true(audit.sound);
}

QC_TEST(kills_lose_no_verdict_and_leave_no_half_record)
{
    g_autoptr(Shift) shift = shift_new(NULL);

    g_assert_cmpuint(trial_kill(shift, NULL, 4, 1).after_the_verdict, >, 0);
    assert_clean(shift);
}

QC_TEST(after_a_kill_the_next_start_powers_down_in_order_first)
{
    g_autoptr(Hardware) hardware = hardware_new(FALSE);
    g_autoptr(Shift) shift = shift_new(hardware);
    guint calls = shift_run(shift, &(Plan){0}).calls;

    for (guint share = 3; share <= 5; share++)
        g_assert_true(shift_run(shift, &(Plan){.kill_after_calls = calls * share / 8}).killed);
    g_assert_cmpuint(hardware_facts(hardware).left_live, >, 0);
    g_assert_cmpstr(shift_run(shift, &(Plan){0}).verdict, ==, "pass");
    g_assert_cmpuint(hardware_facts(hardware).unsafe_starts, ==, 0);
    g_assert_false(hardware_facts(hardware).live);
    g_assert_cmpstr(qc_sim_violations(hardware_sim(hardware))[0], ==, NULL);
    assert_clean(shift);
}

/* A stale frame would show the picture before, and the panel would have a wrong display. */
QC_TEST(a_dead_dot_is_found_through_libftdi_opencv_and_a_serial_port)
{
    g_autoptr(Hardware) hardware = hardware_new(TRUE);
    g_autoptr(Shift) shift = shift_new(hardware);
    Ending ending = shift_run(shift, &(Plan){.fault = "dead_dot"});

    qc_assert_contains(ending.words, "Found 1: dead dot");
    g_assert_null(strstr(ending.words, "\",\""));
    g_assert_cmpint(ending.status, ==, 1);
    g_assert_cmpuint(webcam_count_stale(hardware_webcam(hardware)), >, 0);
    assert_clean(shift);
}

QC_TEST(a_failed_transfer_is_an_error_and_leaves_nothing_on)
{
    g_autoptr(Hardware) hardware = hardware_new(FALSE);
    g_autoptr(Shift) shift = shift_new(hardware);

    g_assert_cmpuint(trial_sweep_hardware(shift, hardware, QC_SIM_USB_TRANSFER, 97).runs, >, 0);
    assert_clean(shift);
}

QC_TEST(a_verdict_is_printed_only_once_it_is_stored)
{
    g_autoptr(Shift) shift = shift_new(NULL);
    Sweep sweep = trial_sweep_disk(shift, DISK_FILLS, 37);

    g_assert_cmpuint(sweep.made_good, <, sweep.runs);
    assert_clean(shift);
}

/* The first is held still, with its panel lit, for as long as the others take. */
QC_TEST(a_second_process_is_kept_off_the_adapter_and_the_first_goes_on)
{
    g_autoptr(Hardware) hardware = hardware_new(FALSE);
    g_autoptr(Shift) shift = shift_new(hardware);
    Running *first = shift_start(shift, &(Plan){0});

    while (!qc_sim_state(hardware_sim(hardware)).display_on)
        g_main_context_iteration(NULL, TRUE);
    shift_signal(first, SIGSTOP);

    Ending second = shift_run(shift, &(Plan){0});
    Ending doctor = shift_finish(
        shift, shift_start_command(shift, QC_ARGS("doctor", "--model", qc_test_path(HARDWARE_MODEL),
                                                  "--bench", qc_test_path(HARDWARE_BENCH))));

    g_assert_cmpint(second.status, ==, 3);
    qc_assert_contains(second.words, "in use by another oledqc (process ");
    qc_assert_contains(doctor.words, "not tried, since a run may be using them");
    g_assert_true(qc_sim_state(hardware_sim(hardware)).display_on);
    shift_signal(first, SIGCONT);
    g_assert_cmpstr(shift_finish(shift, first).verdict, ==, "pass");
    g_assert_cmpuint(shift_audit(shift).stored, ==, 1);
}

/* Few computers have such a locale installed, so it is made from glibc's own C.utf8. */
static void make_comma_locale(void)
{
    const char *numeric = qc_test_path("comma.utf8/LC_NUMERIC");
    g_autoptr(QcOutcome) copied = qc_test_finish(
        qc_test_start("cp", QC_ARGS("-rL", "/usr/lib/locale/C.utf8", "comma.utf8")), NULL);
    g_autofree char *bytes = NULL;
    gsize size = 0;

    qc_assert_status(copied, 0);
    g_assert_true(g_file_get_contents(numeric, &bytes, &size, NULL));
    for (gsize i = 0; i < size; i++)
        bytes[i] = bytes[i] == '.' ? ',' : bytes[i];
    g_assert_true(g_file_set_contents(numeric, bytes, (gssize)size, NULL));
}

static char *print_in(const char *locale, const char *program, const char *const *arguments)
{
    g_setenv("LOCPATH", qc_test_path("."), TRUE);
    g_setenv("LC_ALL", locale, TRUE);
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, arguments), NULL);
    g_unsetenv("LC_ALL");
    g_unsetenv("LOCPATH");
    return g_steal_pointer(&outcome->out);
}

QC_TEST(a_locale_with_a_decimal_comma_changes_no_number)
{
    make_comma_locale();
    qc_test_write("defects.csv", "kind,x_mm,y_mm,length_mm,width_mm\ndark_spot,1.5,1,0.45,0.35\n");

    const char *const *grade = QC_ARGS("grade", "--model", "MI12864NO-W", "defects.csv");
    g_autofree char *proof = print_in("comma.utf8", "printf", QC_ARGS("%.1f", "1"));
    g_autofree char *usual = print_in("C.utf8", NULL, grade);
    g_autofree char *local = print_in("comma.utf8", NULL, grade);

    g_assert_cmpstr(proof, ==, "1,0");
    qc_assert_contains(usual, "0.4");
    g_assert_cmpstr(local, ==, usual);
}
