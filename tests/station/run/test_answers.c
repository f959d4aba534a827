/* The operator's checks, and the wiping of stains. */
#include "tests/station/run/rig.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define HEADER "serial,check,found,x,y,z,a,s,t\n"

static QcResult *grade_file(const char *model_name, const char *text, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(model_name, NULL);
    g_autoptr(GArray) answers =
        qc_answers_load(qc_test_write("answers.csv", text), model, "A1", NULL, error);

    if (!answers)
        return NULL;

    QcResult *result = qc_result_new();

    qc_answers_grade(answers, model, "checks", result);
    qc_result_conclude(result);
    return result;
}

QC_TEST(chips_are_judged_on_both_sides_of_every_bound)
{
    static const struct {
        const char *model, *row;
        QcVerdict verdict;
    } cases[] = {
        {"MI25664FO-W", "corner_chip,yes,1.5,1.5,0.7,,,0.7", QC_VERDICT_PASS},
        {"MI25664FO-W", "corner_chip,yes,1.51,1.5,0.7,,,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "corner_chip,yes,1.5,1.5,0.71,,,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "bonding_edge_chip,yes,20.5,0.7,0.1,82,2.1,0.7", QC_VERDICT_PASS},
        {"MI25664FO-W", "bonding_edge_chip,yes,20.51,0.1,0.1,82,2.1,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "bonding_edge_chip,yes,1,0.4,0.1,82,1.2,0.7", QC_VERDICT_PASS},
        {"MI25664FO-W", "bonding_edge_chip,yes,1,0.41,0.1,82,1.2,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "bonding_edge_chip,yes,1,0.71,0.1,82,9,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "bonding_edge_chip,yes,1,0.5,0.1,82,,0.7", QC_VERDICT_REVIEW},
        {"MI25664FO-W", "bonding_edge_chip,yes,1,0.8,0.1,82,,0.7", QC_VERDICT_FAIL},
        {"MI25664FO-W", "edge_chip,yes,,,,,,", QC_VERDICT_REVIEW},
        {"MI25664FO-W", "tcp,yes,,,,,,", QC_VERDICT_FAIL},
        {"MI12864NO-W", "edge_chip,yes,7.4,1,0.1,37,,0.7", QC_VERDICT_PASS},
        {"MI12864NO-W", "edge_chip,yes,7.41,1,0.1,37,,0.7", QC_VERDICT_FAIL},
        {"MI12864NO-W", "corner_chip,yes,2,2.5,0.1,,2.4,0.7", QC_VERDICT_FAIL},
        {"TSO6432-16", "edge_chip,yes,6,1000 µm,,,,", QC_VERDICT_PASS},
        {"TSO6432-16", "edge_chip,yes,6.1,1,,,,", QC_VERDICT_FAIL},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(HEADER "A1,%s\n,rest,no,,,,,,\n", cases[i].row);
        g_autoptr(GError) error = NULL;
        g_autoptr(QcResult) result = grade_file(cases[i].model, text, &error);

        g_test_message("%s", cases[i].row);
        g_assert_no_error(error);
        assert_verdict(result, cases[i].verdict);
    }
}

QC_TEST(a_crack_is_major_except_on_the_tso6432)
{
    const char *text = "check,found\ncrack,yes\nrest,no\n";
    g_autoptr(QcResult) bolymin = grade_file("BL12864G", text, NULL);
    g_autoptr(QcResult) team_source = grade_file("TSO6432-16", text, NULL);

    g_assert_cmpint(bolymin->severity, ==, QC_SEVERITY_MAJOR);
    g_assert_cmpint(team_source->severity, ==, QC_SEVERITY_MINOR);
}

QC_TEST(a_check_that_only_another_serial_answers_is_a_review)
{
    g_autoptr(QcResult) result = grade_file(
        "MI25664FO-W", "Serial No.,check,found\nB2,rest,no\na1,crack,no\nB2,tcp,yes\n", NULL);

    assert_verdict(result, QC_VERDICT_REVIEW);
    g_assert_cmpuint(result->reasons->len, ==, 5);
    g_assert_null(find_reason(result, "crack"));
}

QC_TEST(each_chip_is_recorded_from_a_sheet_with_decimal_commas)
{
    g_autoptr(QcResult) result = grade_file("TSO6432-16",
                                            "\xEF\xBB\xBF"
                                            "Check;Found;X (mm);Y (mm)\r\n"
                                            "Edge chip;Yes;2,5;0,5\r\n"
                                            "Edge chip;是;1,25;1,5\r\n"
                                            "rest;No;;\r\n",
                                            NULL);

    g_assert_cmpfloat(find_measurement(result, "edge_chip.x")->value, ==, 2.5);
    g_assert_cmpint(find_measurement(result, "edge_chip.2.y")->verdict, ==, QC_VERDICT_FAIL);
    g_assert_cmpstr(find_reason(result, "edge_chip")->text, ==,
                    "Glass chipped: x = 1.25 mm, y = 1.5 mm; the rule is x ≤ 6 mm, y ≤ 1 mm "
                    "(6.3.1 Panel general chipping)");
}

QC_TEST(a_mistake_in_the_sheet_is_refused_with_its_line)
{
    static const char *const cases[][2] = {
        {"A1,scratch,no,,,,,,", "corner_chip"},
        {"A1,crack,maybe,,,,,,", "neither yes nor no"},
        {"A1,crack,,,,,,,", "neither yes nor no"},
        {"A1,rest,yes,,,,,,", "name the check"},
        {"A1,corner_chip,no,1,,,,,", "nothing was found"},
        {"A1,corner_chip,yes,,,,30,,", "corner_chip has no such size"},
        {"A1,corner_chip,yes,-1,,,,,", "from 0 to"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(HEADER "%s\n", cases[i][0]);
        g_autoptr(GError) error = NULL;

        g_assert_null(grade_file("MI25664FO-W", text, &error));
        qc_assert_contains(error->message, "line 2");
        qc_assert_contains(error->message, cases[i][1]);
    }
}

QC_TEST(a_finding_under_a_mangled_serial_is_not_missed)
{
    static const char *const cases[][3] = {{"007", "7", "without its leading zeros"},
                                           {"123456789012", "1.23457E+11", "rounded"}};
    g_autoptr(QcModel) model = qc_model_load(SMALLEST, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("serial,check,found\n%s,crack,yes\n,rest,no\n", cases[i][1]);
        g_autoptr(GError) error = NULL;

        g_assert_null(
            qc_answers_load(qc_test_write("a.csv", text), model, cases[i][0], NULL, &error));
        qc_assert_contains(error->message, cases[i][2]);
    }
}

typedef struct {
    QcRunObserver observer;
    const Rig *rig;
    gboolean wipes;
    int n_asked;
} Wiper;

static gboolean wipe(QcRunObserver *self, const GArray *stains,
                     G_GNUC_UNUSED GCancellable *cancellable)
{
    Wiper *wiper = (Wiper *)self;

    rig_assert_off(wiper->rig);
    g_assert_cmpuint(stains->len, ==, 1);
    wiper->n_asked++;
    return wiper->wipes;
}

static void assert_after_asking(const char *faults, gboolean wipes, QcVerdict verdict,
                                guint n_defects)
{
    g_autoptr(Rig) rig = RIG(SMALLEST);
    Wiper wiper = {{.ask_wipe = wipe}, rig, wipes, 0};
    g_autoptr(QcRunOutcome) outcome =
        rig_run(rig, faults, &(QcRunOptions){.observer = &wiper.observer});

    assert_verdict(outcome->result, verdict);
    g_assert_cmpint(wiper.n_asked, ==, 1);
    g_assert_cmpuint(outcome->result->defects->len, ==, n_defects);
    g_assert_cmpuint(outcome->captures->frames->len, ==, 6);
    rig_assert_off(rig);
    rig_assert_no_violation(rig);
}

QC_TEST(a_stain_is_wiped_with_the_panel_off_and_only_what_stays_counts)
{
    assert_after_asking("stain", TRUE, QC_VERDICT_PASS, 0);
    assert_after_asking("stain,dead_dot", TRUE, QC_VERDICT_FAIL, 1);
}

QC_TEST(a_stain_that_nobody_wipes_is_a_review)
{
    assert_after_asking("stain", FALSE, QC_VERDICT_REVIEW, 1);
}

static gboolean wipe_and_mend(QcRunObserver *self, G_GNUC_UNUSED const GArray *stains,
                              G_GNUC_UNUSED GCancellable *cancellable)
{
    return qc_sim_load_panel(((Wiper *)self)->rig->sim, "unit-1", NULL, NULL);
}

QC_TEST(a_wipe_does_not_launder_an_intermittent_column)
{
    g_autoptr(Rig) rig = RIG(SMALLEST);
    Wiper wiper = {{.ask_wipe = wipe_and_mend}, rig, TRUE, 0};
    g_autoptr(QcRunOutcome) outcome =
        rig_run(rig, "stain,missing_column", &(QcRunOptions){.observer = &wiper.observer});

    assert_verdict(outcome->result, QC_VERDICT_REVIEW);
    qc_assert_contains(find_reason(outcome->result, "missing_column")->text,
                       "only before the wipe");
}

QC_TEST(a_wrong_display_stands_with_no_second_look)
{
    g_autoptr(Rig) rig = RIG(SMALLEST);
    Wiper wiper = {{.ask_wipe = wipe_and_mend}, rig, TRUE, 0};
    g_autoptr(QcRunOutcome) outcome =
        rig_run(rig, "stain,wrong_display", &(QcRunOptions){.observer = &wiper.observer});

    assert_verdict(outcome->result, QC_VERDICT_FAIL);
    g_assert_nonnull(find_reason(outcome->result, "wrong_display"));
}
